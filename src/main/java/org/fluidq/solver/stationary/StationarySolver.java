package org.fluidq.solver.stationary;

import java.util.Iterator;
import java.util.Objects;
import java.util.function.Supplier;
import org.fluidq.chain.MeanRates;
import org.fluidq.chain.PhaseLimits;
import org.fluidq.model.FluidModel;
import org.fluidq.model.Refusal;
import org.fluidq.solver.SolverCache;
import org.fluidq.solver.SolverCache.Lease;
import org.fluidq.solver.stationary.StationaryQuery.Method;
import org.fluidq.solver.stationary.closedform.BnBallotSum;
import org.fluidq.solver.stationary.closedform.Mm1Queue;
import org.fluidq.solver.stationary.law.LevelLaw;
import org.fluidq.solver.stationary.law.TermCount;
import org.fluidq.solver.stationary.series.BnRecursion;

/** Computes the long-run law of a buffer's level, for any model. One solver serves any number of threads. */
public final class StationarySolver {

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
        boolean asked = query.method() == Method.CLOSED_FORM;
        return Mm1Queue.of(model)
                .filter(queue -> asked || (query.method() == Method.AUTO && queue.prefersClosedForm()))
                .filter(queue -> queue.canFill() && !Objects.equals(model.bufferSize(), 0.0))
                .map(queue -> byClosedForm(model, queue, query))
                .orElseGet(() -> byChain(model, query));
    }

    private StationaryResult byChain(FluidModel model, StationaryQuery query) {
        try (Lease<ChainSolution> lease =
                cache.lease(ChainSolution.class, model, () -> new ChainSolution(model, limits))) {
            TermCount effort = new TermCount(BnRecursion.METHOD);
            Iterator<Supplier<LevelLaw>> methods =
                    lease.entry().methods(query, effort).iterator();
            StationaryResult result;
            do {
                result = new Answer(
                                model.bufferSize(),
                                query,
                                lease.entry().facts(),
                                methods.next().get())
                        .result(effort, lease.hit());
            } while (!result.report().precision().toleranceMet() && methods.hasNext());
            return result;
        }
    }

    private StationaryResult byClosedForm(FluidModel model, Mm1Queue queue, StationaryQuery query) {
        try (Lease<ClosedFormSolution> lease = cache.lease(
                ClosedFormSolution.class,
                model,
                () -> new ClosedFormSolution(queue, MeanRates.of(model, limits), model.bufferSize()))) {
            TermCount effort = new TermCount(BnBallotSum.METHOD);
            return new Answer(
                            model.bufferSize(),
                            query,
                            lease.entry().facts(),
                            lease.entry().law(effort))
                    .result(effort, lease.hit());
        }
    }

    private static void requireAnswerable(FluidModel model, StationaryQuery query) {
        model.source().requireStates(query.states());
        if (query.method() == Method.CLOSED_FORM && Mm1Queue.of(model).isEmpty()) {
            throw new Refusal(
                    Refusal.Reason.UNSUPPORTED,
                    "Method closedForm is for an M/M/1 source alone: a queue with exponential arrivals and service, one"
                            + " server, no maxCustomers and a constant outputRate. Method auto solves this model.");
        }
        if (!query.delays().isEmpty() && model.outputRate() == null) {
            throw new Refusal(
                    Refusal.Reason.UNSUPPORTED,
                    "The distribution of the delay needs a constant outputRate. With an output that varies, ask for"
                            + " levels instead of delays; the summary still has meanDelay.");
        }
    }
}
