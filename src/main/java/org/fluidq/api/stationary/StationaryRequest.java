package org.fluidq.api.stationary;

import static org.fluidq.api.Inputs.orEmpty;

import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;
import org.fluidq.api.model.ModelRequest;
import org.fluidq.solver.Tolerance;
import org.fluidq.solver.stationary.StationaryQuery;
import org.jspecify.annotations.Nullable;

@Schema(description = "A model, and what to compute about its long run. The summary always comes with it.")
record StationaryRequest(
        ModelRequest model,

        @Schema(
                description =
                        "Buffer levels, in any order. If left out: 101 evenly spaced ones, up to `bufferSize` or to where the tail is 1e-9.")
        @Nullable
        List<Double> levels,

        @Schema(description = "Tails, above 0 and at most 1, whose levels are wanted.") @Nullable
        List<Double> tailProbabilities,

        @Schema(description = "Delays whose tails are wanted. They need a constant `outputRate`.") @Nullable
        List<Double> delays,

        @Schema(description = "States of the source with which to give each level's joint probabilities.") @Nullable
        List<Integer> states,

        @Schema(
                description = "The relative error to aim for in each tail.",
                defaultValue = "1e-9",
                minimum = "1e-13",
                maximum = "1e-2")
        @Nullable
        Double tolerance,

        @Schema(
                description =
                        "`auto` takes the cheapest method that meets the tolerance. `closedForm` needs an M/M/1 source.",
                defaultValue = "auto")
        StationaryQuery.@Nullable Method method) {

    double rows() {
        double points = levels == null ? StationaryQuery.GRID_LEVELS : levels.size();
        return points * (1 + orEmpty(states).size())
                + orEmpty(tailProbabilities).size()
                + orEmpty(delays).size();
    }

    StationaryQuery toQuery() {
        return new StationaryQuery(
                levels,
                orEmpty(tailProbabilities),
                orEmpty(delays),
                orEmpty(states),
                tolerance == null ? StationaryQuery.DEFAULT_TOLERANCE : Tolerance.relative(tolerance),
                method == null ? StationaryQuery.Method.AUTO : method);
    }
}
