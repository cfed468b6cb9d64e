package org.fluidq.api.model;

import io.swagger.v3.oas.annotations.media.Schema;
import jakarta.validation.constraints.Positive;
import java.util.Objects;
import org.fluidq.api.json.Quantity;
import org.fluidq.model.Checks;
import org.fluidq.model.PhaseType;
import org.fluidq.model.QueueSource;
import org.fluidq.model.Refusal;
import org.fluidq.model.Source;
import org.fluidq.text.Dimension;
import org.jspecify.annotations.Nullable;

@Schema(
        name = "FlowsSource",
        description = "Transfers that start at random, and each send their `size` at `flowRate`. Give `meanRate` or"
                + " `arrivalRate`. The state is the number of flows.")
record FlowsRequest(
        @Schema(description = "The mean rate of all flows together: the load.")
        @Positive
        @Nullable
        @Quantity(Dimension.RATE)
        Double meanRate,

        @Schema(description = "The flows that start in a unit of time.")
        @Positive
        @Nullable
        @Quantity(Dimension.FREQUENCY)
        Double arrivalRate,

        @Schema(description = "The rate at which one flow sends, such as the access speed.")
        @Positive
        @Quantity(Dimension.RATE)
        double flowRate,

        @Schema(description = "The amount that one flow sends, written as a duration is.")
        DurationRequest size)
        implements SourceRequest {

    @Override
    public Source toSource(Place place) {
        if ((meanRate == null) == (arrivalRate == null)) {
            throw Refusal.invalid("meanRate", "give exactly one of meanRate and arrivalRate");
        }
        PhaseType law = place.enter("size", size::toPhaseType);
        double arrivals = meanRate == null
                ? Objects.requireNonNull(arrivalRate)
                : Checks.positive("meanRate", meanRate) / Objects.requireNonNullElseGet(size.mean(), law::mean);
        return QueueSource.flows(arrivals, flowRate, law);
    }

    @Override
    public FlowsRequest withMeanRate(double newRate) {
        return new FlowsRequest(newRate, null, flowRate, size);
    }
}
