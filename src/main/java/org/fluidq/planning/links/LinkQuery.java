package org.fluidq.planning.links;

import java.util.List;
import org.fluidq.model.Checks;
import org.fluidq.numerics.PublicApi;
import org.fluidq.trace.MarkovFit;
import org.fluidq.trace.ReadingOptions;
import org.jspecify.annotations.Nullable;

/**
 * What to ask of each link.
 *
 * @param outputRate today's capacity, for the headroom and the dates
 * @param states the most states of each fit, or null for as many as it needs
 * @param secondTarget one that must hold too, such as a loss beside a delay
 * @param bursts null if nothing is known of them
 * @param loadCurves whether each link with bursts gets its {@link LoadCurve}
 */
@PublicApi
public record LinkQuery(
        ReadingOptions reading,
        LinkTarget target,
        @Nullable Double outputRate,
        @Nullable Integer states,
        @Nullable LinkTarget secondTarget,
        @Nullable Bursts bursts,
        Period period,
        boolean loadCurves) {

    public LinkQuery {
        if (outputRate != null) {
            Checks.positive("outputRate", outputRate);
        }
        if (states != null) {
            MarkovFit.requireStates(states);
        }
    }

    /** One target over the whole trace, with nothing known of the bursts. */
    public LinkQuery(ReadingOptions reading, LinkTarget target, @Nullable Double outputRate, @Nullable Integer states) {
        this(reading, target, outputRate, states, null, null, Period.ALL, false);
    }

    public LinkQuery and(@Nullable LinkTarget second) {
        return new LinkQuery(reading, target, outputRate, states, second, bursts, period, loadCurves);
    }

    public LinkQuery with(@Nullable Bursts known) {
        return new LinkQuery(reading, target, outputRate, states, secondTarget, known, period, loadCurves);
    }

    public LinkQuery over(Period other) {
        return new LinkQuery(reading, target, outputRate, states, secondTarget, bursts, other, loadCurves);
    }

    public LinkQuery withLoadCurves(boolean wanted) {
        return new LinkQuery(reading, target, outputRate, states, secondTarget, bursts, period, wanted);
    }

    List<LinkTarget> targets() {
        return secondTarget == null ? List.of(target) : List.of(target, secondTarget);
    }
}
