package org.fluidq.planning.links;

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
 */
@PublicApi
public record LinkQuery(
        ReadingOptions reading,
        LinkTarget target,
        @Nullable Double outputRate,
        @Nullable Integer states) {

    public LinkQuery {
        if (outputRate != null) {
            Checks.positive("outputRate", outputRate);
        }
        if (states != null) {
            MarkovFit.requireStates(states);
        }
    }
}
