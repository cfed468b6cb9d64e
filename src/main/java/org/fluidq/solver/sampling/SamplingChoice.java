package org.fluidq.solver.sampling;

import java.util.function.DoubleSupplier;
import org.fluidq.chain.ChainSize;
import org.fluidq.chain.PhaseLimits;
import org.fluidq.model.FluidModel;
import org.fluidq.model.Initial;
import org.fluidq.model.Refusal;
import org.fluidq.numerics.Work;
import org.fluidq.walk.Cost;

/**
 * Whether a question about time is sampled. It is decided from the model's size before anything is solved, and no cost
 * counts what is cached, so the same request is always sampled, or never. Costs are those of {@link Cost}.
 */
public final class SamplingChoice {

    /** A chain of up to so many phases is solved exactly if that ends in time, whatever paths would cost. */
    private static final int SMALL_CHAIN = 150;

    /** The estimate of a chain's size tends to be high, by less than this factor. */
    private static final int OVERESTIMATE = 4;

    /** A cost is hardly ever too high by more than this factor. */
    private static final double LEEWAY = 2;

    /** How deep a chain for a start is first built. */
    private static final double NEGLIGIBLE = 1e-30;

    private final FluidModel model;
    private final Initial initial;
    private final PhaseLimits limits;

    public SamplingChoice(FluidModel model, Initial initial, PhaseLimits limits) {
        this.model = model;
        this.initial = initial;
        this.limits = limits;
    }

    /** Refuses a model or a start that cannot be sampled. */
    public void requirePossible() {
        if (!isPossible()) {
            throw new Refusal(
                    Refusal.Reason.UNSUPPORTED,
                    "Method simulation needs finite sources that start in their stationary law. Leave out"
                            + " initial.state and initial.probabilities, give a queue maxCustomers, or use method auto.");
        }
    }

    /**
     * Paths go before an exact method that would not end in time. They compete with it only for a tolerance that was
     * given.
     *
     * @param exactCost finds it by building the chain
     */
    public boolean prefersPaths(DoubleSupplier exactCost, boolean toleranceGiven, DoubleSupplier sampledCost) {
        if (!isPossible() || !ChainSize.isProduct(model)) {
            return false;
        }
        double phases = ChainSize.estimate(model, NEGLIGIBLE, limits).phases();
        double cost =
                phases > OVERESTIMATE * (double) limits.sparse() ? Double.POSITIVE_INFINITY : orInfinite(exactCost);
        return cost > Cost.HIGHEST
                || (toleranceGiven && phases > SMALL_CHAIN && cost > Cost.SLIGHT && sampledCost.getAsDouble() < cost);
    }

    /** Refuses an exact answer whose cost is well past the deadline. Past the limits, they give their own reasons. */
    public void requireTimely(double exactCost) {
        if (exactCost > LEEWAY * Cost.HIGHEST && Double.isFinite(exactCost)) {
            throw new Refusal(
                    Refusal.Reason.TOO_LARGE,
                    "An exact answer would take about " + Refusal.number(Math.ceil(exactCost / 1e9)) + " seconds. "
                            + (Sampling.takes(model) && !isPossible()
                                    ? "Leave out initial.state and initial.probabilities, so that the model can be sampled, or ask"
                                    : "Ask")
                            + " for fewer or earlier times, or use fewer sources, servers or customers. The method"
                            + " transform tries whatever the cost.");
        }
    }

    private static double orInfinite(DoubleSupplier cost) {
        return Refusal.unlessTooLarge(() -> Work.briefly(cost::getAsDouble), refusal -> Double.POSITIVE_INFINITY);
    }

    private boolean isPossible() {
        return Sampling.takes(model) && initial.state() == null && initial.probabilities() == null;
    }
}
