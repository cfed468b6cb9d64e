package org.fluidq.chain.started;

import org.fluidq.chain.PhaseLimits;
import org.fluidq.chain.QbdPhases;
import org.fluidq.model.FluidModel;
import org.fluidq.model.MarkovSource;
import org.fluidq.model.OnOffSource;
import org.fluidq.model.PhaseType;
import org.fluidq.model.QbdSource;
import org.fluidq.model.QueueSource;
import org.fluidq.model.Source;
import org.fluidq.model.Superposition;

/**
 * How regular a duration in a model can be, as a number of Erlang stages. A duration of k phases has a squared
 * coefficient of variation of at least 1/k. Where a source names no durations, they are read from its moves.
 */
public final class Stages {

    /** A source that is written out in the request is within every limit already. */
    private static final PhaseLimits AS_WRITTEN = new PhaseLimits(Integer.MAX_VALUE, Integer.MAX_VALUE);

    private Stages() {}

    public static int of(FluidModel model) {
        Source output = model.output();
        return Math.max(of(model.source()), output == null ? 1 : of(output));
    }

    private static int of(Source source) {
        if (source instanceof OnOffSource onOff) {
            return Math.max(of(onOff.on()), of(onOff.off()));
        }
        if (source instanceof QueueSource queue) {
            return Math.max(of(queue.arrivals()), of(queue.service()));
        }
        if (source instanceof Superposition all) {
            return all.sources().stream().mapToInt(Stages::of).max().orElseThrow();
        }
        if (source instanceof QbdSource qbd) {
            int lastState = qbd.blocks().size() - (qbd.repeatLast() ? 0 : 1);
            return Circulation.longestRun(
                    new QbdPhases(qbd).upTo(lastState, AS_WRITTEN).rates());
        }
        return Circulation.longestRun(((MarkovSource) source).rates());
    }

    private static int of(PhaseType duration) {
        return duration.rates().entries() == 0 ? 1 : duration.phases();
    }
}
