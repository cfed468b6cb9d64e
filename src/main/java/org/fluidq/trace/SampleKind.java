package org.fluidq.trace;

import org.fluidq.numerics.PublicApi;

/** What the number in a sample measures. */
@PublicApi
public enum SampleKind {
    /** Fluid per second. */
    RATE,
    /** Fluid per sampling interval. */
    VOLUME,
    /** All the fluid so far. */
    COUNTER
}
