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
import org.fluidq.numerics.inversion.Ordinate;
import org.fluidq.solver.Estimate;
import org.fluidq.solver.Joint;
import org.fluidq.solver.Precision.ErrorKind;
import org.fluidq.solver.Report;
import org.fluidq.solver.Tolerance;
import org.fluidq.solver.engine.Method;
import org.fluidq.solver.engine.QuantileSearch;
import org.fluidq.solver.engine.ReportBuilder;
import org.fluidq.solver.engine.TermCount;
import org.fluidq.solver.scenario.FromStart;
import org.fluidq.solver.timedependent.ExactMethods.Solved;
import org.fluidq.solver.timedependent.TransientResult.Moment;
import org.fluidq.solver.timedependent.TransientResult.Point;
import org.fluidq.solver.timedependent.TransientResult.Quantile;
import org.fluidq.solver.timedependent.snapshot.Question;
import org.fluidq.solver.timedependent.snapshot.Snapshot;

/** Answers a query by uniformization or the transform, whichever suits each time. */
final class ExactTimeline implements Method<FromStart<TransientQuery>, TransientResult> {

    @Override
    public boolean isNamedBy(FromStart<TransientQuery> task) {
        return task.insists() && task.query().method() != TransientQuery.Method.SIMULATION;
    }

    @Override
    public boolean appliesTo(FromStart<TransientQuery> task) {
        return true;
    }

    @Override
    public double cost(FromStart<TransientQuery> task) {
        return task.costOfExact(new ExactMethods(task, task.query(), new TermCount("transform"))::cost);
    }

    @Override
    public TransientResult solve(FromStart<TransientQuery> task) {
        return KeptTimeline.orSolve(task, () -> exactly(task));
    }

    @Override
    public boolean limitsItself() {
        return true;
    }

    private static TransientResult exactly(FromStart<TransientQuery> task) {
        TransientQuery query = task.query();
        TermCount terms = new TermCount("transform");
        List<Double> levels =
                Stream.concat(query.levels().stream(), Stream.of(0.0)).toList();
        Map<Double, Solved> solved = new ExactMethods(task, query, terms)
                .solve(query.times().stream()
                        .distinct()
                        .map(time -> new Question(time, levels, List.of()))
                        .toList());
        Map<Double, List<QuantileSearch>> searches = quantiles(task, solved.values(), terms);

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
                    task.model().bufferSize() == null ? null : snapshot.lostFluid()));
            for (int at = 0; at < query.tailProbabilities().size(); at++) {
                List<QuantileSearch> found = searches.get(time);
                double level =
                        found == null ? query.initial().level() : found.get(at).trial();
                quantiles.add(new Quantile(time, query.tailProbabilities().get(at), level));
            }
        }
        ReportBuilder report = new ReportBuilder(query.tolerance())
                .judge(points.stream().map(Point::tail).toList())
                .warn(timelineWarnings(query, solved.values()));
        searches.values().forEach(some -> report.warn(QuantileSearch.warnings(some)));
        return new TransientResult(points, timeline, quantiles, build(report, solved, terms));
    }

    /** For each positive time, a finished search for each tail. */
    private static Map<Double, List<QuantileSearch>> quantiles(
            FromStart<TransientQuery> task, Collection<Solved> solved, TermCount terms) {
        TransientQuery query = task.query();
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
        ExactMethods methods = new ExactMethods(task, tailsOnly, terms);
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

    private static Report build(ReportBuilder report, Map<Double, Solved> solved, TermCount terms) {
        boolean onlyTimeZero = solved.size() == 1;
        String method = solved.entrySet().stream()
                .filter(entry -> entry.getKey() > 0 || onlyTimeZero)
                .map(entry -> entry.getValue().method().name().toLowerCase(Locale.ROOT))
                .distinct()
                .sorted()
                .collect(Collectors.joining("+"));
        boolean proved = solved.values().stream()
                .allMatch(answer -> answer.method() == TransientQuery.Method.UNIFORMIZATION
                        && answer.snapshot().scenario().chain().proved());
        int phases = solved.values().stream()
                .mapToInt(answer -> answer.snapshot().scenario().size())
                .max()
                .orElseThrow();
        return report.build(
                method, proved ? ErrorKind.BOUND : ErrorKind.ESTIMATE, terms.terms(), phases, terms.cacheUse());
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
