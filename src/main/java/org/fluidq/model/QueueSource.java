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

    /** So many servers that no customer ever waits. */
    public static final int UNLIMITED_SERVERS = Integer.MAX_VALUE;

    public QueueSource {
        Checks.atLeast("servers", servers, 1);
        if (maxCustomers != null) {
            Checks.atLeast("maxCustomers", maxCustomers, 1);
        }
        ratePerServer = Checks.nonNegative("ratePerServer", ratePerServer);
    }

    /**
     * Flows that start as a Poisson stream, and each send their size at one rate: the M/PH/∞ queue. Its state is the number
     * of flows.
     *
     * @param size an amount of fluid, written as a duration is
     */
    public static QueueSource flows(double arrivalRate, double flowRate, PhaseType size) {
        return new QueueSource(
                PhaseType.exponential(Checks.positive("arrivalRate", arrivalRate)),
                size.faster(Checks.positive("flowRate", flowRate)),
                UNLIMITED_SERVERS,
                null,
                flowRate);
    }

    /** Whether it is such {@link #flows}. */
    public boolean isFlows() {
        return servers == UNLIMITED_SERVERS && maxCustomers == null && arrivals.phases() == 1;
    }

    /** The mean number of busy servers if no customer is lost. */
    public double offeredServers() {
        return service.mean() / arrivals.mean();
    }

    /** The same queue, with customers that arrive so many times as often. */
    public QueueSource busier(double factor) {
        return new QueueSource(arrivals.faster(factor), service, servers, maxCustomers, ratePerServer);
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
