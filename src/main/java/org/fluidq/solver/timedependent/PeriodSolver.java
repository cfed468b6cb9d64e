package org.fluidq.solver.timedependent;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import org.fluidq.chain.PhaseLimits;
import org.fluidq.chain.started.Stages;
import org.fluidq.model.FluidModel;
import org.fluidq.solver.Estimate;
import org.fluidq.solver.Precision;
import org.fluidq.solver.Precision.ErrorKind;
import org.fluidq.solver.Report;
import org.fluidq.solver.SolverCache;
import org.fluidq.solver.SolverCache.Lease;
import org.fluidq.solver.timedependent.Inversion.Target;
import org.fluidq.solver.timedependent.PeriodResult.Point;
import org.fluidq.solver.timedependent.PeriodTransform.Tails;

/** The lengths of the busy periods, idle periods and busy cycles of a stable buffer. Safe to share between threads. */
public final class PeriodSolver {

    /** The share of the tolerance that cutting phases may take. */
    private static final double CUT_SHARE = 0.02;

    private static final Estimate CERTAIN = new Estimate(1, 0);

    private record Key(FluidModel model, double horizon, double tolerance) {}

    /** The transforms of all three periods at the points of one horizon. */
    private record Samples(KernelTable<Tails> table, long otherBytes) implements SolverCache.Entry {

        static Samples of(Key key, PeriodTransform transform) {
            return new Samples(
                    transform.table(Stages.of(key.model), key.horizon, key.tolerance),
                    key.model.bytes() + transform.phases().bytes());
        }

        Inversion<Tails> inversion(PeriodQuery query, Tally tally) {
            return new Inversion<>(
                    table,
                    (tails, s, curves) -> tails.of(query.period()),
                    1,
                    query.tolerance().value(),
                    tally);
        }

        @Override
        public long bytes() {
            return otherBytes + table.bytes();
        }
    }

    private final SolverCache cache;
    private final PhaseLimits limits;

    public PeriodSolver(SolverCache cache, PhaseLimits limits) {
        this.cache = cache;
        this.limits = limits;
    }

    public PeriodResult solve(FluidModel model, PeriodQuery query) {
        SortedMap<Double, List<Double>> horizons = Horizons.of(query.times());
        Tally tally = new Tally();
        Periods periods = periods(model, tally);
        PeriodTransform transform = periods.cutTo(CUT_SHARE * query.tolerance().value());
        Map<Double, Estimate> tails = new HashMap<>(Map.of(0.0, CERTAIN));
        horizons.forEach((horizon, times) -> {
            if (horizon > 0) {
                Key key = new Key(model, horizon, query.tolerance().value());
                try (Lease<Samples> lease = cache.lease(Samples.class, key, () -> Samples.of(key, transform))) {
                    lease.entry()
                            .inversion(query, tally)
                            .run(targets(times), Double.POSITIVE_INFINITY)
                            .forEach((target, tail) -> tails.put(target.time(), transform.estimate(tail)));
                }
            }
        });

        List<Point> points = query.times().stream()
                .map(time -> new Point(time, Objects.requireNonNull(tails.get(time))))
                .toList();
        Precision precision = Precision.of(
                "transform",
                query.tolerance(),
                tails.values(),
                ErrorKind.ESTIMATE,
                tally.terms(),
                transform.phases().size());
        return new PeriodResult(
                points, periods.meanBusy(), periods.meanIdle(), new Report(precision, tally.cacheUse(), List.of()));
    }

    private Periods periods(FluidModel model, Tally tally) {
        try (Lease<Periods> lease = cache.lease(Periods.class, model, () -> new Periods(model, limits, tally))) {
            tally.noteLease(lease.hit());
            return lease.entry();
        }
    }

    private static List<Target> targets(List<Double> times) {
        return times.stream().map(time -> new Target(0, time)).toList();
    }
}
