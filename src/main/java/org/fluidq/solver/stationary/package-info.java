/**
 * The buffer in the long run: the solver, its query and result, and the one list of methods. Each sub-package holds a
 * method, which finds a <i>law</i> of the level; the <i>measures</i> of a query are then read from that law.
 * See docs/methods/long-run.md.
 */
@NullMarked
package org.fluidq.solver.stationary;

import org.jspecify.annotations.NullMarked;
