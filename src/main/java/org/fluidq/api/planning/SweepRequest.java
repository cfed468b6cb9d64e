package org.fluidq.api.planning;

import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;
import org.fluidq.api.model.ModelRequest;
import org.fluidq.planning.Parameter;
import org.jspecify.annotations.Nullable;

@Schema(description = "A model, and the values of one parameter at which to solve it.")
record SweepRequest(
        ModelRequest model,

        @Schema(
                description =
                        "The parameter. The model may leave it out. `sourceCount` is the `count` of an onOff source.")
        Parameter vary,

        @Schema(description = "Its values, in any order.") List<Double> values,

        @Schema(description = "A level whose tail each row gives as `levelTail`.", minimum = "0") @Nullable
        Double level,

        @Schema(
                description = "A delay whose tail each row gives as `delayTail`. It needs a constant `outputRate`.",
                minimum = "0")
        @Nullable
        Double delay) {}
