package org.fluidq.solver.timedependent;

import java.util.List;
import org.fluidq.solver.Estimate;
import org.fluidq.solver.timedependent.TransientQuery.Method;

/**
 * What a method found for one time.
 *
 * @param tails one for each level
 * @param source the probability of the source's states, whatever the level
 * @param meanLevel with its error as a share of its scale
 */
record Snapshot(Scenario scenario, Method method, List<Reading> tails, Reading source, Estimate meanLevel) {

    double worstError() {
        return tails.stream()
                .mapToDouble(Reading::error)
                .map(error -> error + source.error())
                .reduce(meanLevel.error(), Math::max);
    }

    /** The tail at one of the levels, with all of its error. Its joint rows rest on the source's law too. */
    Estimate tail(int level) {
        Reading tail = tails.get(level);
        return Estimate.probability(
                tail.whole(), tail.error() + source.error() + scenario.chain().cutError());
    }
}
