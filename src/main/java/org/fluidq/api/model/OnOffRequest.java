package org.fluidq.api.model;

import io.swagger.v3.oas.annotations.media.Schema;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.PositiveOrZero;
import org.fluidq.api.json.Quantity;
import org.fluidq.model.OnOffSource;
import org.fluidq.model.Source;
import org.fluidq.text.Dimension;
import org.jspecify.annotations.Nullable;

@Schema(
        name = "OnOffSource",
        description = "Independent, identical sources that send while on. The state is the number that are on.")
record OnOffRequest(
        @Schema(description = "The number of sources.", defaultValue = "1") @Nullable @Min(1)
        Integer count,

        @Schema(description = "The rate at which one source sends while on.") @PositiveOrZero @Quantity(Dimension.RATE)
        double peakRate,

        @Schema(description = "The length of an on period.") DurationRequest on,

        @Schema(description = "The length of an off period.")
        DurationRequest off)
        implements SourceRequest {

    @Override
    public Source toSource(Place place) {
        return new OnOffSource(
                count == null ? 1 : count,
                peakRate,
                place.enter("on", on::toPhaseType),
                place.enter("off", off::toPhaseType));
    }

    @Override
    public OnOffRequest withCount(int newCount) {
        return new OnOffRequest(newCount, peakRate, on, off);
    }
}
