package org.fluidq.chain;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ObjDoubleConsumer;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.LogGamma;
import org.fluidq.model.OnOffSource;
import org.fluidq.model.PhaseType;
import org.fluidq.numerics.Scaled;
import org.fluidq.numerics.SparseMatrix;

/**
 * The chain of many on-off sources: how many are in each phase of one source's cycle.
 *
 * <p>The sources are independent, so the law is multinomial. It is built outward from its mode and only as far as it
 * is not negligible, so that 10,000 sources cost no more than the 1,400 phases that matter.
 */
public final class OnOffChain {

    /** A bell-shaped law has more than this many phases that matter for each 1 / (probability of its mode). */
    private static final int PHASES_PER_MODE = 8;

    private final OnOffSource source;
    private final Chain single;
    private final double negligible;
    private final Map<Occupancy, Scaled> weights = new HashMap<>();
    private boolean cut;

    private OnOffChain(OnOffSource source, double negligible) {
        this.source = source;
        this.single = single(source);
        this.negligible = negligible;
    }

    /** The chain without the phases that are less than {@code negligible} times as likely as the mode. */
    public static Chain of(OnOffSource source, double negligible, PhaseLimits limits) {
        return source.count() == 1 ? single(source) : new OnOffChain(source, negligible).build(limits);
    }

    /** The number of phases before any is cut. */
    static double phases(OnOffSource source) {
        return Occupancy.count(
                source.count(), source.off().phases() + source.on().phases());
    }

    /** One source's cycle: the phases of the off period, then those of the on period. */
    private static Chain single(OnOffSource source) {
        int offPhases = source.off().phases();
        int size = offPhases + source.on().phases();
        SparseMatrix.Builder rates = SparseMatrix.builder(size, size);
        addPeriod(rates, source.off(), 0, source.on(), offPhases);
        addPeriod(rates, source.on(), offPhases, source.off(), 0);
        List<Phase> phases = IntStream.range(0, size)
                .map(phase -> phase < offPhases ? 0 : 1)
                .mapToObj(on -> Phase.sending(on, on, source.peakRate()))
                .toList();
        return StationaryLaw.of(new Phases(rates.build(), phases));
    }

    private static void addPeriod(
            SparseMatrix.Builder rates, PhaseType period, int first, PhaseType next, int nextFirst) {
        period.rates().forEach((from, to, rate) -> rates.add(first + from, first + to, rate));
        for (int from = 0; from < period.phases(); from++) {
            double ending = period.exitRates().get(from);
            for (int to = 0; ending > 0 && to < next.phases(); to++) {
                rates.add(first + from, nextFirst + to, ending * next.initial().get(to));
            }
        }
    }

    private Chain build(PhaseLimits limits) {
        Occupancy mode = mode();
        double whole = Occupancy.count(source.count(), single.size());
        limits.requireSparse(negligible == 0 ? whole : Math.min(whole, PHASES_PER_MODE / probability(mode)));

        weights.put(mode, Scaled.ONE);
        Exploration<Occupancy> explored = Exploration.from(mode, this::moves, limits);
        int firstOnPhase = (int) single.phases().list().stream()
                .filter(phase -> phase.state() == 0)
                .count();
        Phases phases = explored.describe(occupancy -> {
            int on = source.count() - occupancy.unitsBefore(firstOnPhase);
            return Phase.sending(on, on, source.peakRate());
        });
        List<Scaled> law = StationaryLaw.normalized(
                explored.found().stream().map(this::weight).toList());
        return new Chain(phases, law, cut ? negligible * phases.size() : 0);
    }

    private void moves(Occupancy from, ObjDoubleConsumer<Occupancy> move) {
        from.forEach((phase, sources) -> single.phases().rates().forEachInRow(phase, (same, next, rate) -> {
            Occupancy to = from.move(phase, next);
            Scaled weight = weights.computeIfAbsent(
                    to,
                    unseen -> weight(from)
                            .times(single.scaledProbability(next).times(sources))
                            .over(single.scaledProbability(phase).times(to.unitsIn(next))));
            if (weight.value() >= negligible) {
                move.accept(to, sources * rate);
            } else {
                cut = true;
            }
        }));
    }

    private Scaled weight(Occupancy occupancy) {
        return Objects.requireNonNull(weights.get(occupancy));
    }

    /** The expected counts, rounded so that they add up. */
    private Occupancy mode() {
        double[] expected = single.law();
        List<Integer> byRemainder = new ArrayList<>();
        Occupancy mode = Occupancy.EMPTY;
        for (int phase = 0; phase < expected.length; phase++) {
            expected[phase] *= source.count();
            mode = mode.plus(phase, (int) expected[phase]);
            byRemainder.add(phase);
        }
        byRemainder.sort(Comparator.comparingDouble(phase -> -(expected[phase] % 1)));
        for (int phase : byRemainder.subList(0, source.count() - mode.unitsBefore(expected.length))) {
            mode = mode.plus(phase, 1);
        }
        return mode;
    }

    private double probability(Occupancy occupancy) {
        double[] logarithm = {LogGamma.value(source.count() + 1.0)};
        occupancy.forEach((phase, sources) ->
                logarithm[0] += sources * single.scaledProbability(phase).log() - LogGamma.value(sources + 1.0));
        return Math.exp(logarithm[0]);
    }
}
