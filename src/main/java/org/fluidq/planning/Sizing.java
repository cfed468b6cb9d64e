package org.fluidq.planning;

import org.fluidq.numerics.PublicApi;
import org.fluidq.solver.Estimate;
import org.fluidq.solver.Report;
import org.fluidq.solver.stationary.StationarySummary;
import org.jspecify.annotations.Nullable;

/**
 * The smallest buffer or rate, or the largest count, that is sure to meet a target.
 *
 * @param value with the most by which it can be more cautious than the exact answer
 * @param achieved the target's measure at that value
 * @param summary the long run at that value; null where the target is not about one long-run buffer
 * @param solves how many models were solved to find it
 * @param report its tolerance is that of the value
 */
@PublicApi
public record Sizing(
        Estimate value, Estimate achieved, @Nullable StationarySummary summary, int solves, Report report) {}
