package org.fluidq.solver.timedependent;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fluidq.chain.PhaseLimits;
import org.fluidq.model.FluidModel;
import org.fluidq.model.Refusal;
import org.fluidq.numerics.inversion.Ordinate;
import org.fluidq.solver.CacheUse;
import org.fluidq.solver.Estimate;
import org.fluidq.solver.Joint;
import org.fluidq.solver.Precision;
import org.fluidq.solver.Precision.ErrorKind;
import org.fluidq.solver.Report;
import org.fluidq.solver.SolverCache;
import org.fluidq.solver.Tolerance;
import org.fluidq.solver.sampling.SamplingChoice;
import org.fluidq.solver.timedependent.ExactMethods.Solved;
import org.fluidq.solver.timedependent.TransientQuery.Method;
import org.fluidq.solver.timedependent.TransientResult.Moment;
import org.fluidq.solver.timedependent.TransientResult.Point;
import org.fluidq.solver.timedependent.TransientResult.Quantile;
import org.fluidq.solver.timedependent.scenario.Question;
import org.fluidq.solver.timedependent.scenario.Snapshot;
import org.fluidq.solver.timedependent.scenario.TermCounter;

/** The law of the buffer level at given times, from any start and at any load. Safe to share between threads. */
public final class TransientSolver {

    private final SolverCache cache;
    private final PhaseLimits limits;

    public TransientSolver(SolverCache cache, PhaseLimits limits) {
        this.cache = cache;
        this.limits = limits;
    }

    public TransientResult solve(FluidModel model, TransientQuery query) {
        model.requireNoThresholds("the buffer at a given time");
        if (query.times().isEmpty()) {
            throw Refusal.invalid("times", "must have at least one time");
        }
        query.initial().requireWithin(model);
        model.source().requireStates(query.states());
        SamplingChoice choice = new SamplingChoice(model, query.initial(), limits);
        if (query.method() == Method.SIMULATION) {
            choice.requirePossible();
        }
        boolean sampled = query.method() == Method.SIMULATION
                || (query.method() == Method.AUTO
                        && choice.prefersPaths(
                                new ExactMethods(cache, limits, model, query, new TermCounter())::cost,
                                query.samplingTolerance().equals(query.tolerance()),
                                () -> new SampledTimeline(model, query, limits).cost()));
        return sampled
                ? new SampledTimeline(model, query, limits).solve()
                : KeptTimeline.orSolve(cache, model, query, () -> exactly(model, query));
    }

    private TransientResult exactly(FluidModel model, TransientQuery query) {
        TermCounter terms = new TermCounter();
        List<Double> levels =
                Stream.concat(query.levels().stream(), Stream.of(0.0)).toList();
        Map<Double, Solved> solved = new ExactMethods(cache, limits, model, query, terms)
                .solve(query.times().stream()
                        .distinct()
                        .map(time -> new Question(time, levels, List.of()))
                        .toList());
        Map<Double, List<QuantileSearch>> searches = quantiles(model, query, solved.values(), terms);

        List<Point> points = new ArrayList<>();
        List<Moment> timeline = new ArrayList<>();
        List<Quantile> quantiles = new ArrayList<>();
        for (double time : query.times()) {
            Solved answer = Objects.requireNonNull(solved.get(time));
            Snapshot snapshot = answer.snapshot();
            for (int at = 0; at < query.levels().size(); at++) {
                List<Joint> joint = joint(query.states(), snapshot.tails().get(at), snapshot.source());
                points.add(new Point(time, levels.get(at), snapshot.tail(at, query.tolerance()), joint));
            }
            timeline.add(new Moment(
                    time,
                    snapshot.meanLevel().value(),
                    snapshot.emptyProbability(),
                    answer.method(),
                    snapshot.meanLevel().error(),
                    model.bufferSize() == null ? null : snapshot.lostFluid()));
            for (int at = 0; at < query.tailProbabilities().size(); at++) {
                List<QuantileSearch> found = searches.get(time);
                double level =
                        found == null ? query.initial().level() : found.get(at).trial();
                quantiles.add(new Quantile(time, query.tailProbabilities().get(at), level));
            }
        }
        List<String> warnings = new ArrayList<>(timelineWarnings(query, solved.values()));
        searches.values().forEach(some -> warnings.addAll(QuantileSearch.warnings(some)));
        CacheUse use = terms.cacheUse();
        return new TransientResult(
                points, timeline, quantiles, new Report(precision(query, points, solved, use), use, warnings));
    }

