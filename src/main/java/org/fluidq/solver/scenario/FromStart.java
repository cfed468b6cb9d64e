package org.fluidq.solver.scenario;

import java.util.function.DoubleSupplier;
import org.fluidq.chain.ChainSize;
import org.fluidq.chain.PhaseLimits;
import org.fluidq.model.FluidModel;
import org.fluidq.model.Initial;
import org.fluidq.model.Refusal;
import org.fluidq.numerics.Effort;
import org.fluidq.numerics.Work;
import org.fluidq.solver.Memo;
import org.fluidq.solver.SolverCache;
import org.fluidq.solver.engine.Chooser;
import org.fluidq.solver.engine.Task;
import org.fluidq.solver.sampling.Sampling;

/**
 * A query about what happens to a model from a given start.
 *
 * @param insists whether the query names its method
 * @param exactCost kept, as finding it builds a chain
 */
public record FromStart<Q>(
        SolverCache cache,
        PhaseLimits limits,
        FluidModel model,
        Initial initial,
        Q query,
        boolean insists,
        boolean pathsCompete,
        Memo<Double> exactCost)
        implements Task {

    /** A chain of up to so many phases is solved exactly if that fits into the effort, whatever paths would cost. */
    private static final int SMALL_CHAIN = 150;

    /** The estimate of a chain's size tends to be high, by less than this factor. */
    private static final int OVERESTIMATE = 4;

    /** How deep a chain for a start is first built. */
    private static final double NEGLIGIBLE = 1e-30;

    public FromStart(
            SolverCache cache,
            PhaseLimits limits,
            FluidModel model,
            Initial initial,
            Q query,
            boolean insists,
            boolean pathsCompete) {
        this(cache, limits, model, initial, query, insists, pathsCompete, new Memo<>());
    }

    @Override
    public Effort effort() {
        return limits.effort();
    }

    /** Only a simulation can be asked for in vain. */
    @Override
    public Refusal unsupported() {
        return new Refusal(
                Refusal.Reason.UNSUPPORTED,
                "Method simulation needs finite sources that start in their stationary law. Leave out"
                        + " initial.state and initial.probabilities, give a queue maxCustomers, or use method auto.");
    }

    /** Unless they are asked for, paths are drawn only for a sum of sources. */
    public boolean takesPaths() {
        return Sampling.takes(model) && startsStationary() && (insists || ChainSize.isProduct(model));
    }

    /** The cost of paths as the chooser should weigh it. */
    public double costOfPaths(DoubleSupplier cost) {
        return phases() > SMALL_CHAIN ? cost.getAsDouble() : Double.POSITIVE_INFINITY;
    }

    /** The same for an exact method, which builds the chain to find it. One that is asked for is not weighed. */
    public double costOfExact(DoubleSupplier cost) {
        if (insists) {
            return 0;
        }
        return ChainSize.isProduct(model) && phases() > OVERESTIMATE * (double) limits.sparse()
                ? Double.POSITIVE_INFINITY
                : exactCost.get(() -> Work.briefly(cost::getAsDouble));
    }

    /** Refuses an exact answer whose cost is well past the effort. Past the limits, they give their own reasons. */
    public void requireAffordable(double cost) {
        if (cost > Chooser.LEEWAY * effort().operations() && Double.isFinite(cost)) {
            throw new Refusal(
                    Refusal.Reason.TOO_LARGE,
                    "An exact answer would take about " + Refusal.number(Math.ceil(cost / 1e9)) + " seconds. "
                            + (Sampling.takes(model) && !startsStationary()
                                    ? "Leave out initial.state and initial.probabilities, so that the model can be sampled, or ask"
                                    : "Ask")
                            + " for fewer or earlier times, or use fewer sources, servers or customers. The method"
                            + " transform tries whatever the cost.");
        }
    }

    private boolean startsStationary() {
        return initial.state() == null && initial.probabilities() == null;
    }

    private double phases() {
        return ChainSize.estimate(model, NEGLIGIBLE, limits).phases();
    }
}
