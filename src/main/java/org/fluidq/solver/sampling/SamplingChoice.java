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

    /** A chain of up to so many phases is solved exactly without a look at the cost. */
    private static final int SMALL_CHAIN = 150;

    /** The estimate of a chain's size tends to be high, by less than this factor. */
    private static final int OVERESTIMATE = 4;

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
     * The cost of an exact answer, as far as it bears on the choice: 0 where sampling is no alternative, and infinite past
     * the limits.
     *
     * @param onChain finds it by building the chain
     */
    public double exactCost(DoubleSupplier onChain) {
        if (!isPossible() || !ChainSize.isProduct(model)) {
            return 0;
        }
        double phases = ChainSize.estimate(model, NEGLIGIBLE, limits).phases();
        if (phases <= SMALL_CHAIN || phases > OVERESTIMATE * (double) limits.sparse()) {
            return phases <= SMALL_CHAIN ? 0 : Double.POSITIVE_INFINITY;
        }
        try {
            return Work.briefly(onChain::getAsDouble);
        } catch (Refusal refusal) {
            if (refusal.reason() != Refusal.Reason.TOO_LARGE) {
                throw refusal;
            }
            return Double.POSITIVE_INFINITY;
        }
    }

    /** Paths go before an exact method that would not end in time. They compete with it only for a tolerance that was given. */
    public static boolean prefersPaths(double exactCost, boolean toleranceGiven, DoubleSupplier sampledCost) {
        return exactCost > Cost.HIGHEST
                || (toleranceGiven && exactCost > Cost.SLIGHT && sampledCost.getAsDouble() < exactCost);
    }

    private boolean isPossible() {
        return Sampler.takes(model) && initial.state() == null && initial.probabilities() == null;
    }
}
