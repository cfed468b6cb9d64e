/** Turns a source into phases: transition rates, fluid rates and the stationary law, less negligible phases. */
@NullMarked
package org.fluidq.chain;

import org.jspecify.annotations.NullMarked;
