package org.fluidq.api;

import io.swagger.v3.oas.annotations.media.Schema;
import jakarta.validation.constraints.DecimalMax;
import jakarta.validation.constraints.Positive;
import jakarta.validation.constraints.PositiveOrZero;
import org.fluidq.model.Refusal;
import org.fluidq.planning.Target;
import org.jspecify.annotations.Nullable;

@Schema(name = "Target", description = "One of: `lossRatio` alone, `level` with `tail`, or `delay` with `tail`.")
public record TargetRequest(
        @Schema(description = "The largest share of offered fluid that may be lost.")
        @Positive
        @DecimalMax(value = "1", inclusive = false)
        @Nullable
        Double lossRatio,

        @Schema(description = "A backlog that may be exceeded for a share `tail` of the time.")
        @PositiveOrZero
        @Nullable
        Double level,

        @Schema(description = "A wait that a share `tail` of the admitted fluid may exceed.") @PositiveOrZero @Nullable
        Double delay,

        @Schema(description = "The share that goes with `level` or `delay`.")
        @Positive
        @DecimalMax(value = "1", inclusive = false)
        @Nullable
        Double tail) {

    public Target toTarget() {
        if (lossRatio != null && level == null && delay == null && tail == null) {
            return new Target.Loss(lossRatio);
        }
        if (lossRatio == null && level != null && delay == null) {
            return new Target.Backlog(level, requiredTail());
        }
        if (lossRatio == null && level == null && delay != null) {
            return new Target.Delay(delay, requiredTail());
        }
        throw Refusal.invalid("", "give exactly one of: lossRatio alone, level with tail, or delay with tail");
    }

    private double requiredTail() {
        if (tail == null) {
            throw Refusal.invalid("tail", "is required with a level or a delay: the share that may exceed it");
        }
        return tail;
    }
}
