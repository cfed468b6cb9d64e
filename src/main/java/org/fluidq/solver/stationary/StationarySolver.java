package org.fluidq.solver.stationary;

import java.util.List;
import org.fluidq.chain.Chain;
import org.fluidq.chain.ChainSize;
import org.fluidq.chain.PhaseLimits;
import org.fluidq.model.FluidModel;
import org.fluidq.model.Refusal;
import org.fluidq.numerics.Work;
import org.fluidq.solver.SolverCache;
import org.fluidq.solver.SolverCache.Lease;
import org.fluidq.solver.stationary.closedform.AnickMitraSondhiMethod;
import org.fluidq.solver.stationary.closedform.BarbotSericolaMethod;
import org.fluidq.solver.stationary.finite.DoublingMethod;
import org.fluidq.solver.stationary.law.DirectMethod;
import org.fluidq.solver.stationary.law.ModelWork;
import org.fluidq.solver.stationary.law.StationaryMethod;
import org.fluidq.solver.stationary.sampled.SampledMethod;
import org.fluidq.solver.stationary.series.RescaledMethod;
import org.fluidq.solver.stationary.series.UnlimitedMethod;
import org.fluidq.solver.stationary.thresholds.ThresholdMethod;

/** Computes the long-run law of a buffer's level, for any model. One solver serves any number of threads. */
public final class StationarySolver {

    /** Every method. Of those whose cost is slight the first is taken, and otherwise the cheapest. */
    private static final List<StationaryMethod> METHODS = List.of(
            new DirectMethod(),
            new AnickMitraSondhiMethod(),
            new UnlimitedMethod(),
            new RescaledMethod(),
            new DoublingMethod(),
            new BarbotSericolaMethod(),
            new ThresholdMethod(),
            new SampledMethod());

    private static final int SMALL_CHAIN = 150;

    private final SolverCache cache;
    private final PhaseLimits limits;

    public StationarySolver(SolverCache cache, PhaseLimits limits) {
        this.cache = cache;
        this.limits = limits;
    }

    /**
     * Answers a query.
     *
     * @throws Refusal if the model has no long run, is too large, or does not allow what the query asks
     */
    public StationaryResult solve(FluidModel model, StationaryQuery query) {
        requireAnswerable(model, query);
        try (Lease<ModelWork> lease = ModelWork.lease(cache, model, limits)) {
            return new DepthChoice(METHODS, lease.entry(), query).answer(lease.hit());
        }
    }

    /**
     * What an exact answer would cost, for a caller who plans many solves and could have them sampled instead. It is 0
     * for a model that is small or is no sum of sources. Nothing is solved.
     */
    public double exactCost(FluidModel model, StationaryQuery query) {
        boolean large = ChainSize.isProduct(model)
                && model.thresholds().isEmpty()
                && ChainSize.estimate(model, Chain.NEGLIGIBLE, limits).phases() > SMALL_CHAIN;
        return large
                ? Work.briefly(() -> new DepthChoice(METHODS, new ModelWork(model, limits), query).exactCost())
                : 0;
    }

    private static void requireAnswerable(FluidModel model, StationaryQuery query) {
        model.source().requireStates(query.states());
        if (query.phaseType()
                && (model.bufferSize() != null || !model.thresholds().isEmpty())) {
            throw new Refusal(
                    Refusal.Reason.UNSUPPORTED,
                    "The level is phase-type only in an unlimited buffer without thresholds. Leave out phaseType.");
        }
        if (!query.delays().isEmpty()
                && !model.hasConstantOutput()
                && !model.thresholds().isEmpty()) {
            throw new Refusal(
                    Refusal.Reason.UNSUPPORTED,
                    "With thresholds, the distribution of the delay needs a constant outputRate, the same at every level."
                            + " Ask for levels instead of delays; the summary still has meanDelay.");
        }
    }
}
