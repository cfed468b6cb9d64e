/**
 * The buffer in the long run: the solver, its query and result, and its methods. A method finds the <i>distribution</i> of
 * the level, and the <i>measures</i> of a query are read from that. The formulas and the thresholds have sub-packages; the
 * rest of the mathematics is in {@code solver.level} and {@code solver.sampling}. See docs/methods/long-run.md.
 */
@NullMarked
package org.fluidq.solver.stationary;

import org.jspecify.annotations.NullMarked;
