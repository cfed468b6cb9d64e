package org.fluidq.solver.firstpassage;

import java.util.function.DoubleSupplier;
import org.fluidq.chain.PhaseLimits;
import org.fluidq.model.FluidModel;
import org.fluidq.solver.Memo;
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
        return isSampled(model, query, 1)
                ? new PassageByPaths(model, query, limits).solve()
                : new ExactPassage(cache, limits, model, query).solve();
    }

    /** Whether so many queries like this one are to be sampled. Refuses them if no method would end in time. */
    public boolean isSampled(FluidModel model, FirstPassageQuery query, int solves) {
        query.initial().requireWithin(model);
        SamplingChoice choice = new SamplingChoice(model, query.initial(), limits);
        if (query.method() == Method.SIMULATION) {
            choice.requirePossible();
        }
        if (query.method() != Method.AUTO) {
            return query.method() == Method.SIMULATION;
        }
        Memo<Double> known = new Memo<>();
        DoubleSupplier exactCost = () -> solves * known.get(new ExactPassage(cache, limits, model, query)::cost);
        boolean given = query.samplingTolerance().equals(query.tolerance());
        if (choice.prefersPaths(exactCost, given, () -> solves * new PassageByPaths(model, query, limits).cost())) {
            return true;
        }
        choice.requireTimely(exactCost.getAsDouble());
        return false;
    }
}
