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
import org.fluidq.numerics.Scaled;

/**
 * The chain of independent copies of one source: how many are in each of its phases.
 *
 * <p>The law is multinomial. It is built outward from its mode and only as far as it is not negligible, so that 10,000
 * on-off sources cost no more than the 1,400 phases that matter.
 */
final class CopiesChain {

    /** A bell-shaped law has more than this many phases that matter for each 1 / (probability of its mode). */
    private static final int PHASES_PER_MODE = 8;

    /** A phase of one copy that is this much likelier than the threshold must survive the cut. */
    private static final double MATTERS = 1e10;

    private static final double NEARLY_ALL = 0.999;

    private final Chain single;
    private final int count;
    private final double negligible;
    private final Map<Occupancy, Scaled> weights = new HashMap<>();
    private boolean cut;

    private CopiesChain(Chain single, int count, double negligible) {
        this.single = single;
        this.count = count;
        this.negligible = negligible;
    }

    /** The chain without the phases that are less than {@code negligible} times as likely as the mode. */
    static Chain of(Chain single, int count, double negligible, PhaseLimits limits) {
        return count == 1 ? single : new CopiesChain(single, count, negligible).build(limits);
    }

    private Chain build(PhaseLimits limits) {
        Occupancy mode = mode();
        double whole = Occupancy.count(count, single.size());
        limits.requireSparse(negligible == 0 ? whole : Math.min(whole, PHASES_PER_MODE / probability(mode)));

        weights.put(mode, Scaled.ONE);
        Exploration<Occupancy> explored = Exploration.from(mode, this::moves, limits);
        if (cut && !reachesAllThatMatter(explored.found())) {
            return of(single, count, 0, limits);
        }
        Phases phases = explored.describe(this::moves, occupancy -> occupancy.total(single.phases()));
        List<Scaled> law = StationaryLaw.normalized(
                explored.found().stream().map(this::weight).toList());
        return new Chain(phases, law, count * single.cutMass() + (cut ? negligible * phases.size() : 0));
    }

    /**
     * The only way between likely phases may lead through a negligible one. No copy then ever crosses, so a phase stays
     * empty, or much of the probability is missing.
     */
    private boolean reachesAllThatMatter(List<Occupancy> found) {
        boolean[] reached = new boolean[single.size()];
        found.forEach(occupancy -> occupancy.forEach((phase, copies) -> reached[phase] = true));
        double mass = probability(found.get(0))
                * found.stream().mapToDouble(each -> weight(each).value()).sum();
        return mass > NEARLY_ALL
                && IntStream.range(0, reached.length)
                        .allMatch(phase -> reached[phase] || single.probability(phase) < MATTERS * negligible);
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
            expected[phase] *= count;
            mode = mode.plus(phase, (int) expected[phase]);
            byRemainder.add(phase);
        }
        byRemainder.sort(Comparator.comparingDouble(phase -> -(expected[phase] % 1)));
        for (int phase : byRemainder.subList(0, count - mode.unitsBefore(expected.length))) {
            mode = mode.plus(phase, 1);
        }
        return mode;
    }

    private double probability(Occupancy occupancy) {
        double[] logarithm = {LogGamma.value(count + 1.0)};
        occupancy.forEach((phase, sources) ->
                logarithm[0] += sources * single.scaledProbability(phase).log() - LogGamma.value(sources + 1.0));
        return Math.exp(logarithm[0]);
    }
}
