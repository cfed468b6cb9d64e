package org.fluidq.planning;

import org.fluidq.solver.Estimate;
import org.fluidq.solver.stationary.StationaryResult;
import org.jspecify.annotations.Nullable;

/**
 * The target's measure at one value of the unknown.
 *
 * @param result null where the buffer overflows for ever, and the measure is 1
 */
record Candidate(double value, Estimate measure, @Nullable StationaryResult result) {

    static Candidate swamped(double value) {
        return new Candidate(value, new Estimate(1, 0), null);
    }

    /** The most that the measure can be. */
    double worstCase() {
        return measure.value() + measure.error();
    }

    /** Whether the target is met whatever the solver's error. */
    boolean meets(Target target) {
        return worstCase() <= target.bound();
    }

    /** Whether the target is missed whatever the solver's error. */
    boolean misses(Target target) {
        return measure.value() - measure.error() > target.bound();
    }
}
