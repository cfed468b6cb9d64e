package org.fluidq.solver.engine;

import org.fluidq.model.Refusal;
import org.fluidq.numerics.Effort;

/** One question about one model, as far as the choice of its method depends on it. */
public interface Task {

    Effort effort();

    /** Whether a sampled answer is held to the same tolerance as an exact one, so that the cheaper may be taken. */
    boolean pathsCompete();

    /** Whether a method that the request names is the only one to try, and not just the first. */
    boolean insists();

    /** Says why no method applies, or none of those that the request insists on. */
    Refusal unsupported();
}
