package org.fluidq.chain.started;

import org.fluidq.chain.PhaseLimits;
import org.fluidq.chain.Phases;
import org.fluidq.model.FluidModel;
import org.fluidq.model.Initial;

/**
 * A source from a given start up to a horizon: the phases that it may well visit by then, and its law at time 0. Unlike
 * a {@link org.fluidq.chain.Chain} it need not be irreducible, and it may start where the long run hardly ever is.
 *
 * @param cutError the most that cutting phases changes any probability up to the horizon
 * @param proved whether that is a bound, as it is unless it rests on an estimate of a stationary law's far tail
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record StartedChain(Phases phases, double[] law, double cutError, boolean proved) {

    /** The chain of a model's input and output together, cut as far as an allowance for {@link #cutError} permits. */
    public static StartedChain of(
            FluidModel model, Initial initial, double horizon, double allowance, PhaseLimits limits) {
        return new StartedChainBuilder(initial.stateLaw(), horizon, allowance, limits).build(model);
    }

    public long bytes() {
        return phases.bytes() + 8L * law.length;
    }

    StartedChain select(Cut cut) {
        return new StartedChain(phases.select(cut.kept()), cut.restrict(law), cutError + cut.error(), proved);
    }
}
