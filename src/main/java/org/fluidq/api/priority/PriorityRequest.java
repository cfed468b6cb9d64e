package org.fluidq.api.priority;

import static org.fluidq.api.Inputs.orEmpty;

import io.swagger.v3.oas.annotations.media.Schema;
import jakarta.validation.constraints.NotEmpty;
import jakarta.validation.constraints.Positive;
import jakarta.validation.constraints.PositiveOrZero;
import java.util.List;
import org.fluidq.api.json.Quantity;
import org.fluidq.api.json.TailProbability;
import org.fluidq.api.json.ToleranceRange;
import org.fluidq.api.model.ClassRequest;
import org.fluidq.api.model.EnvironmentRequest;
import org.fluidq.solver.Tolerance;
import org.fluidq.solver.priority.PriorityQuery;
import org.fluidq.solver.stationary.StationaryQuery;
import org.fluidq.text.Dimension;
import org.jspecify.annotations.Nullable;

@Schema(
        description =
                "Classes that share one link in strict order of priority, each in an unlimited buffer of its own.")
record PriorityRequest(
        @Schema(description = "The classes, highest first.") @NotEmpty(message = "must have at least one class")
        List<ClassRequest> classes,

        @Schema(description = "One chain for all classes. Each then has `inputRates` in place of `source`.") @Nullable
        EnvironmentRequest environment,

        @Schema(description = "The constant rate of the link.") @Positive @Quantity(Dimension.RATE)
        double outputRate,

        @Schema(
                description = "Levels of each class's own backlog, in any order. If left out: 101 evenly spaced ones"
                        + " for each class, up to a tail of about 1e-9. With `[]` the answer is much quicker.")
        @Nullable
        @Quantity(Dimension.FLUID)
        List<@PositiveOrZero Double> levels,

        @Schema(description = "Delays whose tails are wanted.") @Nullable @Quantity(Dimension.TIME)
        List<@PositiveOrZero Double> delays,

        @Schema(
                description = "The error to aim for, relative to each tail or to 1e-15 if that is larger. If left out:"
                        + " 1e-6, or 0.1 in a simulation.")
        @ToleranceRange
        @Nullable
        @Quantity(Dimension.SHARE)
        Double tolerance,

        @Schema(
                description = "`auto` samples a class that, with those above it, is too large for the exact methods.",
                defaultValue = "auto")
        StationaryQuery.@Nullable Method method,

        @Schema(description = "Shares of each class's fluid, for the delays that they exceed.")
        @Nullable
        @Quantity(Dimension.SHARE)
        List<@TailProbability Double> delayProbabilities) {

    double rows() {
        double points = levels == null ? StationaryQuery.GRID_LEVELS : levels.size();
        return classes.size()
                * (points + orEmpty(delays).size() + orEmpty(delayProbabilities).size());
    }

    PriorityQuery toQuery() {
        return new PriorityQuery(
                levels,
                orEmpty(delays),
                tolerance == null ? null : Tolerance.relative(tolerance),
                method == null ? StationaryQuery.Method.AUTO : method,
                true,
                orEmpty(delayProbabilities));
    }
}
