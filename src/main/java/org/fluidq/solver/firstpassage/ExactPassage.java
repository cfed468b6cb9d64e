package org.fluidq.solver.firstpassage;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.fluidq.chain.PhaseLimits;
import org.fluidq.model.Checks;
import org.fluidq.model.FluidModel;
import org.fluidq.model.Refusal;
import org.fluidq.numerics.inversion.Inversion;
import org.fluidq.numerics.inversion.Ordinate;
import org.fluidq.numerics.inversion.Target;
import org.fluidq.solver.Estimate;
import org.fluidq.solver.Precision.ErrorKind;
import org.fluidq.solver.SolverCache;
import org.fluidq.solver.SolverCache.Lease;
import org.fluidq.solver.Tolerance;
import org.fluidq.solver.engine.QuantileSearch;
import org.fluidq.solver.engine.ReportBuilder;
import org.fluidq.solver.engine.TermCount;
import org.fluidq.solver.firstpassage.FirstPassageResult.Point;
import org.fluidq.solver.firstpassage.FirstPassageResult.Quantile;
import org.fluidq.solver.firstpassage.FirstPassageResult.Summary;
import org.fluidq.solver.firstpassage.PassageTransform.Outcome;
import org.fluidq.solver.scenario.FromStart;
import org.fluidq.solver.scenario.Scenario;
import org.fluidq.solver.scenario.Tolerances;

/** Answers one query by inverting {@link PassageTransform}. */
final class ExactPassage {

    /** The summary's chain must hold for so many times as long as a passage usually takes. */
    private static final double LIFETIMES = 100;

    /** While no passage is in sight, the summary's horizon grows by this factor, up to the next in moves. */
    private static final double BLIND_GROWTH = 1e20;

    private static final double MOST_MOVES = 1e120;

    /** The summary takes no larger chain than this, or than twice that of the times. */
    private static final int MOST_PHASES = 800;

    /** The summary's discount is so small that it costs about so many samples of the transform. */
    private static final int SUMMARY_SAMPLES = 20;

    /** What one slab costs, in samples of the level's transform. */
    private static final double SLAB_SAMPLES = 1.5;

    private final SolverCache cache;
    private final PhaseLimits limits;
    private final FluidModel model;
    private final FirstPassageQuery query;
    private final TermCount terms = new TermCount("transform");
    private final ReportBuilder report;
    private int phases;

    ExactPassage(FromStart<FirstPassageQuery> task) {
        this.cache = task.cache();
        this.limits = task.limits();
        this.model = task.model();
        this.query = task.query();
        this.report = new ReportBuilder(query.tolerance());
    }

    FirstPassageResult solve() {
        Tolerance tolerance = query.tolerance();
        List<Target> targets = query.times().stream()
                .distinct()
                .flatMap(time -> Stream.of(PassageTransform.CDF, PassageTransform.TAIL)
                        .map(curve -> Tolerances.target(tolerance, curve, time, 1)))
                .toList();
        Map<Double, Point> byTime = new HashMap<>();
        invert(targets, tolerance, new Inversion(tolerance.value(), limits.effort()))
                .forEach((target, point) -> byTime.merge(target.time(), point, ExactPassage::better));
        List<Point> points = query.times().stream()
                .map(time -> Objects.requireNonNull(byTime.get(time)))
                .toList();

        Outcome outcome = query.summary() || !query.tailProbabilities().isEmpty() ? outcome() : null;
        List<Quantile> quantiles = outcome == null ? List.of() : quantiles(outcome);
        Summary summary = outcome != null && query.summary() ? outcome.summary() : null;
        report.judge(FirstPassageResult.judged(points, summary));
        return new FirstPassageResult(points, quantiles, summary, report.build(terms, ErrorKind.ESTIMATE, phases));
    }

    /** About how many operations the query takes with an empty cache. Infinite past the limits. */
    double cost() {
        double horizon = Inversion.horizonOf(latest(query.times().stream()));
        double leastError = Tolerances.leastError(query.tolerance());
        Scenario scenario = Scenario.of(model, query.initial(), horizon, leastError, limits);
        if (!PassageTransform.canAdvance(scenario, query.mark())) {
            return 0;
        }
        double samples = Inversion.usualSamples(query.times(), true)
                + QuantileSearch.USUAL_SAMPLES * query.tailProbabilities().size()
                + (query.summary() ? SUMMARY_SAMPLES : 0);
        boolean twoSlabs = query.mark().upward() ? scenario.startLevel() > 0 : model.bufferSize() != null;
        return scenario.size() <= limits.dense()
                ? Inversion.duration(scenario.size(), (twoSlabs ? 2 : 1) * SLAB_SAMPLES * samples)
                : Double.POSITIVE_INFINITY;
    }

    private static Point better(Point one, Point other) {
        return one.error() <= other.error() ? one : other;
    }

