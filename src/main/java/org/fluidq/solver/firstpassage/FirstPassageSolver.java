package org.fluidq.solver.firstpassage;

import java.util.List;
import org.fluidq.chain.PhaseLimits;
import org.fluidq.model.FluidModel;
import org.fluidq.numerics.Effort;
import org.fluidq.numerics.PublicApi;
import org.fluidq.solver.SolverCache;
import org.fluidq.solver.engine.Chooser;
import org.fluidq.solver.engine.Method;
import org.fluidq.solver.scenario.FromStart;

/** The time until the level first reaches a mark, from any start and at any load. Safe to share between threads. */
@PublicApi
public final class FirstPassageSolver {

    private static final List<Method<FromStart<FirstPassageQuery>, FirstPassageResult>> METHODS =
            List.of(new PassageByTransform(), new PassageByPaths());

    private final SolverCache cache;
    private final PhaseLimits limits;

    public FirstPassageSolver(SolverCache cache, PhaseLimits limits) {
        this.cache = cache;
        this.limits = limits;
    }

    public Effort effort() {
        return limits.effort();
    }

    /** A solver with the same cache and limits on phases, for another effort. */
    public FirstPassageSolver with(Effort effort) {
        return new FirstPassageSolver(cache, limits.with(effort));
    }

    public FirstPassageResult solve(FluidModel model, FirstPassageQuery query) {
        model.requireNoThresholds("a first passage");
        FromStart<FirstPassageQuery> task = task(model, query);
        query.mark().requireAhead(model, query.initial());
        return new Chooser<>(METHODS, task).answer();
    }

    /** Whether so many queries like this one are to be sampled. Refuses them if no method can afford them. */
    public boolean isSampled(FluidModel model, FirstPassageQuery query, int solves) {
        FromStart<FirstPassageQuery> task = task(model, query);
        boolean sampled = new Chooser<>(METHODS, task).samples(solves);
        if (!sampled) {
            PassageByTransform.requireAffordable(task, solves);
        }
        return sampled;
    }

    private FromStart<FirstPassageQuery> task(FluidModel model, FirstPassageQuery query) {
        query.initial().requireWithin(model);
        return new FromStart<>(
                cache,
                limits,
                model,
                query.initial(),
                query,
                query.method() != FirstPassageQuery.Method.AUTO,
                query.samplingTolerance().equals(query.tolerance()));
    }
}
