package org.fluidq.solver.priority;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.fluidq.chain.MeanRates;
import org.fluidq.chain.PhaseLimits;
import org.fluidq.model.FluidModel;
import org.fluidq.numerics.Vectors;
import org.fluidq.solver.Estimate;
import org.fluidq.solver.Precision;
import org.fluidq.solver.Precision.ErrorKind;
import org.fluidq.solver.Report;
import org.fluidq.solver.SolverCache;
import org.fluidq.solver.SolverCache.Lease;
import org.fluidq.solver.Tolerance;
import org.fluidq.solver.delay.UnlimitedDelay;
import org.fluidq.solver.sampling.SampledDelay;
import org.fluidq.solver.stationary.StationaryQuery;
import org.fluidq.solver.stationary.StationaryQuery.Method;
import org.fluidq.solver.stationary.StationaryResult.Delay;
import org.fluidq.solver.stationary.StationaryResult.Point;
import org.fluidq.solver.stationary.StationarySolver;
import org.fluidq.solver.stationary.StationarySummary;
import org.fluidq.solver.stationary.law.Quantiles;
import org.fluidq.solver.stationary.law.TermCount;
import org.fluidq.walk.Cost;
import org.jspecify.annotations.Nullable;

/** One query about the lowest of several classes, answered exactly where that is affordable and sampled elsewhere. */
final class LowerClass {

    /** A simulation meets a tolerance this loose in about a second. */
    private static final double LOOSE = 0.05;

    /** A mean is sampled to no less than this share of the tolerance, which takes 25 times the paths. */
    private static final double LEAST_SHARE = 0.2;

    /** A load this far above 1 is not rounding. */
    private static final double OVERLOAD = 1 + 1e-12;

    private final PriorityModel model;
    private final PriorityQuery query;
    private final PhaseLimits limits;
    private final double ownRate;
    private final MeanRates merged;
    private final double[] delays;
    private final List<Estimate> judged = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();
    private @Nullable String withoutLevels;

    LowerClass(PriorityModel model, List<Double> meanRates, PriorityQuery query, PhaseLimits limits) {
        this.model = model;
        this.query = query;
        this.limits = limits;
        this.ownRate = meanRates.get(model.size() - 1);
        this.merged = new MeanRates(Vectors.sum(Vectors.of(meanRates)), model.outputRate());
        this.delays = Vectors.of(query.delays());
    }

    /** At a load of 1, only the chain tells constant rates, which fit, from those that vary. */
    ClassResult solve(SolverCache cache, StationarySolver stationary) {
        boolean sampled = merged.load() <= OVERLOAD && samples();
        if (sampled || merged.load() > OVERLOAD) {
            merged.requireStable("class, with those above it,");
        }
        return sampled ? sampled(stationary) : exact(cache);
    }

    private boolean samples() {
        if (query.method() == Method.SIMULATION || !model.canBeSampled()) {
            return model.canBeSampled();
        }
        Tolerance given = query.tolerance();
        double affordable = given == null ? Cost.SAFE : given.value() >= LOOSE ? Cost.BEARABLE : Cost.HIGHEST;
        return ClassChains.cost(model, delays, limits) > affordable;
    }

    private ClassResult exact(SolverCache cache) {
        try (Lease<UnlimitedDelay> lease = cache.lease(
                UnlimitedDelay.class, model, () -> new UnlimitedDelay(ClassChains.of(model, limits), limits))) {
            UnlimitedDelay waiting = lease.entry();
            Tolerance tolerance = query.exactTolerance();
            TermCount terms = new TermCount(waiting.isEmpty() ? "direct" : UnlimitedDelay.TRANSFORM);
            List<Delay> delayRows = delayRows(waiting.tails(delays, tolerance, terms));
            List<Double> levels = levels(waiting, terms);
            List<Estimate> tails = waiting.backlogTails(Vectors.of(levels), tolerance, terms);
            judged.addAll(tails);
            ClassResult.Summary summary =
                    query.means() ? summary(waiting.moments(1).get(0).times(ownRate)) : null;
            if (query.method() == Method.SERIES && terms.method().equals(UnlimitedDelay.TRANSFORM)) {
                warnings.add("The series does not reach this answer, so it comes from the transform.");
            }
            Precision precision = Precision.of(
                    terms.method(), tolerance, judged, ErrorKind.ESTIMATE, terms.terms(), waiting.phases());
            return new ClassResult(
                    IntStream.range(0, tails.size())
                            .mapToObj(at -> new Point(levels.get(at), tails.get(at), List.of()))
                            .toList(),
                    delayRows,
                    summary,
                    new Report(precision, terms.cacheUse(lease.hit()), warnings),
                    withoutLevels);
        }
    }

