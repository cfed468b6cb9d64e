package org.fluidq.solver.firstpassage;

import org.fluidq.chain.PhaseLimits;
import org.fluidq.model.FluidModel;
import org.fluidq.solver.SolverCache;
import org.fluidq.solver.firstpassage.FirstPassageQuery.Method;
import org.fluidq.solver.sampling.SamplingChoice;

/** The time until the level first reaches a mark, from any start and at any load. Safe to share between threads. */
public final class FirstPassageSolver {

    private final SolverCache cache;
    private final PhaseLimits limits;

    public FirstPassageSolver(SolverCache cache, PhaseLimits limits) {
        this.cache = cache;
        this.limits = limits;
    }

    public FirstPassageResult solve(FluidModel model, FirstPassageQuery query) {
        model.requireNoThresholds("a first passage");
        query.initial().requireWithin(model);
        query.mark().requireAhead(model, query.initial());
        if (query.method() == Method.SIMULATION) {
            new SamplingChoice(model, query.initial(), limits).requirePossible();
        }
        boolean given = query.samplingTolerance().equals(query.tolerance());
        boolean sampled = query.method() == Method.SIMULATION
                || (query.method() == Method.AUTO
                        && SamplingChoice.prefersPaths(
                                exactCost(model, query), given, () -> new PassageByPaths(model, query, limits).cost()));
        return sampled
                ? new PassageByPaths(model, query, limits).solve()
                : new ExactPassage(cache, limits, model, query).solve();
    }

    /** What an exact answer would cost, for a caller who plans many solves; see {@link SamplingChoice#exactCost}. */
    public double exactCost(FluidModel model, FirstPassageQuery query) {
        return new SamplingChoice(model, query.initial(), limits)
                .exactCost(new ExactPassage(cache, limits, model, query)::cost);
    }
}