    /** All on the chain for the latest time. */
    private Map<Target, Point> invert(List<Target> targets, Tolerance tolerance, Inversion inversion) {
        Map<Target, Point> found = new LinkedHashMap<>();
        if (targets.isEmpty()) {
            return found;
        }
        try (Lease<PassageTransform> lease = lease(latest(targets.stream().map(Target::time)), tolerance)) {
            PassageTransform transform = lease.entry();
            phases = Math.max(phases, transform.scenario().size());
            List<Target> open = targets.stream()
                    .filter(target -> transform.certainAt(target.time()).isEmpty())
                    .toList();
            Map<Target, Ordinate> inverted = inversion.invert(transform.curves(terms), open);
            for (Target target : targets) {
                found.put(
                        target,
                        transform
                                .certainAt(target.time())
                                .orElseGet(
                                        () -> transform.point(target, Objects.requireNonNull(inverted.get(target)))));
            }
        }
        return found;
    }

    /** Widens the chain until it holds for as long as the passage takes. */
    private Outcome outcome() {
        double horizon = latest(query.times().stream());
        Outcome outcome = null;
        while (true) {
            try (Lease<PassageTransform> lease = lease(horizon, query.tolerance())) {
                Scenario scenario = lease.entry().scenario();
                if (outcome != null && scenario.size() > Math.max(MOST_PHASES, 2 * phases)) {
                    return unsettled(outcome);
                }
                phases = outcome == null ? Math.max(phases, scenario.size()) : phases;
                outcome = lease.entry().outcome();
                if (scenario.chain().cutError() == 0 || LIFETIMES * outcome.usualTime() <= horizon) {
                    return explained(outcome);
                }
                double stay = 1 / Math.max(scenario.fastestMove(), 1 / Checks.LARGEST);
                if (horizon > MOST_MOVES * stay) {
                    return unsettled(outcome);
                }
                double wanted = 4 * LIFETIMES * outcome.usualTime();
                horizon = Math.min(
                        2 * MOST_MOVES * stay,
                        Double.isFinite(wanted) ? wanted : BLIND_GROWTH * Math.max(horizon, stay));
            } catch (Refusal refusal) {
                if (outcome == null || refusal.reason() != Refusal.Reason.TOO_LARGE) {
                    throw refusal;
                }
                return unsettled(outcome);
            }
        }
    }

    private Outcome explained(Outcome outcome) {
        Summary summary = outcome.summary();
        if (summary.meanTime() == null
                && summary.probability().value() + summary.probability().error() >= 1) {
            report.warn("There is no meanTime: it is infinite, as at a load of 1, or too large to compute.");
        }
        return outcome;
    }

    /** The last chain did not hold for long enough, so its summary may be anything. */
    private Outcome unsettled(Outcome outcome) {
        report.warn("The summary is not resolved: the mark is reached too late, if ever, to follow the source for so"
                + " long. The points are not affected.");
        Estimate probability = new Estimate(outcome.summary().probability().value(), 1);
        return new Outcome(new Summary(probability, null), outcome.usualTime());
    }

    /** Each search inverts the smaller of the two chances at its quantile. */
    private List<Quantile> quantiles(Outcome outcome) {
        Summary summary = outcome.summary();
        double never = summary.meanTime() == null ? 1 - summary.probability().value() : 0;
        Map<Double, QuantileSearch> searches = new LinkedHashMap<>();
        for (double tail : query.tailProbabilities()) {
            if (tail == 1 || (tail > never && Double.isFinite(outcome.usualTime()))) {
                double guess = Math.min(Checks.LARGEST, outcome.usualTime());
                searches.put(tail, new QuantileSearch(tail, guess, Double.POSITIVE_INFINITY));
            }
        }
        Tolerance tolerance = QuantileSearch.toleranceFor(query.tailProbabilities(), query.tolerance());
        Inversion inversion = new Inversion(tolerance.value(), limits.effort());
        Function<QuantileSearch, Target> targetOf = search -> search.sought() <= 0.5
                ? Tolerances.target(tolerance, PassageTransform.TAIL, search.trial(), 1)
                        .seeking(search.sought())
                : Tolerances.target(tolerance, PassageTransform.CDF, search.trial(), 1)
                        .seeking(1 - search.sought());
        QuantileSearch.run(List.copyOf(searches.values()), tolerance, open -> {
            Map<Target, Point> found = invert(open.stream().map(targetOf).toList(), tolerance, inversion);
            return open.stream()
                    .map(search -> Objects.requireNonNull(found.get(targetOf.apply(search))))
                    .map(point -> new Estimate(point.tail(), point.error()))
                    .toList();
        });
        report.warn(QuantileSearch.warnings(searches.values()));
        return query.tailProbabilities().stream()
                .map(tail -> new Quantile(
                        tail, searches.containsKey(tail) ? searches.get(tail).trial() : Double.POSITIVE_INFINITY))
                .toList();
    }

    private Lease<PassageTransform> lease(double time, Tolerance tolerance) {
        PassageTransform.Key key = new PassageTransform.Key(
                model, query.initial(), query.mark(), Inversion.horizonOf(time), Tolerances.leastError(tolerance));
        Lease<PassageTransform> lease =
                cache.lease(PassageTransform.class, key, () -> new PassageTransform(key, limits));
        terms.noteLease(lease.hit());
        return lease;
    }

    private static double latest(Stream<Double> times) {
        return times.reduce(0.0, Math::max);
    }
}
