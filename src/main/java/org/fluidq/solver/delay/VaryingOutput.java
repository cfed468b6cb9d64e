package org.fluidq.solver.delay;

import java.util.Collections;
import java.util.List;
import org.fluidq.chain.Chain;
import org.fluidq.chain.ChainBuilder;
import org.fluidq.chain.ChainSize;
import org.fluidq.chain.Phase;
import org.fluidq.chain.PhaseLimits;
import org.fluidq.model.FluidModel;
import org.fluidq.model.Source;
import org.fluidq.solver.Estimate;
import org.fluidq.solver.Tolerance;
import org.fluidq.solver.engine.TermCount;
import org.fluidq.walk.Cost;
import org.jspecify.annotations.Nullable;

/** The wait of admitted fluid, first in first out, in a buffer whose output varies. Threads may share one. */
public final class VaryingOutput {

    /** The level ahead takes about so many doublings, with its resolvents, and holds so many matrices. */
    private static final int STEPS = 24;

    private static final int MATRICES = 12;

    private final ServedChain queue;

    /** One of the two, or neither if nothing that is admitted can wait. */
    private final @Nullable UnlimitedDelay unlimited;

    private final @Nullable FiniteDelay finite;

    /** The model must have no thresholds. Its chain has the size of the level's own. */
    public VaryingOutput(FluidModel model, PhaseLimits limits) {
        queue = queue(model, limits);
        Double size = model.bufferSize();
        unlimited = size == null ? new UnlimitedDelay(queue, limits) : null;
        finite = size != null && size > 0 && queue.fills() && queue.chain().mean(Phase::outputRate) > 0
                ? new FiniteDelay(queue, size, limits)
                : null;
    }

    /** About what the level ahead of the fluid costs, on a chain of some size; see {@link Cost}. */
    public static double cost(ChainSize size, PhaseLimits limits) {
        return Cost.ofDoublings(size, STEPS, MATRICES, limits);
    }

    /** The share of admitted fluid that waits longer than each delay. */
    public List<Estimate> tails(double[] delays, Tolerance tolerance) {
        if (unlimited != null) {
            return unlimited.tails(delays, tolerance, new TermCount(UnlimitedDelay.SERIES));
        }
        return finite != null ? finite.tails(delays, tolerance) : Collections.nCopies(delays.length, queue.nothing());
    }

    /** The raw moments from order 1 to the highest. Empty for a finite buffer. */
    public List<Estimate> moments(int highest) {
        return unlimited == null ? List.of() : unlimited.moments(highest);
    }

    public long bytes() {
        return unlimited != null ? unlimited.bytes() : queue.bytes() + (finite == null ? 0 : finite.bytes());
    }

    private static ServedChain queue(FluidModel model, PhaseLimits limits) {
        Source output = model.output();
        if (output == null) {
            return ServedChain.ofOutputRates(Chain.of(model, limits));
        }
        ChainBuilder builder = new ChainBuilder(Chain.NEGLIGIBLE, limits);
        return ServedChain.independent(
                builder.build(output).map(Phase::asOutput), builder.build(model.source()), builder);
    }
}
