/**
 * The finite buffer at any load, as one slab built by doubling. A level inside it is found by <i>bisection</i> over the
 * junctions on the way. See docs/methods/long-run.md.
 */
@NullMarked
package org.fluidq.solver.stationary.finite;

import org.jspecify.annotations.NullMarked;
