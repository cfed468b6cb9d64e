package org.fluidq.solver.twobuffer;

import org.fluidq.chain.Chain;
import org.fluidq.chain.PhaseLimits;
import org.fluidq.model.Credit;
import org.fluidq.model.FluidModel;
import org.fluidq.model.Refusal;
import org.fluidq.solver.SolverCache;
import org.fluidq.solver.SolverCache.Lease;
import org.fluidq.solver.stationary.StationarySolver;
import org.fluidq.solver.stationary.law.ModelWork;

/** Computes the long-run joint law of a data buffer and a credit buffer. One solver serves any number of threads. */
public final class TwoBufferSolver {

    private record Key(FluidModel model, Credit credit) {}

    private record Solution(DataBuffer buffer, TwoBufferLaw law) implements SolverCache.Entry {
        @Override
        public long bytes() {
            return buffer.work().bytes() + law.bytes();
        }
    }

    private final SolverCache cache;
    private final PhaseLimits limits;
    private final StationarySolver stationary;

    public TwoBufferSolver(SolverCache cache, PhaseLimits limits) {
        this.cache = cache;
        this.limits = limits;
        this.stationary = new StationarySolver(cache, limits);
    }

    /**
     * Answers a query.
     *
     * @throws Refusal if either buffer is unstable, or the model is too large or has thresholds
     */
    public TwoBufferResult solve(FluidModel model, Credit credit, TwoBufferQuery query) {
        model.requireNoThresholds("two buffers");
        model.source().requireStates(query.states());
        try (Lease<Solution> lease =
                cache.lease(Solution.class, new Key(model, credit), () -> prepare(model, credit))) {
            return new JointMeasures(lease.entry().buffer, credit, lease.entry().law, query).result(lease.hit());
        }
    }

    private Solution prepare(FluidModel model, Credit credit) {
        try (Lease<ModelWork> lease = ModelWork.lease(cache, model, limits)) {
            DataBuffer buffer = new DataBuffer(lease.entry(), stationary);
            buffer.requireStable(credit);
            return new Solution(buffer, law(buffer, credit));
        }
    }

    private static TwoBufferLaw law(DataBuffer buffer, Credit credit) {
        if (!buffer.hasOneDrain()) {
            return new ContourLaw(buffer, credit);
        }
        Chain chain = buffer.chain();
        return chain.size() == 2 && chain.cutMass() == 0
                ? new OnOffLaw(buffer, credit)
                : new OneDrainLaw(buffer, credit);
    }
}
