/**
 * A buffer whose model changes at thresholds. See docs/methods/thresholds.md.
 *
 * <p>A <i>regime</i> is the model that holds above one threshold, and its <i>band</i> is the slab of levels up to the next.
 * The <i>boundaries</i> are the empty buffer, the thresholds and the full buffer. A <i>flow</i> is the rate at which the
 * level crosses a height in a phase, and an <i>atom</i> is the probability that it rests at a boundary.
 */
@NullMarked
package org.fluidq.solver.stationary.thresholds;

import org.jspecify.annotations.NullMarked;
