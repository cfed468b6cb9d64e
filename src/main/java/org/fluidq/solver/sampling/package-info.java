/**
 * Importance sampling for sums of many independent sources, which never builds their joint chain. See
 * docs/methods/sampling.md.
 *
 * <p>The public classes each answer one kind of question, as a payoff on paths for a {@link MixtureEstimator}. A tuned
 * number that is called arbitrary was set by judgement. {@code SampledErrorClaimTest} and {@code SampledTimeClaimTest}
 * check the errors that those numbers give together, and not that any one of them is the best. The
 * coefficients in all counts of work and memory, also in {@code importance}, are arbitrary: rough sizes of loops.
 */
@NullMarked
package org.fluidq.solver.sampling;

import org.jspecify.annotations.NullMarked;
