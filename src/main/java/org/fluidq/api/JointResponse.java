package org.fluidq.api;

import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;
import org.fluidq.solver.Joint;
import org.jspecify.annotations.Nullable;

@Schema(name = "Joint", description = "A row's probabilities, jointly with the source being in one state.")
public record JointResponse(
        @Schema(description = "The state of the source.") int state,

        @Schema(description = "The probability of the row's `cdf` event and this state.")
        double cdf,

        @Schema(description = "The probability of the row's `tail` event and this state.")
        double tail) {

    /** The rows, or null where no state was asked for. */
    public static @Nullable List<JointResponse> of(List<Joint> joint) {
        return Rows.orAbsent(joint, row -> new JointResponse(row.state(), row.cdf(), row.tail()));
    }
}
