package org.fluidq.chain;

import static org.fluidq.model.Refusal.number;

import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.ObjDoubleConsumer;
import org.fluidq.model.PhaseType;
import org.fluidq.model.QueueSource;
import org.fluidq.model.Refusal;
import org.fluidq.numerics.BusyPeriod;
import org.fluidq.numerics.Vectors;

/** The phases of a PH/PH/K queue: its customers, the phase of the next arrival, and the servers in each phase. */
final class QueuePhases implements Stacked {

    private record Key(int customers, int arrivalPhase, Occupancy serving) {}

    private final QueueSource queue;
    private final int[] arrivalStarts;
    private final int[] serviceStarts;

    QueuePhases(QueueSource queue) {
        this.queue = queue;
        this.arrivalStarts = startingPhases(queue.arrivals());
        this.serviceStarts = startingPhases(queue.service());
    }

    @Override
    public QueueSource source() {
        return queue;
    }

    @Override
    public int leastHeight() {
        return 0;
    }

    @Override
    public int repeatsFrom() {
        return queue.servers();
    }

    /** Spreading at most k servers over m phases is spreading exactly k over m + 1. */
    @Override
    public double phasesUpTo(int lastState) {
        int busy = Math.min(lastState, queue.servers());
        int phases = queue.service().phases();
        double waiting = lastState == busy ? 0 : (lastState - busy) * Occupancy.count(busy, phases);
        return queue.arrivals().phases() * (Occupancy.count(busy, phases + 1) + waiting);
    }

    @Override
    public Phases upTo(int lastState, PhaseLimits limits) {
        Key empty = new Key(0, arrivalStarts[0], Occupancy.EMPTY);
        BiConsumer<Key, ObjDoubleConsumer<Key>> moves = (from, move) -> {
            arrivalMoves(from, lastState, move);
            from.serving.forEach((phase, servers) -> serviceMoves(from, phase, servers, move));
        };
        return Exploration.from(empty, moves, limits).describe(moves, this::phase);
    }

    @Override
    public void requireStable() {
        double busyServers = queue.offeredServers();
        if (!queue.isFinite() && !MeanRates.isBelow(busyServers, queue.servers())) {
            throw new Refusal(
                    Refusal.Reason.UNSTABLE,
                    "The source is unstable: its own queue has a load of " + number(busyServers / queue.servers())
                            + ", so its customers pile up for ever. A service rate above "
                            + number(1 / (queue.arrivals().mean() * queue.servers())) + " or more than "
                            + number(busyServers) + " servers would be enough; or set maxCustomers.");
        }
    }

    @Override
    public Optional<BusyPeriod> busyPeriod() {
        double arrivalRate = queue.arrivals().exitRates().get(0);
        double spareRate = Math.fma(queue.servers(), queue.service().exitRates().get(0), -arrivalRate);
        return queue.arrivals().phases() == 1 && queue.service().phases() == 1 && spareRate > 0
                ? Optional.of(new BusyPeriod(arrivalRate, spareRate))
                : Optional.empty();
    }

    private Phase phase(Key key) {
        return Phase.sending(key.customers, Math.min(key.customers, queue.servers()), queue.ratePerServer());
    }

    private void arrivalMoves(Key from, int lastState, ObjDoubleConsumer<Key> move) {
        PhaseType arrivals = queue.arrivals();
        arrivals.rates()
                .forEachInRow(
                        from.arrivalPhase,
                        (phase, next, rate) -> move.accept(new Key(from.customers, next, from.serving), rate));
        double arrivalRate = arrivals.exitRates().get(from.arrivalPhase);
        for (int next : arrivalStarts) {
            double rate = arrivalRate * arrivals.initial().get(next);
            Key after = new Key(Math.min(from.customers + 1, lastState), next, from.serving);
            if (from.customers < Math.min(lastState, queue.servers())) {
                startService(after, rate, move);
            } else {
                move.accept(after, rate);
            }
        }
    }

    private void serviceMoves(Key from, int phase, int servers, ObjDoubleConsumer<Key> move) {
        PhaseType service = queue.service();
        service.rates()
                .forEachInRow(
                        phase,
                        (same, next, rate) -> move.accept(
                                new Key(from.customers, from.arrivalPhase, from.serving.move(phase, next)),
                                servers * rate));
        double departureRate = servers * service.exitRates().get(phase);
        Key after = new Key(from.customers - 1, from.arrivalPhase, from.serving.plus(phase, -1));
        if (from.customers > queue.servers()) {
            startService(after, departureRate, move);
        } else {
            move.accept(after, departureRate);
        }
    }

    private void startService(Key before, double rate, ObjDoubleConsumer<Key> move) {
        for (int phase : serviceStarts) {
            move.accept(
                    new Key(before.customers, before.arrivalPhase, before.serving.plus(phase, 1)),
                    rate * queue.service().initial().get(phase));
        }
    }

    static int[] startingPhases(PhaseType duration) {
        return Vectors.indicesWhere(Vectors.of(duration.initial()), probability -> probability > 0);
    }
}
