package org.fluidq.api.model;

import io.swagger.v3.oas.annotations.media.Schema;
import jakarta.validation.constraints.NotEmpty;
import java.util.List;
import org.fluidq.model.Source;
import org.fluidq.model.Superposition;

@Schema(name = "SuperpositionSource", description = "Independent sources whose rates add up. It has no named states.")
record SuperpositionRequest(
        @Schema(description = "The sources, each finite and without `outputRates`.")
        @NotEmpty(message = "must have at least one source")
        List<SourceRequest> sources)
        implements SourceRequest {

    @Override
    public Source toSource(Place place) {
        return new Superposition(place.enterEach("sources", sources, SourceRequest::toSource));
    }
}
