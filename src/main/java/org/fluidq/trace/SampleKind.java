package org.fluidq.trace;

/** What the number in a sample measures. */
public enum SampleKind {
    /** Fluid per second. */
    RATE,
    /** Fluid per sampling interval. */
    VOLUME,
    /** All the fluid so far. */
    COUNTER
}
