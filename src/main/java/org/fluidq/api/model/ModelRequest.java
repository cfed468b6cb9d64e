package org.fluidq.api.model;

import io.swagger.v3.oas.annotations.media.Schema;
import jakarta.validation.constraints.Positive;
import jakarta.validation.constraints.PositiveOrZero;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.fluidq.api.Inputs;
import org.fluidq.api.Rows;
import org.fluidq.model.FluidModel;
import org.jspecify.annotations.Nullable;

/** The model as it was written. It can be written back as JSON, in the user's own terms. */
@Schema(
        name = "Model",
        description = "A buffer, what fills it and what drains it. Use one unit of fluid and one of time throughout."
                + " Give the output in exactly one way: `outputRate`, `outputRates` inside the source, or `output`.")
public record ModelRequest(
        @Schema(description = "The traffic that fills the buffer.")
        SourceRequest source,

        @Schema(description = "The constant rate at which the buffer drains.") @Nullable @Positive
        Double outputRate,

        @Schema(description = "A finite source, independent of the input, whose rate is the link's capacity.") @Nullable
        SourceRequest output,

        @Schema(description = "The most that the buffer holds. Unlimited if left out.") @Nullable @PositiveOrZero
        Double bufferSize,

        @Schema(description = "Changes above some levels, in rising order. For the long run, sizing and sweeps.")
        @Nullable
        List<ThresholdRequest> thresholds) {

    /** Converts the {@code model} field of a request. */
    public FluidModel toModel(Consumer<String> warnings) {
        return Place.root(warnings)
                .enter(
                        "model",
                        model -> new FluidModel(
                                model.enter("source", source::toSource),
                                outputRate,
                                output == null ? null : model.enter("output", output::toSource),
                                bufferSize,
                                model.enterEach(
                                        "thresholds", Inputs.orEmpty(thresholds), ThresholdRequest::toThreshold)));
    }

    public ModelRequest withOutputRate(double newRate) {
        return new ModelRequest(source, newRate, output, bufferSize, thresholds);
    }

    /** Where the output rate is the unknown, a placeholder such as 0 counts as left out. */
    public ModelRequest withoutPlaceholderRate() {
        return outputRate == null || outputRate > 0
                ? this
                : new ModelRequest(source, null, output, bufferSize, thresholds);
    }

    /** Without the thresholds that such a buffer cannot pass. */
    public ModelRequest withBufferSize(double newSize) {
        return new ModelRequest(
                source,
                outputRate,
                output,
                newSize,
                thresholds == null
                        ? null
                        : thresholds.stream()
                                .filter(threshold -> threshold.level() < newSize)
                                .toList());
    }

    /** The count of the source, or of one part of a superposition, at every level of the buffer. */
    public ModelRequest withSourceCount(@Nullable Integer part, int count) {
        UnaryOperator<SourceRequest> counted = any -> part != null && any instanceof SuperpositionRequest sum
                ? sum.withPartCount(part, count)
                : any.withCount(count);
        return new ModelRequest(
                counted.apply(source),
                outputRate,
                output,
                bufferSize,
                thresholds == null ? null : Rows.of(thresholds, threshold -> threshold.withSource(counted)));
    }
}
