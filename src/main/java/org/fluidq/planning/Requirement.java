package org.fluidq.planning;

import org.fluidq.numerics.PublicApi;

/** What a buffer must achieve: a target in the long run, or a chance of overflow from a start. */
@PublicApi
public sealed interface Requirement permits Target, OverflowSizer.Overflow {

    /** The most that its measure may be. */
    double bound();
}
