/** The route that fits a source to measured traffic. */
@NullMarked
package org.fluidq.api.trace;

import org.jspecify.annotations.NullMarked;
