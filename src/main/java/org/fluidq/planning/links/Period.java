package org.fluidq.planning.links;

import org.fluidq.numerics.PublicApi;
import org.fluidq.trace.Trace;

/** The time over which a target must hold. */
@PublicApi
public enum Period {
    /** The whole trace. */
    ALL,
    /** The busiest hour of each day, taken together. */
    BUSY_HOUR;

    Trace of(Trace trace) {
        return this == ALL ? trace : BusyHours.alone(trace);
    }
}
