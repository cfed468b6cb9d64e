package org.fluidq.api.model;

import io.swagger.v3.oas.annotations.media.Schema;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotEmpty;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.fluidq.model.Source;
import org.fluidq.model.Superposition;
import org.jspecify.annotations.Nullable;

@Schema(name = "SuperpositionSource", description = "Independent sources whose rates add up. It has no named states.")
record SuperpositionRequest(
        @Schema(description = "The sources, each without `outputRates`.")
        @NotEmpty(message = "must have at least one source")
        List<SourceRequest> sources,

        @Schema(description = "Independent copies of the whole sum.", defaultValue = "1") @Min(1) @Nullable
        Integer count)
        implements SourceRequest {

    @Override
    public Source toSource(Place place) {
        return new Superposition(
                place.enterEach("sources", sources, SourceRequest::toSource), count == null ? 1 : count);
    }

    @Override
    public SuperpositionRequest withCount(int newCount) {
        return new SuperpositionRequest(sources, newCount);
    }

    /** A position that it does not have changes nothing, for the sizer to refuse. */
    SuperpositionRequest withPart(int part, UnaryOperator<SourceRequest> change) {
        List<SourceRequest> changed = new ArrayList<>(sources);
        if (part < sources.size()) {
            changed.set(part, change.apply(sources.get(part)));
        }
        return new SuperpositionRequest(changed, count);
    }
}
