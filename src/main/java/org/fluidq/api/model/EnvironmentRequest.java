package org.fluidq.api.model;

import io.swagger.v3.oas.annotations.media.Schema;
import java.util.Collections;
import java.util.List;
import org.fluidq.api.json.Quantity;
import org.fluidq.model.MarkovSource;
import org.fluidq.numerics.SparseMatrix;
import org.fluidq.text.Dimension;
import org.jspecify.annotations.Nullable;

@Schema(
        name = "Environment",
        description =
                "One chain that drives every class, given by `generator` or by `transitions`. States count from 0.")
public record EnvironmentRequest(
        @Schema(
                description =
                        "Row i holds the rates from state i. The diagonal is minus the rest of its row, or all zeros.")
        @Nullable
        @Quantity(Dimension.FREQUENCY)
        List<List<Double>> generator,

        @Schema(description = "The moves between states. Rates of the same move add up.") @Nullable
        List<MarkovRequest.Transition> transitions) {

    /** A generator tells the number of states itself. */
    SparseMatrix toRates(int states, Place place) {
        int size = generator == null || generator.isEmpty() ? states : generator.size();
        return ((MarkovSource)
                        new MarkovRequest(Collections.nCopies(size, 0.0), null, generator, transitions).toSource(place))
                .rates();
    }
}
