package org.fluidq.solver;

import org.fluidq.numerics.PublicApi;

/** What a solver gives back: numbers of its own kind, and a report on them. */
@PublicApi
public interface Answer {

    Report report();
}
