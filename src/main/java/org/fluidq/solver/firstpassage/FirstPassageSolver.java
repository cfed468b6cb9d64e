package org.fluidq.solver.firstpassage;

import org.fluidq.chain.PhaseLimits;
import org.fluidq.model.FluidModel;
import org.fluidq.solver.SolverCache;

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
        return new ExactPassage(cache, limits, model, query).solve();
    }
}
