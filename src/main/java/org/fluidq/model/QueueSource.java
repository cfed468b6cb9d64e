package org.fluidq.model;

import java.util.OptionalLong;
import org.fluidq.numerics.PublicApi;
import org.jspecify.annotations.Nullable;

/**
 * A PH/PH/K queue whose busy servers each send fluid. Its state is the number of customers.
 *
 * @param maxCustomers the most customers in service and waiting, or null for no limit; further arrivals are lost
 */
@PublicApi
public record QueueSource(
        PhaseType arrivals,
        PhaseType service,
        int servers,
        @Nullable Integer maxCustomers,
        double ratePerServer) implements Source {

    public QueueSource {
        Checks.atLeast("servers", servers, 1);
        if (maxCustomers != null) {
            Checks.atLeast("maxCustomers", maxCustomers, 1);
        }
        ratePerServer = Checks.nonNegative("ratePerServer", ratePerServer);
    }

    @Override
    public OptionalLong states() {
        return maxCustomers == null ? OptionalLong.empty() : OptionalLong.of(maxCustomers + 1L);
    }

    @Override
    public long bytes() {
        return arrivals.bytes() + service.bytes();
    }
}
