package org.fluidq.chain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.ObjDoubleConsumer;
import java.util.stream.IntStream;
import org.fluidq.model.FluidModel;
import org.fluidq.model.MarkovSource;
import org.fluidq.model.OnOffSource;
import org.fluidq.model.QbdSource;
import org.fluidq.model.Refusal;
import org.fluidq.model.Source;
import org.fluidq.model.Superposition;
import org.fluidq.model.Threshold;
import org.fluidq.numerics.SparseMatrix;
import org.fluidq.numerics.Vectors;

/**
 * The phases of a source that changes at thresholds, numbered alike under each of its forms.
 *
 * <p>A {@link Chain} orders and cuts its phases by their probabilities, which no one form gives. Here the order follows
 * from the source's shape alone, and the only cut is to a range of states.
 *
 * @param lowest the first state that is kept
 * @param highest the last
 */
public record MatchedPhases(FluidModel model, int lowest, int highest, PhaseLimits limits) {

    /** A source with no more states than this is kept whole. */
    private static final int MOST_UNCUT = 150;

    /** Keeps the states that matter to any form by itself, and a few more. */
    public static MatchedPhases of(FluidModel model, PhaseLimits limits) {
        Source first = model.source();
        if (first instanceof Superposition && !first.isFinite()) {
            throw new Refusal(
                    Refusal.Reason.UNSUPPORTED,
                    "A threshold can change the source of a sum only if every part of the sum is finite, and flows are"
                            + " not. Use admit or outputRate, or a queue with maxCustomers in place of the flows.");
        }
        if (first instanceof MarkovSource
                || (first instanceof QbdSource && first.isFinite())
                || first.states().orElse(Long.MAX_VALUE) <= MOST_UNCUT) {
            return new MatchedPhases(model, 0, lastState(first), limits);
        }
        List<Source> sources = sources(model);
        Source top = sources.get(sources.size() - 1);
        IntSummaryStatistics states = sources.stream()
                .distinct()
                .filter(source -> source.equals(top) || isStable(source))
                .flatMap(source -> Chain.of(source, limits).phases().list().stream())
                .mapToInt(Phase::state)
                .summaryStatistics();
        return new MatchedPhases(model, states.getMin(), states.getMax(), limits).widened(1.0 / 32);
    }

    /** The source in the model's own regime, and then in that of each threshold. */
    public static List<Source> sources(FluidModel model) {
        List<Source> sources = new ArrayList<>(List.of(model.source()));
        for (Threshold threshold : model.thresholds()) {
            sources.add(Objects.requireNonNullElse(threshold.source(), sources.get(sources.size() - 1)));
        }
        return sources;
    }

    /** The phases of the model's own source and then of each threshold's, beside the model's output. */
    public List<Phases> phases() {
        Source output = model.output();
        Phases link = output != null
                ? Chain.of(output, limits).phases().map(Phase::asOutput)
                : new Phases(
                        SparseMatrix.zero(1, 1),
                        List.of(Phase.of(0, 0, Objects.requireNonNullElse(model.outputRate(), 0.0))));
        Map<Source, Phases> built = new HashMap<>();
        return sources(model).stream()
                .map(source -> built.computeIfAbsent(source, absent -> product(inRange(source), link)))
                .toList();
    }

    /** The states at which the range cuts the source. */
    public List<Integer> edges() {
        return IntStream.of(lowest, highest)
                .filter(state -> state > 0 && state < lastState(model.source()))
                .boxed()
                .toList();
    }

    /** With about twice as many states. */
    public MatchedPhases widened() {
        return widened(lowest == 0 ? 1 : 0.5);
    }

    private MatchedPhases widened(double share) {
        int margin = 2 + (int) (share * (highest - lowest));
        return new MatchedPhases(
                model, Math.max(0, lowest - margin), Math.min(lastState(model.source()), highest + margin), limits);
    }

    private Phases inRange(Source source) {
        Phases all = upTo(source, highest);
        return source instanceof Superposition
                ? all
                : all.select(
                        Vectors.indicesWhere(all.each(Phase::state), state -> state >= lowest && state <= highest));
    }

    private Phases upTo(Source source, int lastState) {
        if (source instanceof Superposition sum) {
            Phases one = sum.sources().stream()
                    .map(part -> upTo(part, lastState(part)))
                    .reduce(this::product)
                    .orElseThrow();
            return copies(one, sum.count());
        }
        if (source instanceof OnOffSource onOff) {
            return copies(OnOffChain.single(onOff).phases(), onOff.count());
        }
        return Stacked.of(source)
                .map(stack -> stack.upTo(lastState, limits))
                .orElseGet(() -> Phases.of((MarkovSource) source, limits));
    }

    /** Every way to spread the copies, found by passing them on from phase to phase whatever the rates are. */
    private Phases copies(Phases single, int count) {
        limits.requireSparse(Occupancy.count(count, single.size()));
        BiConsumer<Occupancy, ObjDoubleConsumer<Occupancy>> passOn = (from, move) ->
                from.forEach((phase, units) -> move.accept(from.move(phase, (phase + 1) % single.size()), 1));
        SparseMatrix rates = single.rates();
        BiConsumer<Occupancy, ObjDoubleConsumer<Occupancy>> moves = (from, move) -> from.forEach((phase, units) ->
                rates.forEachInRow(phase, (same, next, rate) -> move.accept(from.move(phase, next), units * rate)));
        return Exploration.from(Occupancy.EMPTY.plus(0, count), passOn, limits)
                .describe(moves, spread -> spread.total(single));
    }

    private Phases product(Phases one, Phases other) {
        limits.requireSparse((double) one.size() * other.size());
        int[] partners = new int[one.size()];
        Arrays.fill(partners, other.size());
        return ProductChain.pairs(one, other, partners);
    }

    /** A source that would grow for ever by itself may be held back by a threshold. */
    private static boolean isStable(Source source) {
        try {
            Stacked.of(source).ifPresent(Stacked::requireStable);
            return true;
        } catch (Refusal unstable) {
            return false;
        }
    }

    private static int lastState(Source source) {
        return (int) Math.min(Integer.MAX_VALUE - 1, source.states().orElse(Long.MAX_VALUE) - 1);
    }
}
