package org.fluidq.solver.timedependent.snapshot;

import java.util.List;

/**
 * What is wanted at one time.
 *
 * @param sought in a search for quantiles, the tail that each level is compared with; else empty
 */
public record Question(double time, List<Double> levels, List<Double> sought) {

    /** Outside a search the mean and the loss are wanted too, and the last level is 0, for the empty probability. */
    public boolean hasTimeline() {
        return sought.isEmpty();
    }
}
