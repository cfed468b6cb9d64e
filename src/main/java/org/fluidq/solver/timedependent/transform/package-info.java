/**
 * The Laplace transforms in time of Ahn and Ramaswami (2004), as curves for {@link org.fluidq.numerics.inversion}. An
 * <i>atom</i> is the probability of the paths that have kept one net rate since the start.
 */
@NullMarked
package org.fluidq.solver.timedependent.transform;

import org.jspecify.annotations.NullMarked;
