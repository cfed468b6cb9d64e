package org.fluidq.solver.timedependent.snapshot;

import java.util.List;
import java.util.stream.IntStream;
import org.fluidq.numerics.inversion.Ordinate;
import org.fluidq.solver.Estimate;
import org.fluidq.solver.Tolerance;
import org.fluidq.solver.scenario.Scenario;
import org.fluidq.solver.scenario.Tolerances;

/**
 * What a method found for one question. The errors of its components leave out the cut.
 *
 * @param cutError the most that cutting phases changes any probability
 * @param tails one for each level, with a part for each state that was asked for
 * @param source the probability of those states, whatever the level
 */
public record Snapshot(
        Scenario scenario,
        Question question,
        double cutError,
        List<Ordinate> tails,
        Ordinate source,
        Estimate mean,
        Estimate lost) {

    /** The tail at one of the levels. An absolute error also covers the joint rows, which rest on the source's law. */
    public Estimate tail(int level, Tolerance tolerance) {
        Ordinate tail = tails.get(level);
        double joint = source.parts().length > 1 && !Tolerances.isRelative(tolerance) ? source.error() : 0;
        return Estimate.probability(tail.value(), tail.error() + joint + cutError);
    }

    public Estimate emptyProbability() {
        Ordinate busy = tails.get(tails.size() - 1);
        return Estimate.probability(1 - busy.value(), busy.error() + cutError + Estimate.ROUNDOFF);
    }

    public Estimate meanLevel() {
        return withCut(mean);
    }

    public Estimate lostFluid() {
        return withCut(lost);
    }

    /** The largest error in the timeline, as a share of the size of what it is an error of. */
    public double timelineError() {
        return Math.max(emptyProbability().error(), Math.max(share(meanLevel()), share(lostFluid())));
    }

    /** The largest error of all, on the tolerance's scale. A level that is far from what it seeks needs no more. */
    public double worstError(Tolerance tolerance) {
        boolean timeline = question.hasTimeline();
        return IntStream.range(0, tails.size() - (timeline ? 1 : 0))
                .filter(level -> timeline
                        || !isDecided(tail(level, tolerance), question.sought().get(level)))
                .mapToDouble(level -> tolerance.measure(tail(level, tolerance)))
                .reduce(timeline ? timelineError() : 0, Math::max);
    }

    private static boolean isDecided(Estimate tail, double sought) {
        return 10 * tail.error() < Math.abs(tail.value() - sought);
    }

    private Estimate withCut(Estimate amount) {
        return new Estimate(amount.value(), amount.error() + cutError * size(amount));
    }

    private double share(Estimate amount) {
        return amount.error() == 0 ? 0 : amount.error() / size(amount);
    }

    private double size(Estimate amount) {
        return Math.max(amount.value(), scenario.levelScale(question.time()));
    }
}