    /** Those of the query or the grid, or none if they would take too long. */
    private List<Double> levels(UnlimitedDelay waiting, TermCount terms) {
        List<Double> named = query.levels();
        double cost =
                waiting.backlogCost(Vectors.of(Objects.requireNonNullElseGet(named, () -> Quantiles.grid(1, () -> 1))));
        if (cost > (named == null ? Cost.SAFE : Cost.HIGHEST)) {
            leaveOutLevels("with the classes above it, it has " + waiting.phases()
                    + " phases, so they would take too long. Ask for a few levels close together, or for delays.");
            return List.of();
        }
        return named != null
                ? named
                : Quantiles.grid(
                        Double.POSITIVE_INFINITY,
                        () -> waiting.backlogQuantile(Quantiles.GRID_TAIL, query.exactTolerance(), terms));
    }

    private ClassResult sampled(StationarySolver stationary) {
        int last = model.size() - 1;
        Tolerance tolerance = query.samplingTolerance();
        SampledDelay paths = new SampledDelay(
                model.upTo(last - 1), model.classes().get(last), null, model.outputRate(), limits, tolerance);
        List<Delay> delayRows = delayRows(paths.tails(query.delays()));
        ClassResult.Summary summary = query.means() ? summary(sampledMean(stationary)) : null;

        leaveOutLevels("it is sampled, which gives only its delays and its means.");
        return new ClassResult(List.of(), delayRows, summary, paths.report(judged, warnings), withoutLevels);
    }

    /**
     * The merged queue holds this class's fluid and that of the queue above it. Where that one holds a good part, both are
     * sampled again, as closely as their difference needs.
     */
    private Estimate sampledMean(StationarySolver stationary) {
        Tolerance wanted = query.samplingTolerance();
        Estimate mean = Estimate.ZERO;
        for (double share = 1; ownRate > 0; ) {
            Tolerance each = Tolerance.relative(share * wanted.value()).withFloor(wanted.floor());
            Estimate with = meanLevel(stationary, model.size() - 1, Method.SIMULATION, each);
            Estimate without = meanLevel(stationary, model.size() - 2, Method.AUTO, each);
            mean = new Estimate(Math.max(0, with.value() - without.value()), with.error() + without.error());
            if (share < 1 || wanted.value() < LOOSE || wanted.measure(mean) <= wanted.value()) {
                break;
            }
            share = Math.max(LEAST_SHARE, 0.9 * mean.value() / (with.value() + without.value() + wanted.floor()));
        }
        return mean;
    }

    private Estimate meanLevel(StationarySolver stationary, int position, Method method, Tolerance tolerance) {
        StationarySummary summary = stationary
                .solve(
                        FluidModel.of(model.upTo(position), model.outputRate()),
                        new StationaryQuery(List.of(), List.of(), List.of(), List.of(), tolerance, method))
                .summary();
        return new Estimate(summary.meanLevel(), summary.meanLevelError());
    }

    /** A grid that nobody named is only missed in a warning. */
    private void leaveOutLevels(String cause) {
        List<Double> named = query.levels();
        String reason = "The tails of this class's backlog are left out: " + cause;
        if (named == null || !named.isEmpty()) {
            warnings.add(reason);
            withoutLevels = named == null ? null : reason;
        }
    }

    private List<Delay> delayRows(List<Estimate> tails) {
        judged.addAll(tails);
        return IntStream.range(0, delays.length)
                .mapToObj(at -> new Delay(delays[at], tails.get(at)))
                .toList();
    }

    private ClassResult.Summary summary(Estimate meanLevel) {
        if (query.judgesMeans()) {
            judged.add(meanLevel);
        }
        return new ClassResult.Summary(
                ownRate,
                ownRate / model.outputRate(),
                merged.load(),
                meanLevel,
                ownRate > 0 ? meanLevel.times(1 / ownRate) : null);
    }
}
