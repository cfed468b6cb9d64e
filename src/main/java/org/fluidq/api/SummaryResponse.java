package org.fluidq.api;

import io.swagger.v3.oas.annotations.media.Schema;
import org.fluidq.solver.Estimate;
import org.fluidq.solver.stationary.StationarySummary;
import org.jspecify.annotations.Nullable;

@Schema(name = "Summary", description = "Long-run averages of the buffer.")
public record SummaryResponse(
        @Schema(description = "Mean input rate over mean output rate.") @Nullable
        Double load,

        @Schema(description = "The mean rate at which fluid is offered.")
        double meanInputRate,

        @Schema(description = "The mean capacity of the output.")
        double meanOutputRate,

        @Schema(description = "The mean rate at which fluid is admitted.")
        double throughput,

        @Schema(description = "The share of time for which the buffer is empty.")
        double emptyProbability,

        @Schema(description = "The mean buffer level.") double meanLevel,

        @Nullable Double meanLevelError,

        @Schema(description = "The variance of the buffer level.")
        double levelVariance,

        @Nullable Double levelVarianceError,

        @Schema(description = "The mean wait of admitted fluid, by Little's law.") @Nullable
        Double meanDelay,

        @Nullable Double meanDelayError,

        @Schema(description = "Finite buffer: the share of time for which it is full.") @Nullable
        Double fullProbability,

        @Schema(description = "Finite buffer or thresholds: the share of offered fluid that is lost.") @Nullable
        Double lossRatio,

        @Nullable Double lossRatioError,

        @Schema(description = "Unlimited buffer and finite source: far tails fall as exp(-decayRate x level).")
        @Nullable
        Double decayRate) {

    public static SummaryResponse of(StationarySummary summary) {
        Estimate loss = summary.lossRatio();
        return new SummaryResponse(
                summary.load(),
                summary.meanInputRate(),
                summary.meanOutputRate(),
                summary.throughput(),
                summary.emptyProbability(),
                summary.meanLevel(),
                Rows.error(summary.meanLevelError()),
                summary.levelVariance(),
                Rows.error(summary.levelVarianceError()),
                summary.meanDelay(),
                Rows.error(summary.meanDelayError()),
                summary.fullProbability(),
                loss == null ? null : loss.value(),
                loss == null ? null : Rows.error(loss.error()),
                summary.decayRate());
    }
}
