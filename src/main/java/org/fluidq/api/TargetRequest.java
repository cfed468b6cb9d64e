package org.fluidq.api;

import io.swagger.v3.oas.annotations.media.Schema;
import jakarta.validation.constraints.DecimalMax;
import jakarta.validation.constraints.Positive;
import jakarta.validation.constraints.PositiveOrZero;
import java.util.Optional;
import org.fluidq.api.json.Quantity;
import org.fluidq.model.Refusal;
import org.fluidq.planning.OverflowSizer.Overflow;
import org.fluidq.planning.Requirement;
import org.fluidq.planning.Target;
import org.fluidq.text.Dimension;
import org.jspecify.annotations.Nullable;

@Schema(
        name = "Target",
        description =
                "One of: `lossRatio` alone, `level` with `tail`, `delay` with `tail`, or `within` with `overflow`.")
public record TargetRequest(
        @Schema(description = "The largest share of offered fluid that may be lost.")
        @Positive
        @DecimalMax(value = "1", inclusive = false)
        @Nullable
        @Quantity(Dimension.SHARE)
        Double lossRatio,

        @Schema(description = "A backlog that may be exceeded for a share `tail` of the time.")
        @PositiveOrZero
        @Nullable
        @Quantity(Dimension.FLUID)
        Double level,

        @Schema(description = "A wait that a share `tail` of the admitted fluid may exceed.")
        @PositiveOrZero
        @Nullable
        @Quantity(Dimension.TIME)
        Double delay,

        @Schema(description = "The share that goes with `level` or `delay`.")
        @Positive
        @DecimalMax(value = "1", inclusive = false)
        @Nullable
        @Quantity(Dimension.SHARE)
        Double tail,

        @Schema(description = "A time, from the request's `initial`, in which the buffer should not be full.")
        @Positive
        @Nullable
        @Quantity(Dimension.TIME)
        Double within,

        @Schema(description = "The largest chance that the buffer is full at some moment up to `within`.")
        @Positive
        @DecimalMax(value = "1", inclusive = false)
        @Nullable
        @Quantity(Dimension.SHARE)
        Double overflow) {

    public Requirement toRequirement() {
        return toOverflow().<Requirement>map(given -> given).orElseGet(this::toTarget);
    }

    /** Empty for a target of the long run. */
    private Optional<Overflow> toOverflow() {
        if (within == null && overflow == null) {
            return Optional.empty();
        }
        if (lossRatio != null || level != null || delay != null || tail != null) {
            throw notOne();
        }
        if (within == null || overflow == null) {
            throw Refusal.invalid(
                    within == null ? "within" : "overflow", "is required: within and overflow go together");
        }
        return Optional.of(new Overflow(within, overflow));
    }

    public Target toTarget() {
        if (toOverflow().isPresent()) {
            throw Refusal.invalid(
                    "within", "applies to the buffer of a model, not to a class; give a delay or a level, with a tail");
        }
        if (lossRatio != null && level == null && delay == null && tail == null) {
            return new Target.Loss(lossRatio);
        }
        if (lossRatio == null && level != null && delay == null) {
            return new Target.Backlog(level, requiredTail());
        }
        if (lossRatio == null && level == null && delay != null) {
            return new Target.Delay(delay, requiredTail());
        }
        throw notOne();
    }

    private static Refusal notOne() {
        return Refusal.invalid(
                "",
                "give exactly one of: lossRatio alone, level with tail, or delay with tail, or else within with overflow");
    }

    private double requiredTail() {
        if (tail == null) {
            throw Refusal.invalid("tail", "is required with a level or a delay: the share that may exceed it");
        }
        return tail;
    }
}
