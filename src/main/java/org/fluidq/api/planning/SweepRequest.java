package org.fluidq.api.planning;

import io.swagger.v3.oas.annotations.media.Schema;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotEmpty;
import jakarta.validation.constraints.PositiveOrZero;
import java.util.List;
import org.fluidq.api.json.Quantity;
import org.fluidq.api.json.ToleranceRange;
import org.fluidq.api.model.ModelRequest;
import org.fluidq.planning.Parameter;
import org.fluidq.solver.stationary.StationaryQuery;
import org.fluidq.text.Dimension;
import org.jspecify.annotations.Nullable;

@Schema(description = "A model, and the values of one parameter at which to solve it.")
record SweepRequest(
        ModelRequest model,

        @Schema(
                description =
                        "The parameter. The model may leave it out. `sourceCount` is the `count` of an onOff source or a superposition, and `meanRate` that of flows.")
        Parameter vary,

        @Schema(
                description =
                        "With `sourceCount` or `meanRate`: the position in a superposition's `sources` of the class that varies.")
        @Min(0)
        @Nullable
        Integer part,

        @Schema(description = "Its values, in any order.")
        @NotEmpty(message = "must have at least one value")
        @Quantity({Dimension.FLUID, Dimension.RATE})
        List<@PositiveOrZero Double> values,

        @Schema(description = "A level whose tail each row gives as `levelTail`.")
        @PositiveOrZero
        @Nullable
        @Quantity(Dimension.FLUID)
        Double level,

        @Schema(description = "A delay whose tail each row gives as `delayTail`.")
        @PositiveOrZero
        @Nullable
        @Quantity(Dimension.TIME)
        Double delay,

        @Schema(description = "The relative error to aim for in each row. If left out: 1e-9, or 0.1 in a simulation.")
        @ToleranceRange
        @Nullable
        @Quantity(Dimension.SHARE)
        Double tolerance,

        @Schema(
                description = "As in /v1/stationary. `auto` samples what the exact methods could not finish in time.",
                defaultValue = "auto")
        StationaryQuery.@Nullable Method method) {

    SweepRequest {
        if (model != null && vary == Parameter.OUTPUT_RATE) {
            model = model.withoutPlaceholderRate();
        }
    }
}
