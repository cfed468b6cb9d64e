package org.fluidq.solver.timedependent;

import java.util.function.Supplier;
import org.fluidq.chain.PhaseLimits;
import org.fluidq.model.FluidModel;
import org.fluidq.solver.CacheUse;
import org.fluidq.solver.Report;
import org.fluidq.solver.SolverCache;
import org.fluidq.solver.SolverCache.Lease;
import org.fluidq.solver.scenario.FromStart;

/** A whole answer. Each level takes matrix work at every sample, which a dashboard that repeats its request is spared. */
record KeptTimeline(Key key, TransientResult result) implements SolverCache.Entry {

    private static final int BYTES_PER_ROW = 160;

    record Key(FluidModel model, TransientQuery query, PhaseLimits limits) {}

    /** The answer that was kept for a request, or else a new one. */
    static TransientResult orSolve(FromStart<TransientQuery> task, Supplier<TransientResult> solve) {
        Key key = new Key(task.model(), task.query(), task.limits());
        try (Lease<KeptTimeline> lease =
                task.cache().lease(KeptTimeline.class, key, () -> new KeptTimeline(key, solve.get()))) {
            return lease.hit() ? lease.entry().reused() : lease.entry().result;
        }
    }

    @Override
    public long bytes() {
        long rows = (long) result.points().size() * (1 + key.query.states().size())
                + result.timeline().size()
                + result.quantiles().size();
        return key.model.bytes() + key.query.initial().bytes() + BYTES_PER_ROW * rows;
    }

    private TransientResult reused() {
        Report report = result.report();
        return new TransientResult(
                result.points(),
                result.timeline(),
                result.quantiles(),
                new Report(report.precision(), new CacheUse(true, report.cache().terms(), 0), report.warnings()));
    }
}