    /** For each positive time, a finished search for each tail. */
    private Map<Double, List<QuantileSearch>> quantiles(
            FluidModel model, TransientQuery query, Collection<Solved> solved, TermCounter terms) {
        Map<Double, List<QuantileSearch>> searches = new TreeMap<>();
        Map<QuantileSearch, Double> times = new LinkedHashMap<>();
        for (Solved answer : solved) {
            Snapshot snapshot = answer.snapshot();
            double time = snapshot.question().time();
            double guess =
                    Math.max(2 * snapshot.mean().value(), snapshot.scenario().levelScale(time));
            if (time > 0) {
                List<QuantileSearch> some = query.tailProbabilities().stream()
                        .map(tail -> new QuantileSearch(
                                tail, guess, snapshot.scenario().bufferSize()))
                        .toList();
                searches.put(time, some);
                some.forEach(search -> times.put(search, time));
            }
        }
        Tolerance tolerance = QuantileSearch.toleranceFor(query.tailProbabilities(), query.tolerance());
        TransientQuery tailsOnly =
                new TransientQuery(List.of(), List.of(), query.initial(), List.of(), tolerance, query.method());
        ExactMethods methods = new ExactMethods(cache, limits, model, tailsOnly, terms);
        QuantileSearch.run(List.copyOf(times.keySet()), tolerance, open -> {
            Map<Double, List<QuantileSearch>> byTime = open.stream().collect(Collectors.groupingBy(times::get));
            Map<QuantileSearch, Estimate> tails = new HashMap<>();
            methods.solve(byTime.entrySet().stream()
                            .map(entry -> new Question(
                                    entry.getKey(),
                                    entry.getValue().stream()
                                            .map(QuantileSearch::trial)
                                            .toList(),
                                    entry.getValue().stream()
                                            .map(QuantileSearch::sought)
                                            .toList()))
                            .toList())
                    .forEach((time, answer) -> {
                        List<QuantileSearch> some = byTime.getOrDefault(time, List.of());
                        for (int at = 0; at < some.size(); at++) {
                            tails.put(some.get(at), answer.snapshot().tail(at, tolerance));
                        }
                    });
            return open.stream()
                    .map(search -> Objects.requireNonNull(tails.get(search)))
                    .toList();
        });
        return searches;
    }

    private static List<Joint> joint(List<Integer> states, Ordinate tail, Ordinate source) {
        return IntStream.range(0, states.size())
                .mapToObj(at -> {
                    double inState =
                            Estimate.probability(source.parts()[1 + at], 0).value();
                    return Joint.of(states.get(at), inState, tail.parts()[1 + at]);
                })
                .toList();
    }

    private static Precision precision(
            TransientQuery query, List<Point> points, Map<Double, Solved> solved, CacheUse use) {
        boolean onlyTimeZero = solved.size() == 1;
        String method = solved.entrySet().stream()
                .filter(entry -> entry.getKey() > 0 || onlyTimeZero)
                .map(entry -> entry.getValue().method().name().toLowerCase(Locale.ROOT))
                .distinct()
                .sorted()
                .collect(Collectors.joining("+"));
        boolean proved = solved.values().stream()
                .allMatch(answer -> answer.method() == Method.UNIFORMIZATION
                        && answer.snapshot().scenario().chain().proved());
        int phases = solved.values().stream()
                .mapToInt(answer -> answer.snapshot().scenario().size())
                .max()
                .orElseThrow();
        return Precision.of(
                method,
                query.tolerance(),
                points.stream().map(Point::tail).toList(),
                proved ? ErrorKind.BOUND : ErrorKind.ESTIMATE,
                use.terms(),
                phases);
    }

    private static List<String> timelineWarnings(TransientQuery query, Collection<Solved> solved) {
        double worst = solved.stream()
                .mapToDouble(answer -> answer.snapshot().timelineError())
                .max()
                .orElseThrow();
        if (worst <= query.tolerance().value()) {
            return List.of();
        }
        return List.of(String.format(
                Locale.ROOT,
                "The timeline misses the tolerance: an emptyProbability may be off by %.1e, or a meanLevel or lostFluid"
                        + " by that share of its size.",
                worst));
    }
}
