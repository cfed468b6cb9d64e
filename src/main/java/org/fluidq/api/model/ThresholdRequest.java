package org.fluidq.api.model;

import io.swagger.v3.oas.annotations.media.Schema;
import jakarta.validation.constraints.DecimalMax;
import jakarta.validation.constraints.Positive;
import jakarta.validation.constraints.PositiveOrZero;
import java.util.function.UnaryOperator;
import org.fluidq.api.json.Quantity;
import org.fluidq.model.Threshold;
import org.fluidq.text.Dimension;
import org.jspecify.annotations.Nullable;

@Schema(
        name = "Threshold",
        description = "A change that holds while the buffer is above a level. What it leaves out is as it was below.")
record ThresholdRequest(
        @Schema(description = "Below `bufferSize`. With 0, the model itself describes the empty buffer.")
        @PositiveOrZero
        @Quantity(Dimension.FLUID)
        double level,

        @Schema(description = "The share of the input that is let in. The rest counts in `lossRatio`.")
        @PositiveOrZero
        @DecimalMax("1")
        @Nullable
        @Quantity(Dimension.SHARE)
        Double admit,

        @Schema(description = "Another constant output rate.") @Positive @Nullable @Quantity(Dimension.RATE)
        Double outputRate,

        @Schema(description = "A source with the same phases and other rates: the senders react.") @Nullable
        SourceRequest source) {

    Threshold toThreshold(Place place) {
        return new Threshold(level, admit, outputRate, source == null ? null : place.enter("source", source::toSource));
    }

    ThresholdRequest withSource(UnaryOperator<SourceRequest> change) {
        return source == null ? this : new ThresholdRequest(level, admit, outputRate, change.apply(source));
    }
}
