package org.fluidq.solver.stationary.law;

import org.fluidq.solver.level.ModelWork;

/** One way to the long-run law of the level. It holds no state, and is one line in the solver's list. */
public interface StationaryMethod {

    /** The name by which a query asks for it. */
    String name();

    /** Whether it solves this model, told from its description or from {@link ModelWork#size()}. */
    boolean appliesTo(Problem problem);

    /**
     * What it would take with an empty cache, in operations, found without doing the
     * work. Infinite if that is past the limits.
     */
    double cost(Problem problem);

    /** Finds the law. A refusal as too large lets the next method try. */
    Solution solve(Problem problem);

    /** Whether it is for models with thresholds, rather than for those without. */
    default boolean takesThresholds() {
        return false;
    }

    /** Whether it draws paths, and so is held to the sampling tolerance. */
    default boolean isSampled() {
        return false;
    }
}
