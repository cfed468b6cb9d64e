package org.fluidq.solver.stationary;

import org.fluidq.numerics.PublicApi;
import org.fluidq.solver.Estimate;
import org.jspecify.annotations.Nullable;

/**
 * Long-run averages. A null means that the measure does not apply.
 *
 * @param load mean input over mean output capacity; null if there is no capacity at all
 * @param meanOutputRate the mean capacity of the output
 * @param throughput the mean rate of fluid that is admitted
 * @param meanDelay by Little's law; null if no fluid is admitted
 * @param fullProbability for a finite buffer
 * @param lossRatio the share of offered fluid that a finite buffer loses
 * @param decayRate for an unlimited buffer and a finite source: far tails fall as exp(-decayRate x level)
 */
@PublicApi
public record StationarySummary(
        @Nullable Double load,
        double meanInputRate,
        double meanOutputRate,
        double throughput,
        double emptyProbability,
        double meanLevel,
        double levelVariance,
        @Nullable Double meanDelay,
        @Nullable Double fullProbability,
        @Nullable Estimate lossRatio,
        @Nullable Double decayRate,
        double meanLevelError,
        double levelVarianceError,
        @Nullable Double meanDelayError) {

    /** A summary whose means are exact. */
    public StationarySummary(
            @Nullable Double load,
            double meanInputRate,
            double meanOutputRate,
            double throughput,
            double emptyProbability,
            double meanLevel,
            double levelVariance,
            @Nullable Double meanDelay,
            @Nullable Double fullProbability,
            @Nullable Estimate lossRatio,
            @Nullable Double decayRate) {
        this(
                load,
                meanInputRate,
                meanOutputRate,
                throughput,
                emptyProbability,
                meanLevel,
                levelVariance,
                meanDelay,
                fullProbability,
                lossRatio,
                decayRate,
                0,
                0,
                meanDelay == null ? null : 0.0);
    }
}
