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

    private record Solution(DataBuffer buffer, DataLaws laws, long fixedBytes) implements SolverCache.Entry {
        @Override
        public long bytes() {
            return fixedBytes + laws.bytes();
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
     * @throws Refusal if either buffer is unstable, the data buffer is finite, or the source has a still phase or more
     *     than one draining phase
     */
    public TwoBufferResult solve(FluidModel model, Credit credit, TwoBufferQuery query) {
        model.source().requireStates(query.states());
        try (Lease<Solution> lease =
                cache.lease(Solution.class, new Key(model, credit), () -> prepare(model, credit))) {
            return new JointLaw(lease.entry().buffer(), credit, lease.entry().laws(), query).result(lease.hit());
        }
    }

    private Solution prepare(FluidModel model, Credit credit) {
        try (Lease<ModelWork> lease = ModelWork.lease(cache, model, limits)) {
            return prepare(lease.entry(), credit);
        }
    }

    private Solution prepare(ModelWork work, Credit credit) {
        FluidModel model = work.model();
        DataBuffer buffer = DataBuffer.of(work);
        buffer.requireStable(credit);
        Chain chain = buffer.chain();
        DataLaws laws = chain.size() == 2 && chain.cutMass() == 0
                ? new OnOffLaws(chain, buffer.drainingPhase(), credit)
                : new GeneralLaws(work, buffer.drainingPhase(), credit, stationary);
        return new Solution(buffer, laws, model.bytes() + chain.bytes());
    }
}
