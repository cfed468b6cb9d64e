/** Turns every failure into RFC 9457 problem details. */
@NullMarked
package org.fluidq.api.problem;

import org.jspecify.annotations.NullMarked;
