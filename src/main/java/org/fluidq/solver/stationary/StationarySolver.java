package org.fluidq.solver.stationary;

import java.util.List;
import org.fluidq.chain.Chain;
import org.fluidq.chain.ChainSize;
import org.fluidq.chain.PhaseLimits;
import org.fluidq.model.FluidModel;
import org.fluidq.model.Refusal;
import org.fluidq.numerics.Effort;
import org.fluidq.numerics.PublicApi;
import org.fluidq.numerics.Work;
import org.fluidq.solver.SolverCache;
import org.fluidq.solver.SolverCache.Lease;
import org.fluidq.solver.engine.Chooser;
import org.fluidq.solver.level.ModelWork;

/** Computes the long-run law of a buffer's level, for any model. One solver serves any number of threads. */
@PublicApi
public final class StationarySolver {

    /** Every method, in the order in which the {@link Chooser} weighs them. */
    private static final List<StationaryMethod> METHODS = List.of(
            new DirectMethod(),
            new AnickMitraSondhiMethod(),
            new UnlimitedMethod(),
            new RescaledMethod(),
            new DoublingMethod(),
            new BarbotSericolaMethod(),
            new ThresholdMethod(),
            new SampledMethod(),
            new ApproximateMethod());

    private static final int SMALL_CHAIN = 150;

    private final SolverCache cache;
    private final PhaseLimits limits;

    public StationarySolver(SolverCache cache, PhaseLimits limits) {
        this.cache = cache;
        this.limits = limits;
    }

    /** A solver with the same cache and limits on phases, for another effort. */
    public StationarySolver with(Effort effort) {
        return new StationarySolver(cache, limits.with(effort));
    }

    public Effort effort() {
        return limits.effort();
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
        } catch (Refusal refusal) {
            throw ApproximateMethod.suggestedIn(refusal, model, query);
        }
    }

    /**
     * What an exact answer would cost, for a caller who plans many solves and could have them sampled instead. It is 0
     * for a model that is small or is no sum of sources. Nothing is solved.
     */
    public double exactCost(FluidModel model, StationaryQuery query) {
        return isLargeSum(model) ? Work.briefly(() -> firstChoice(model, query).exactCost()) : 0;
    }

    /** Whether so many queries like this one, in one request, are to be sampled. Nothing is solved. */
    public boolean isSampled(FluidModel model, StationaryQuery query, int solves) {
        return query.method() == StationaryQuery.Method.SIMULATION
                || (isLargeSum(model)
                        && Work.briefly(() -> firstChoice(model, query).samples(solves)));
    }

    private boolean isLargeSum(FluidModel model) {
        return ChainSize.isProduct(model)
                && model.thresholds().isEmpty()
                && ChainSize.estimate(model, Chain.NEGLIGIBLE, limits).phases() > SMALL_CHAIN;
    }

    private Chooser<Problem, StationaryResult> firstChoice(FluidModel model, StationaryQuery query) {
        return new DepthChoice(METHODS, new ModelWork(model, limits), query).firstChoice();
    }

    private static void requireAnswerable(FluidModel model, StationaryQuery query) {
        model.source().requireStates(query.states());
        if (query.phaseType()
                && (model.bufferSize() != null || !model.thresholds().isEmpty())) {
            throw new Refusal(
                    Refusal.Reason.UNSUPPORTED,
                    "The level is phase-type only in an unlimited buffer without thresholds. Leave out phaseType.");
        }
        if (query.asksDelays()
                && !model.hasConstantOutput()
                && !model.thresholds().isEmpty()) {
            throw new Refusal(
                    Refusal.Reason.UNSUPPORTED,
                    "With thresholds, the distribution of the delay needs a constant outputRate, the same at every level."
                            + " Ask for levels instead of delays; the summary still has meanDelay.");
        }
    }
}
