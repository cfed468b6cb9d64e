package org.fluidq.api.timedependent;

import static org.fluidq.api.Inputs.orEmpty;

import io.swagger.v3.oas.annotations.media.Schema;
import jakarta.validation.constraints.PositiveOrZero;
import java.util.List;
import org.fluidq.api.json.Quantity;
import org.fluidq.api.json.TailProbability;
import org.fluidq.api.json.ToleranceRange;
import org.fluidq.api.model.ModelRequest;
import org.fluidq.model.Refusal;
import org.fluidq.solver.Tolerance;
import org.fluidq.solver.firstpassage.FirstPassageQuery;
import org.fluidq.solver.firstpassage.Mark;
import org.fluidq.text.Dimension;
import org.jspecify.annotations.Nullable;

@Schema(description = "A model, its start, and a mark for its level to reach: either `above` or `below`.")
record FirstPassageRequest(
        ModelRequest model,

        @Schema(description = "Times since the start, in any order. With none, the answer has the summary alone.")
        @Quantity(Dimension.TIME)
        List<@PositiveOrZero Double> times,

        @Nullable InitialRequest initial,

        @Schema(description = "Wait until the level is over this, or the buffer full if this is its size.")
        @PositiveOrZero
        @Nullable
        @Quantity(Dimension.FLUID)
        Double above,

        @Schema(description = "Wait until the level is down to this.")
        @PositiveOrZero
        @Nullable
        @Quantity(Dimension.FLUID)
        Double below,

        @Schema(description = "Chances of not having reached the mark, whose times are wanted.")
        @Nullable
        @Quantity(Dimension.SHARE)
        List<@TailProbability Double> tailProbabilities,

        @Schema(
                description = "The error to aim for, as a share of the smaller of `cdf` and `tail`, or of 1e-15 if that"
                        + " is larger. If left out: 1e-6, or 0.1 in a simulation.")
        @ToleranceRange
        @Nullable
        @Quantity(Dimension.SHARE)
        Double tolerance,

        @Schema(description = "`auto` samples a model that is too large for the `transform`.", defaultValue = "auto")
        FirstPassageQuery.@Nullable Method method) {

    double rows() {
        return times.size() + orEmpty(tailProbabilities).size();
    }

    FirstPassageQuery toQuery() {
        Tolerance aim = tolerance == null
                ? FirstPassageQuery.DEFAULT_TOLERANCE
                : Tolerance.relative(tolerance).withFloor(Tolerance.INVERSION_FLOOR);
        return new FirstPassageQuery(
                times,
                InitialRequest.toInitial(initial),
                mark(),
                orEmpty(tailProbabilities),
                aim,
                method == null ? FirstPassageQuery.Method.AUTO : method,
                tolerance == null ? Tolerance.SAMPLED : aim,
                true);
    }

    private Mark mark() {
        if (above != null && below == null) {
            return Mark.above(above);
        }
        if (below != null && above == null) {
            return Mark.below(below);
        }
        throw Refusal.invalid(
                "above", "give exactly one of above and below; found " + (above == null ? "none" : "both"));
    }
}
