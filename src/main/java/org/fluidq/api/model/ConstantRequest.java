package org.fluidq.api.model;

import io.swagger.v3.oas.annotations.media.Schema;
import jakarta.validation.constraints.PositiveOrZero;
import java.util.List;
import org.fluidq.api.json.Quantity;
import org.fluidq.model.Checks;
import org.fluidq.model.MarkovSource;
import org.fluidq.model.Source;
import org.fluidq.numerics.SparseMatrix;
import org.fluidq.text.Dimension;

@Schema(name = "ConstantSource", description = "Traffic that never varies. It has one state.")
record ConstantRequest(
        @Schema(description = "Its rate.") @PositiveOrZero @Quantity(Dimension.RATE)
        double rate) implements SourceRequest {

    @Override
    public Source toSource(Place place) {
        return new MarkovSource(SparseMatrix.zero(1, 1), List.of(Checks.nonNegative("rate", rate)), null);
    }
}
