package org.fluidq.api.planning;

import io.swagger.v3.oas.annotations.media.Schema;
import org.fluidq.api.TargetRequest;
import org.fluidq.api.model.ModelRequest;
import org.fluidq.planning.Parameter;
import org.jspecify.annotations.Nullable;

@Schema(description = "A model with one unknown, and the target that it must meet.")
record SizingRequest(
        ModelRequest model,

        @Schema(
                description =
                        "The unknown. The model may leave it out. `sourceCount` is the `count` of an onOff source.")
        Parameter solveFor,

        TargetRequest target,

        @Schema(
                description = "The relative error to aim for in `value`.",
                defaultValue = "1e-6",
                minimum = "1e-13",
                maximum = "1e-2")
        @Nullable
        Double tolerance) {}
