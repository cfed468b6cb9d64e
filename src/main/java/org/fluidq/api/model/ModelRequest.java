package org.fluidq.api.model;

import io.swagger.v3.oas.annotations.media.Schema;
import jakarta.validation.constraints.Positive;
import jakarta.validation.constraints.PositiveOrZero;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.fluidq.api.Inputs;
import org.fluidq.api.Rows;
import org.fluidq.api.json.Quantity;
import org.fluidq.model.Checks;
import org.fluidq.model.FluidModel;
import org.fluidq.model.Refusal;
import org.fluidq.text.Dimension;
import org.jspecify.annotations.Nullable;

/** The model as it was written. It can be written back as JSON, in the user's own terms. */
@Schema(
        name = "Model",
        description =
                "A buffer, what fills it and what drains it. Write quantities with units, such as \"10 Gbit/s\", or use one unit of fluid and one of time throughout."
                        + " Give the output in exactly one way: `outputRate`, `outputRates` inside the source, or `output`.")
public record ModelRequest(
        @Schema(description = "The traffic that fills the buffer.")
        SourceRequest source,

        @Schema(description = "The constant rate at which the buffer drains.")
        @Nullable
        @Positive
        @Quantity(Dimension.RATE)
        Double outputRate,

        @Schema(description = "A source, independent of the input, whose rate is the link's capacity.") @Nullable
        SourceRequest output,

        @Schema(description = "The most that the buffer holds. Unlimited if left out.")
        @Nullable
        @PositiveOrZero
        @Quantity(Dimension.FLUID)
        Double bufferSize,

        @Schema(description = "Changes above some levels, in rising order. For the long run, sizing and sweeps.")
        @Nullable
        List<ThresholdRequest> thresholds,

        @Schema(
                description =
                        "In place of `bufferSize`: the buffer holds this long at `outputRate`. It follows that rate in sizing and sweeps.")
        @Nullable
        @PositiveOrZero
        @Quantity(Dimension.TIME)
        Double bufferTime) {

    /** Converts the {@code model} field of a request. */
    public FluidModel toModel(Consumer<String> warnings) {
        return Place.root(warnings)
                .enter(
                        "model",
                        model -> new FluidModel(
                                model.enter("source", source::toSource),
                                outputRate,
                                output == null ? null : model.enter("output", output::toSource),
                                size(),
                                model.enterEach(
                                        "thresholds", Inputs.orEmpty(thresholds), ThresholdRequest::toThreshold)));
    }

    /** A buffer that is given as a time shrinks with the rate, and loses the thresholds that it then cannot pass. */
    public ModelRequest withOutputRate(double newRate) {
        double size = bufferTime == null ? Double.POSITIVE_INFINITY : FluidModel.bufferFor(bufferTime, newRate);
        return new ModelRequest(source, newRate, output, bufferSize, thresholdsBelow(size), bufferTime);
    }

    /** Where the output rate is the unknown, a placeholder such as 0 counts as left out. */
    public ModelRequest withoutPlaceholderRate() {
        return outputRate == null || outputRate > 0
                ? this
                : new ModelRequest(source, null, output, bufferSize, thresholds, bufferTime);
    }

    /** Where the output rate is the unknown, the sizer itself turns the buffer's time into a size. */
    public ModelRequest withoutBufferTime() {
        return bufferSize != null ? this : new ModelRequest(source, outputRate, output, null, thresholds, null);
    }

    /** Without the thresholds that such a buffer cannot pass. */
    public ModelRequest withBufferSize(double newSize) {
        return new ModelRequest(source, outputRate, output, newSize, thresholdsBelow(newSize), null);
    }

    /** The count of the source, or of one part of a superposition, at every level of the buffer. */
    public ModelRequest withSourceCount(@Nullable Integer part, int count) {
        return withSources(part, any -> any.withCount(count));
    }

    /** The same for the mean rate of flows. */
    public ModelRequest withMeanRate(@Nullable Integer part, double meanRate) {
        return withSources(part, any -> any.withMeanRate(meanRate));
    }

    private ModelRequest withSources(@Nullable Integer part, UnaryOperator<SourceRequest> change) {
        UnaryOperator<SourceRequest> changed = any -> part != null && any instanceof SuperpositionRequest sum
                ? sum.withPart(part, change)
                : change.apply(any);
        return new ModelRequest(
                changed.apply(source),
                outputRate,
                output,
                bufferSize,
                thresholds == null ? null : Rows.of(thresholds, threshold -> threshold.withSource(changed)),
                bufferTime);
    }

    private @Nullable List<ThresholdRequest> thresholdsBelow(double size) {
        return thresholds == null
                ? null
                : thresholds.stream()
                        .filter(threshold -> threshold.level() < size)
                        .toList();
    }

    private @Nullable Double size() {
        if (bufferTime == null) {
            return bufferSize;
        }
        if (bufferSize != null) {
            throw Refusal.invalid("bufferTime", "must be left out where bufferSize is given");
        }
        if (outputRate == null) {
            throw Refusal.invalid("bufferTime", "needs a constant outputRate; give that, or a bufferSize");
        }
        return FluidModel.bufferFor(Checks.nonNegative("bufferTime", bufferTime), outputRate);
    }
}
