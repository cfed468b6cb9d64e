package org.fluidq.solver.timedependent;

import java.util.List;
import org.fluidq.chain.PhaseLimits;
import org.fluidq.model.FluidModel;
import org.fluidq.model.Refusal;
import org.fluidq.numerics.PublicApi;
import org.fluidq.solver.SolverCache;
import org.fluidq.solver.engine.Chooser;
import org.fluidq.solver.engine.Method;
import org.fluidq.solver.scenario.FromStart;

/** The law of the buffer level at given times, from any start and at any load. Safe to share between threads. */
@PublicApi
public final class TransientSolver {

    private static final List<Method<FromStart<TransientQuery>, TransientResult>> METHODS =
            List.of(new ExactTimeline(), new SampledTimeline());

    private final SolverCache cache;
    private final PhaseLimits limits;

    public TransientSolver(SolverCache cache, PhaseLimits limits) {
        this.cache = cache;
        this.limits = limits;
    }

    public TransientResult solve(FluidModel model, TransientQuery query) {
        model.requireNoThresholds("the buffer at a given time");
        if (query.times().isEmpty()) {
            throw Refusal.invalid("times", "must have at least one time");
        }
        query.initial().requireWithin(model);
        model.source().requireStates(query.states());
        FromStart<TransientQuery> task = new FromStart<>(
                cache,
                limits,
                model,
                query.initial(),
                query,
                query.method() != TransientQuery.Method.AUTO,
                query.samplingTolerance().equals(query.tolerance()));
        return new Chooser<>(METHODS, task).answer();
    }
}
