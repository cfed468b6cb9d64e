package org.fluidq.api.stationary;

import static org.fluidq.api.Inputs.orEmpty;

import io.swagger.v3.oas.annotations.media.Schema;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.PositiveOrZero;
import java.util.List;
import org.fluidq.api.json.Quantity;
import org.fluidq.api.json.TailProbability;
import org.fluidq.api.json.ToleranceRange;
import org.fluidq.api.model.ModelRequest;
import org.fluidq.solver.Tolerance;
import org.fluidq.solver.stationary.StationaryQuery;
import org.fluidq.text.Dimension;
import org.jspecify.annotations.Nullable;

@Schema(description = "A model, and what to compute about its long run. The summary always comes with it.")
record StationaryRequest(
        ModelRequest model,

        @Schema(
                description = "Buffer levels, in any order. If left out: 101 evenly spaced ones, up to `bufferSize` or"
                        + " to where the tail is 1e-9. With `[]`, the summary's means decide `toleranceMet`.")
        @Nullable
        @Quantity(Dimension.FLUID)
        List<@PositiveOrZero Double> levels,

        @Schema(description = "Tails whose levels are wanted.") @Nullable @Quantity(Dimension.SHARE)
        List<@TailProbability Double> tailProbabilities,

        @Schema(description = "Delays whose tails are wanted.") @Nullable @Quantity(Dimension.TIME)
        List<@PositiveOrZero Double> delays,

        @Schema(description = "States of the source with which to give each level's joint probabilities.") @Nullable
        List<@Min(0) Integer> states,

        @Schema(description = "The relative error to aim for in each tail. If left out: 1e-9, or 0.1 in a simulation.")
        @ToleranceRange
        @Nullable
        @Quantity(Dimension.SHARE)
        Double tolerance,

        @Schema(
                description =
                        "`auto` takes the cheapest method that meets the tolerance, and samples a model that is too"
                                + " large for the exact ones. `closedForm` needs an M/M/1 source or exponential on-off sources. `approximation` takes any sum in milliseconds, and gives no errors.",
                defaultValue = "auto")
        StationaryQuery.@Nullable Method method,

        @Schema(description = "How many raw moments of the level and the delay to give.", defaultValue = "0")
        @Min(0)
        @Max(StationaryQuery.MOST_MOMENTS)
        @Nullable
        Integer moments,

        @Schema(
                description = "Whether to give the level of an unlimited buffer as a phase-type law.",
                defaultValue = "false")
        @Nullable
        Boolean phaseType,

        @Schema(
                description =
                        "Shares of the admitted fluid, for the delays that they exceed: 0.001 gives the 99.9th percentile.")
        @Nullable
        @Quantity(Dimension.SHARE)
        List<@TailProbability Double> delayProbabilities) {

    double rows() {
        double points = levels == null ? StationaryQuery.GRID_LEVELS : levels.size();
        return points * (1 + orEmpty(states).size())
                + orEmpty(tailProbabilities).size()
                + orEmpty(delays).size()
                + orEmpty(delayProbabilities).size();
    }

    StationaryQuery toQuery() {
        return new StationaryQuery(
                levels,
                orEmpty(tailProbabilities),
                orEmpty(delays),
                orEmpty(states),
                tolerance == null ? StationaryQuery.DEFAULT_TOLERANCE : Tolerance.relative(tolerance),
                method == null ? StationaryQuery.Method.AUTO : method,
                tolerance == null ? Tolerance.SAMPLED : Tolerance.relative(tolerance),
                levels != null && levels.isEmpty(),
                moments == null ? 0 : moments,
                Boolean.TRUE.equals(phaseType),
                orEmpty(delayProbabilities));
    }
}
