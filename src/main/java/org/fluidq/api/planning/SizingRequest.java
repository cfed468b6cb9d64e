package org.fluidq.api.planning;

import io.swagger.v3.oas.annotations.media.Schema;
import jakarta.validation.constraints.Min;
import org.fluidq.api.TargetRequest;
import org.fluidq.api.json.ToleranceRange;
import org.fluidq.api.model.ModelRequest;
import org.fluidq.planning.Parameter;
import org.fluidq.solver.stationary.StationaryQuery;
import org.jspecify.annotations.Nullable;

@Schema(description = "A model with one unknown, and the target that it must meet.")
record SizingRequest(
        ModelRequest model,

        @Schema(
                description =
                        "The unknown. The model may leave it out. `sourceCount` is the `count` of an onOff source or a superposition.")
        Parameter solveFor,

        @Schema(
                description =
                        "With `sourceCount`: the position in a superposition's `sources` of the class whose count varies.")
        @Min(0)
        @Nullable
        Integer part,

        TargetRequest target,

        @Schema(description = "The relative error to aim for in `value`. If left out: 1e-6, or 0.01 in a simulation.")
        @ToleranceRange
        @Nullable
        Double tolerance,

        @Schema(
                description = "As in /v1/stationary. `auto` samples what the exact methods could not finish in time.",
                defaultValue = "auto")
        StationaryQuery.@Nullable Method method) {

    SizingRequest {
        if (model != null && solveFor == Parameter.OUTPUT_RATE) {
            model = model.withoutPlaceholderRate();
        }
    }
}
