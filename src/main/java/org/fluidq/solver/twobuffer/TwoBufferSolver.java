package org.fluidq.solver.twobuffer;

import org.fluidq.chain.Chain;
import org.fluidq.chain.Chain.Depth;
import org.fluidq.chain.PhaseLimits;
import org.fluidq.model.Credit;
import org.fluidq.model.FluidModel;
import org.fluidq.model.Refusal;
import org.fluidq.numerics.PublicApi;
import org.fluidq.solver.SolverCache;
import org.fluidq.solver.SolverCache.Lease;
import org.fluidq.solver.level.ModelWork;
import org.fluidq.solver.stationary.StationarySolver;

/** Computes the long-run joint law of a data buffer and a credit buffer. One solver serves any number of threads. */
@PublicApi
public final class TwoBufferSolver {

    /** A contour on fewer phases is quick, however deep the chain is cut. */
    private static final int FEW_PHASES = 100;

    /** The chain is first cut at this share of the tolerance, which is enough for tails down to about 1e-4. */
    private static final double FIRST_CUT = 1e-11;

    /** With a larger relative error than this, an answer does not tell how much deeper the cut must be. */
    private static final double UNRESOLVED = 0.1;

    private record Key(FluidModel model, Credit credit, Depth depth, PhaseLimits limits) {}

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
        try (Lease<ModelWork> lease = ModelWork.lease(cache, model, limits)) {
            ModelWork deepest = lease.entry();
            return gainsByShallowCut(deepest) ? deepening(deepest, credit, query) : solve(deepest, credit, query);
        }
    }

    /** Cuts the chain deeper while the tolerance is missed, the error falls and the contour can take the phases. */
    private TwoBufferResult deepening(ModelWork deepest, Credit credit, TwoBufferQuery query) {
        double tolerance = query.tolerance().value();
        ModelWork work = cut(deepest, Math.min(FIRST_CUT * tolerance, Depth.shallowest(deepest.model(), limits)));
        TwoBufferResult result = solve(work, credit, query);
        while (worstError(result) > tolerance && work.depth().negligible() > Chain.NEGLIGIBLE) {
            double share = worstError(result) < UNRESOLVED ? tolerance / worstError(result) : FIRST_CUT;
            work = cut(deepest, work.depth().negligible() * share / 100);
            if (!ContourLaw.takes(work.size().phases(), limits.effort())) {
                break;
            }
            double before = worstError(result);
            result = solve(work, credit, query);
            if (before < UNRESOLVED && worstError(result) > before / 2) {
                break;
            }
        }
        return result;
    }

    private TwoBufferResult solve(ModelWork work, Credit credit, TwoBufferQuery query) {
        Key key = new Key(work.model(), credit, work.depth(), limits);
        try (Lease<Solution> lease = cache.lease(Solution.class, key, () -> prepare(work, credit))) {
            return new JointMeasures(lease.entry().buffer, credit, lease.entry().law, query).result(lease.hit());
        }
    }

    private Solution prepare(ModelWork work, Credit credit) {
        DataBuffer buffer = new DataBuffer(work, stationary);
        buffer.requireStable(credit);
        return new Solution(buffer, law(buffer, credit));
    }

    /** The contour's time goes with the cube of the phases. */
    private static boolean gainsByShallowCut(ModelWork deepest) {
        return Depth.matters(deepest.model())
                && deepest.size().phases() > FEW_PHASES
                && !DataBuffer.hasOneDrain(deepest);
    }

    /** At a power of 10, so that similar queries share their work. */
    private static ModelWork cut(ModelWork deepest, double negligible) {
        double rounded = Math.pow(10, Math.floor(Math.log10(negligible)));
        return deepest.at(deepest.depth().at(Math.max(Chain.NEGLIGIBLE, rounded)));
    }

    private static double worstError(TwoBufferResult result) {
        return result.report().precision().worstError();
    }

    private static TwoBufferLaw law(DataBuffer buffer, Credit credit) {
        if (!DataBuffer.hasOneDrain(buffer.work())) {
            return new ContourLaw(buffer, credit);
        }
        Chain chain = buffer.chain();
        return chain.size() == 2 && chain.cutMass() == 0
                ? new OnOffLaw(buffer, credit)
                : new OneDrainLaw(buffer, credit);
    }
}
