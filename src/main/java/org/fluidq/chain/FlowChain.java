package org.fluidq.chain;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ObjDoubleConsumer;
import org.fluidq.model.Checks;
import org.fluidq.model.Copies;
import org.fluidq.model.OnOffSource;
import org.fluidq.model.PhaseType;
import org.fluidq.model.QueueSource;
import org.fluidq.model.Refusal;
import org.fluidq.model.Source;
import org.fluidq.numerics.Scaled;
import org.fluidq.numerics.StateReduction;
import org.fluidq.numerics.Vectors;

/**
 * The long-run chain of flows: how many are in each phase of their size. The counts are independent and Poisson, so the law
 * is built outward from its mode, and only as far as it is not negligible.
 */
public final class FlowChain {

    /** No weight is smaller, so that the chain has an end even where nothing may be cut. */
    private static final double LEAST_WEIGHT = 1e-300;

    /**
     * The on-off sources that stand in for flows are on at these odds, and number between the fewest and the most. More would
     * be closer, but each adds its rounding to their moment generating function.
     */
    private static final double ODDS = 0x1p-16;

    private static final double FEWEST = 0x1p20;
    private static final double MOST = 0x1p30;

    /** Up to this share of them on, the variance of their number is right to that share. */
    public static final double SELDOM = 2e-4;

    private static final String ADVICE = "Give the flows exponential sizes, or a higher flowRate.";

    private final QueueSource flows;
    private final double negligible;
    private final PhaseLimits limits;
    private final int[] starts;

    /** The mean number of flows in each phase. */
    private final double[] means;

    private final Map<Occupancy, Scaled> weights = new HashMap<>();
    private int kept = 1;

    private FlowChain(QueueSource flows, double negligible, PhaseLimits limits) {
        this.limits = limits;
        PhaseType size = flows.service();
        this.flows = flows;
        this.negligible = Math.max(negligible, LEAST_WEIGHT);
        this.starts = QueuePhases.startingPhases(size);
        StateReduction stays = StateReduction.of(size.rates(), Vectors.of(size.exitRates()));
        double[] initial = Vectors.of(size.initial());
        this.means = Vectors.of(size.phases(), phase -> {
            double[] inPhase = Vectors.of(size.phases(), other -> other == phase ? 1 : 0);
            return arrivalRate(flows) * Vectors.dot(initial, stays.solve(inPhase));
        });
    }

    /** The flows that a source is, if it is any. */
    public static Optional<QueueSource> flowsOf(Source source) {
        return source instanceof QueueSource queue && queue.isFlows() ? Optional.of(queue) : Optional.empty();
    }

    /**
     * A class with a finite unit. Flows are the limit of many on-off sources that are each seldom on, so a million or more
     * stand in for them, with the same mean. How often one starts is rounded to a power of 2, so that flows which differ only in
     * their load mostly have the same unit. Where the sources are not {@link #SELDOM} on, their rate is raised until the
     * variance is right too.
     */
    public static Copies asCopies(Copies part) {
        return flowsOf(part.unit()).map(FlowChain::asCopies).orElse(part);
    }

    private static Copies asCopies(QueueSource flows) {
        double present = flows.offeredServers();
        if (present > MOST / 4) {
            throw new Refusal(
                    Refusal.Reason.TOO_LARGE,
                    "About " + Refusal.number(present)
                            + " flows are under way at once, past the limit of 2.6e8. So many"
                            + " are as good as a constant source.");
        }
        double odds = Math.max(
                Math.scalb(2.0, Math.getExponent(present / MOST)),
                Math.min(ODDS, Math.scalb(1.0, Math.getExponent(present / FEWEST))));
        double on = odds / (1 + odds);
        double raise = on > SELDOM ? 1 + odds : 1;
        PhaseType off = PhaseType.exponential(
                Math.max(2 / Checks.LARGEST, odds / flows.service().mean()));
        return new Copies(new OnOffSource(1, raise * flows.ratePerServer(), flows.service(), off), (int)
                Math.round(present / on / raise));
    }

    /** The chain without the phases that are less than {@code negligible} times as likely as the mode. */
    static Chain of(QueueSource flows, double negligible, PhaseLimits limits) {
        return new FlowChain(flows, negligible, limits).build();
    }

    private Chain build() {
        limits.requireSparse(
                Arrays.stream(means).reduce(1, (phases, mean) -> phases * Math.sqrt(1 + 10 * mean)), ADVICE);
        Occupancy mode = Occupancy.EMPTY;
        for (int phase = 0; phase < means.length; phase++) {
            mode = mode.plus(phase, (int) Math.min(means[phase], Integer.MAX_VALUE / 2.0 / means.length));
        }
        weights.put(mode, Scaled.ONE);
        Exploration<Occupancy> explored = Exploration.from(mode, this::moves, limits);
        Phases phases = explored.describe(this::moves, occupancy -> {
            int present = occupancy.unitsBefore(means.length);
            return Phase.sending(present, present, flows.ratePerServer());
        });
        List<Scaled> law = StationaryLaw.normalized(
                explored.found().stream().map(this::weight).toList());
        return new Chain(phases, law, negligible * phases.size());
    }

    private void moves(Occupancy from, ObjDoubleConsumer<Occupancy> move) {
        PhaseType size = flows.service();
        for (int phase : starts) {
            double ratio = means[phase] / (from.unitsIn(phase) + 1);
            offer(
                    from,
                    from.plus(phase, 1),
                    ratio,
                    arrivalRate(flows) * size.initial().get(phase),
                    move);
        }
        from.forEach((phase, count) -> {
            offer(
                    from,
                    from.plus(phase, -1),
                    count / means[phase],
                    count * size.exitRates().get(phase),
                    move);
            size.rates()
                    .forEachInRow(
                            phase,
                            (same, next, rate) -> offer(
                                    from,
                                    from.move(phase, next),
                                    count / means[phase] * means[next] / (from.unitsIn(next) + 1),
                                    count * rate,
                                    move));
        });
    }

    /** Passes a move on, unless it leads to a phase that is negligible. {@code ratio} is that of the two probabilities. */
    private void offer(Occupancy from, Occupancy to, double ratio, double rate, ObjDoubleConsumer<Occupancy> move) {
        if (rate > 0
                && weights.computeIfAbsent(to, unseen -> counted(weight(from).times(ratio)))
                                .value()
                        >= negligible) {
            move.accept(to, rate);
        }
    }

    private Scaled counted(Scaled weight) {
        limits.requireSparse(weight.value() >= negligible ? ++kept : kept, ADVICE);
        return weight;
    }

    private Scaled weight(Occupancy occupancy) {
        return Objects.requireNonNull(weights.get(occupancy));
    }

    private static double arrivalRate(QueueSource flows) {
        return flows.arrivals().exitRates().get(0);
    }
}
