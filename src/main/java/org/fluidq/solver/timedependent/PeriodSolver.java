package org.fluidq.solver.timedependent;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.fluidq.chain.PhaseLimits;
import org.fluidq.model.FluidModel;
import org.fluidq.model.Refusal;
import org.fluidq.numerics.PublicApi;
import org.fluidq.numerics.Work;
import org.fluidq.numerics.inversion.Inversion;
import org.fluidq.numerics.inversion.Target;
import org.fluidq.numerics.inversion.Transform;
import org.fluidq.solver.Estimate;
import org.fluidq.solver.Precision.ErrorKind;
import org.fluidq.solver.Report;
import org.fluidq.solver.SolverCache;
import org.fluidq.solver.SolverCache.Lease;
import org.fluidq.solver.engine.ReportBuilder;
import org.fluidq.solver.engine.TermCount;
import org.fluidq.solver.scenario.Tolerances;
import org.fluidq.solver.timedependent.PeriodResult.Point;
import org.fluidq.solver.timedependent.transform.PeriodTransform;
import org.fluidq.solver.timedependent.transform.Periods;

/** The lengths of the busy periods, idle periods and busy cycles of a stable buffer. Safe to share between threads. */
@PublicApi
public final class PeriodSolver {

    /** The share of the tolerance that cutting phases may take. */
    private static final double CUT_SHARE = 0.02;

    private static final Estimate CERTAIN = new Estimate(1, 0);

    private record Key(FluidModel model, double allowance) {}

    private final SolverCache cache;
    private final PhaseLimits limits;

    public PeriodSolver(SolverCache cache, PhaseLimits limits) {
        this.cache = cache;
        this.limits = limits;
    }

    public PeriodResult solve(FluidModel model, PeriodQuery query) {
        model.requireNoThresholds("busy periods");
        if (query.times().isEmpty()) {
            throw Refusal.invalid("times", "must have at least one time");
        }
        TermCount terms = new TermCount("transform");
        Periods periods = periods(model, terms);
        Key key = new Key(model, CUT_SHARE * Tolerances.leastError(query.tolerance()));
        try (Lease<PeriodTransform> lease =
                cache.lease(PeriodTransform.class, key, () -> periods.cutTo(key.allowance))) {
            Transform curves = lease.entry().curves(terms);
            Map<Double, Estimate> tails = new HashMap<>(Map.of(0.0, CERTAIN));
            new Inversion(query.tolerance().value(), limits.effort())
                    .invert(curves, targets(query))
                    .forEach((target, tail) ->
                            tails.put(target.time(), lease.entry().estimate(tail)));

            List<Point> points = query.times().stream()
                    .map(time -> new Point(time, Objects.requireNonNull(tails.get(time))))
                    .toList();
            Report report = new ReportBuilder(query.tolerance())
                    .judge(tails.values())
                    .build(terms, ErrorKind.ESTIMATE, curves.phases());
            return new PeriodResult(points, periods.meanBusy(), periods.meanIdle(), report);
        }
    }

    private Periods periods(FluidModel model, TermCount terms) {
        try (Lease<Periods> lease =
                cache.lease(Periods.class, model, () -> Work.briefly(() -> new Periods(model, limits)))) {
            terms.noteLease(lease.hit());
            return lease.entry();
        }
    }

    private static List<Target> targets(PeriodQuery query) {
        int curve = switch (query.period()) {
            case BUSY -> 0;
            case IDLE -> 1;
            case CYCLE -> 2;
        };
        return query.times().stream()
                .filter(time -> time > 0)
                .distinct()
                .map(time -> Tolerances.target(query.tolerance(), curve, time, 1))
                .toList();
    }
}
