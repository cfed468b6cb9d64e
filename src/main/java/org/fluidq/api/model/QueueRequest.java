package org.fluidq.api.model;

import io.swagger.v3.oas.annotations.media.Schema;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.PositiveOrZero;
import org.fluidq.api.json.Quantity;
import org.fluidq.model.QueueSource;
import org.fluidq.model.Source;
import org.fluidq.text.Dimension;
import org.jspecify.annotations.Nullable;

@Schema(
        name = "QueueSource",
        description = "A queue whose busy servers each send fluid. Its state is the number of customers.")
record QueueRequest(
        @Schema(description = "The time between arrivals.") DurationRequest arrivals,

        @Schema(description = "The time to serve one customer.")
        DurationRequest service,

        @Schema(description = "The number of servers.", defaultValue = "1") @Nullable @Min(1)
        Integer servers,

        @Schema(description = "The most customers in service and waiting. Unlimited if left out.") @Nullable @Min(1)
        Integer maxCustomers,

        @Schema(description = "The rate at which each busy server sends fluid.")
        @PositiveOrZero
        @Quantity(Dimension.RATE)
        double ratePerServer)
        implements SourceRequest {

    @Override
    public Source toSource(Place place) {
        return new QueueSource(
                place.enter("arrivals", arrivals::toPhaseType),
                place.enter("service", service::toPhaseType),
                servers == null ? 1 : servers,
                maxCustomers,
                ratePerServer);
    }
}
