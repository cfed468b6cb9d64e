package org.fluidq.solver.sampling;

import java.util.function.IntToDoubleFunction;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.apache.commons.statistics.distribution.PoissonDistribution;
import org.fluidq.chain.Chain;
import org.fluidq.chain.ChainSize;
import org.fluidq.chain.PhaseLimits;
import org.fluidq.model.FluidModel;
import org.fluidq.model.OnOffSource;
import org.fluidq.model.QueueSource;
import org.fluidq.model.Source;

/** What a solver needs to know of sampling before it draws a path. */
public final class Sampling {

    /** What every sampled answer says. */
    public static final String WARNING =
            "The answer was sampled. Each error is four standard errors, or more where few paths carry the sum.";

    private Sampling() {}

    /** Whether a model is of a kind that can be sampled. A queue or a qbd without an end is, but only in a sum. */
    public static boolean takes(FluidModel model) {
        return (model.source().isFinite() || ChainSize.isProduct(model))
                && model.thresholds().isEmpty();
    }

    /** The long-run probability of each state of a source that has states, without the chain of all its copies. */
    public static IntToDoubleFunction stateLaw(Source source, PhaseLimits limits) {
        if (source instanceof OnOffSource onOff) {
            double on = Math.min(1, Chain.whole(onOff.withCount(1), limits).stateProbability(1));
            return BinomialDistribution.of(onOff.count(), on)::probability;
        }
        if (source instanceof QueueSource queue && queue.isFlows()) {
            return PoissonDistribution.of(queue.offeredServers())::probability;
        }
        return Chain.whole(source, limits)::stateProbability;
    }
}
