package org.fluidq.solver.level;

import org.fluidq.solver.Estimate;
import org.jspecify.annotations.Nullable;

/** The long-run means of a buffer. The last two are null where the buffer cannot be full, or nothing can be lost. */
public record Averages(
        double emptyProbability,
        Estimate mean,
        Estimate variance,
        Estimate throughput,
        @Nullable Estimate fullProbability,
        @Nullable Estimate lossRatio) {

    /** The variance from the first two raw moments. */
    public static Estimate variance(Estimate mean, Estimate second) {
        double square = mean.value() * mean.value();
        return new Estimate(
                second.value() - square,
                second.error()
                        + mean.error() * (2 * Math.abs(mean.value()) + mean.error())
                        + 2 * Estimate.ROUNDOFF * Math.abs(second.value()));
    }
}
