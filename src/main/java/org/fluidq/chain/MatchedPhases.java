package org.fluidq.chain;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Objects;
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
import org.fluidq.numerics.Work;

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

    private static final int BYTES_PER_PHASE = 160;

    /** Keeps the states that matter to any form by itself, and a few more. */
    public static MatchedPhases of(FluidModel model, PhaseLimits limits) {
        Source first = model.source();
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
        List<Occupancy> spreads = Exploration.<Occupancy>from(
                        Occupancy.EMPTY.plus(0, count),
                        (from, move) -> from.forEach(
                                (phase, units) -> move.accept(from.move(phase, (phase + 1) % single.size()), 1)),
                        limits)
                .found();
        Map<Occupancy, Integer> numbers = new HashMap<>();
        spreads.forEach(spread -> numbers.put(spread, numbers.size()));
        SparseMatrix.Builder rates = SparseMatrix.builder(spreads.size(), spreads.size());
        List<Phase> phases = new ArrayList<>();
        for (Occupancy spread : spreads) {
            int from = phases.size();
            phases.add(Phase.of(0, 0, 0));
            spread.forEach((phase, units) -> {
                phases.set(from, phases.get(from).plus(units, single.get(phase)));
                single.rates()
                        .forEachInRow(
                                phase,
                                (same, next, rate) -> rates.add(
                                        from,
                                        Objects.requireNonNull(numbers.get(spread.move(phase, next))),
                                        units * rate));
            });
        }
        return new Phases(rates.build(), phases);
    }

    private Phases product(Phases one, Phases other) {
        int width = other.size();
        limits.requireSparse((double) one.size() * width);
        Work.reserve((double) BYTES_PER_PHASE * one.size() * width);
        SparseMatrix.Builder rates = SparseMatrix.builder(one.size() * width, one.size() * width);
        List<Phase> phases = new ArrayList<>();
        for (int at = 0; at < one.size() * width; at++) {
            int from = at;
            one.rates().forEachInRow(at / width, (same, to, rate) -> rates.add(from, to * width + from % width, rate));
            other.rates().forEachInRow(at % width, (same, to, rate) -> rates.add(from, from - same + to, rate));
            phases.add(one.get(at / width).beside(other.get(at % width)));
        }
        return new Phases(rates.build(), phases);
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
