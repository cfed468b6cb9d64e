package org.fluidq.api.timedependent;

import static org.fluidq.api.Inputs.orEmpty;

import io.swagger.v3.oas.annotations.media.Schema;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotEmpty;
import jakarta.validation.constraints.PositiveOrZero;
import java.util.List;
import org.fluidq.api.json.Quantity;
import org.fluidq.api.json.TailProbability;
import org.fluidq.api.json.ToleranceRange;
import org.fluidq.api.model.ModelRequest;
import org.fluidq.solver.Tolerance;
import org.fluidq.solver.timedependent.TransientQuery;
import org.fluidq.text.Dimension;
import org.jspecify.annotations.Nullable;

@Schema(description = "A model, its start, and the times and levels at which to give its buffer.")
record TransientRequest(
        ModelRequest model,

        @Schema(description = "Times since the start, in any order. Time 0 returns the start.")
        @NotEmpty
        @Quantity(Dimension.TIME)
        List<@PositiveOrZero Double> times,

        @Schema(description = "Buffer levels, in any order. With none, the answer has the timeline alone.")
        @Quantity(Dimension.FLUID)
        List<@PositiveOrZero Double> levels,

        @Nullable InitialRequest initial,

        @Schema(description = "States of the source with which to give each row's joint probabilities.") @Nullable
        List<@Min(0) Integer> states,

        @Schema(description = "Tails whose levels are wanted at each time.") @Nullable @Quantity(Dimension.SHARE)
        List<@TailProbability Double> tailProbabilities,

        @Schema(
                description =
                        "The error to aim for in each tail. If left out: 1e-8, or a relative 0.1 in a simulation.")
        @ToleranceRange
        @Nullable
        @Quantity(Dimension.SHARE)
        Double tolerance,

        @Schema(
                description = "A `relative` tolerance is a share of the tail, or of 1e-15 if that is larger.",
                defaultValue = "absolute")
        Tolerance.@Nullable Kind toleranceKind,

        @Schema(
                description =
                        "`auto` takes for each time the cheaper exact method that meets the tolerance, and samples"
                                + " a model that is too large for both. `uniformization` holds only until a backlog can run out"
                                + " or a finite buffer can fill.",
                defaultValue = "auto")
        TransientQuery.@Nullable Method method) {

    /** The points with their joint rows, or the timeline if there are no levels, and the quantiles. */
    double rows() {
        return times.size()
                * (Math.max(1.0, levels.size()) * (1 + orEmpty(states).size())
                        + orEmpty(tailProbabilities).size());
    }

    TransientQuery toQuery() {
        double value = tolerance == null ? TransientQuery.DEFAULT_TOLERANCE.value() : tolerance;
        Tolerance aim = toleranceKind == Tolerance.Kind.RELATIVE
                ? Tolerance.relative(value).withFloor(Tolerance.INVERSION_FLOOR)
                : Tolerance.absolute(value);
        return new TransientQuery(
                times,
                levels,
                InitialRequest.toInitial(initial),
                orEmpty(states),
                aim,
                method == null ? TransientQuery.Method.AUTO : method,
                orEmpty(tailProbabilities),
                tolerance == null ? Tolerance.SAMPLED : aim);
    }
}
