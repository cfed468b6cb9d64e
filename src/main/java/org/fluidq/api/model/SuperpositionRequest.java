package org.fluidq.api.model;

import io.swagger.v3.oas.annotations.media.Schema;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotEmpty;
import java.util.ArrayList;
import java.util.List;
import org.fluidq.model.Source;
import org.fluidq.model.Superposition;
import org.jspecify.annotations.Nullable;

@Schema(name = "SuperpositionSource", description = "Independent sources whose rates add up. It has no named states.")
record SuperpositionRequest(
        @Schema(description = "The sources, each finite and without `outputRates`.")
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

    SuperpositionRequest withPartCount(int part, int newCount) {
        List<SourceRequest> changed = new ArrayList<>(sources);
        changed.set(part, sources.get(part).withCount(newCount));
        return new SuperpositionRequest(changed, count);
    }
}
