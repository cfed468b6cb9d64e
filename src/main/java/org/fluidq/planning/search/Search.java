package org.fluidq.planning.search;

import java.math.RoundingMode;
import java.util.function.DoubleFunction;
import org.apache.commons.numbers.rootfinder.BrentSolver;
import org.fluidq.solver.Estimate;

/**
 * Finds the two neighbours on a grid between which a monotone measure crosses its target. It works on the logarithm of
 * the measure, which is nearly straight in the buffer size and gently curved in the rate and the count. Only the sign
 * decides anything, so a measure that jumps, or is 0, costs more candidates and nothing else.
 */
public final class Search {

    /** It has no tolerance of its own: the function tells it to stop, by a zero, once the ends are neighbours. */
    private static final BrentSolver ROOT_FINDER = new BrentSolver(0, 0, 0);

    /** A stride aims this much beyond the predicted crossing, so as to pass it. */
    private static final double OVERSHOOT = 1.1;

    private static final double FIRST_STRIDE_LIMIT = 8;
    private static final double WIDEST_RATIO = 16;

    private final DoubleFunction<Candidate> attempt;
    private final double bound;
    private final Grid grid;
    private final double floor;

    /** Takes the measure to approach a floor, as the loss of an overload does, and works on what is above it. */
    public Search(DoubleFunction<Candidate> attempt, double bound, Grid grid, double floor) {
        this.attempt = attempt;
        this.bound = bound;
        this.grid = grid;
        this.floor = floor;
    }

    /**
     * Strides from a candidate toward a limit, led by the secant, until the verdict changes. The least and the most that a
     * stride may grow are squared each time, so a first guess that is wrong by many orders costs few candidates.
     *
     * @return the last two candidates in the order of the walk; they agree if the limit was reached in vain
     */
    public Bracket walk(Candidate start, double firstDistance, double limit) {
        Candidate last = start;
        double distance = firstDistance;
        double leastGrowth = OVERSHOOT;
        double mostGrowth = FIRST_STRIDE_LIMIT;
        while (last.value() != limit) {
            Candidate candidate = attempt.apply(stride(start.value(), distance, last.value(), limit));
            if (candidate.meets(bound) != start.meets(bound)) {
                return candidate.meets(bound) ? new Bracket(candidate, last) : new Bracket(last, candidate);
            }
            double covered = Math.abs(candidate.value() - start.value());
            double ahead =
                    Math.abs(candidate.value() - last.value()) * excess(candidate) / (excess(last) - excess(candidate));
            double growth = ahead > 0 ? OVERSHOOT * (1 + ahead / covered) : mostGrowth;
            distance = covered * Math.max(leastGrowth, Math.min(mostGrowth, growth));
            leastGrowth *= leastGrowth;
            mostGrowth *= mostGrowth;
            last = candidate;
        }
        return new Bracket(last, last);
    }

    /** Walks from a guess toward whichever limit its verdict calls for. */
    public Bracket around(Candidate guess, double firstDistance, double safeLimit, double riskyLimit) {
        return walk(guess, firstDistance, guess.meets(bound) ? riskyLimit : safeLimit);
    }

    /** Closes a bracket until its ends are neighbours. */
    public Bracket narrow(Bracket bracket) {
        Narrowing narrowing = new Narrowing(bracket);
        while (!narrowing.isDone()) {
            narrowing.advance();
        }
        return narrowing.bracket;
    }

    /** The bracket after a candidate as near to a value as the grid allows, strictly between the ends. */
    private Bracket split(Bracket bracket, double near) {
        if (isClosed(bracket)) {
            return bracket;
        }
        double value = grid.round(near, RoundingMode.HALF_EVEN);
        if (value <= bracket.low()) {
            value = bracket.low() == 0 ? bracket.high() / 10 : grid.next(bracket.low(), bracket.high());
        } else if (value >= bracket.high()) {
            value = grid.next(bracket.high(), bracket.low());
        }
        Candidate candidate = attempt.apply(value);
        return candidate.meets(bound)
                ? new Bracket(candidate, bracket.failing())
                : new Bracket(bracket.meeting(), candidate);
    }

    private boolean isClosed(Bracket bracket) {
        return grid.next(bracket.high(), bracket.low()) <= bracket.low();
    }

    /** A point at a distance from the start, beyond the last one and not beyond the limit. */
    private double stride(double start, double distance, double last, double limit) {
        if (distance >= Math.abs(limit - start)) {
            return limit;
        }
        double value = grid.round(start + Math.copySign(distance, limit - start), RoundingMode.HALF_EVEN);
        return (value - last) * Math.signum(limit - start) > 0 ? value : grid.next(last, limit);
    }

    /** The logarithm of the measure over its bound: never 0, and minus infinity where the measure is lost in error. */
    private double excess(Candidate candidate) {
        double logarithm = Math.log(candidate.worstCase() - floor) - Math.log(bound - floor);
        if (!candidate.meets(bound)) {
            return Math.max(logarithm, Estimate.ROUNDOFF);
        }
        boolean resolved =
                candidate.measure().value() - floor > candidate.measure().error();
        return resolved ? Math.min(logarithm, -Estimate.ROUNDOFF) : Double.NEGATIVE_INFINITY;
    }

    /** The bracket while the root finder works on it. */
    private final class Narrowing {

        private Bracket bracket;

        private Narrowing(Bracket bracket) {
            this.bracket = bracket;
        }

        private boolean isDone() {
            return isClosed(bracket);
        }

        /** Halves a bracket on which no line can be trusted, and hands any other to Brent's method. */
        private void advance() {
            double low = bracket.low();
            double high = bracket.high();
            double meeting = excess(bracket.meeting());
            double failing = excess(bracket.failing());
            if (low > 0 && high > WIDEST_RATIO * low) {
                bracket = split(bracket, Math.sqrt(low * high));
            } else if (Double.isInfinite(meeting)) {
                bracket = split(bracket, (low + high) / 2);
            } else {
                double share = failing / (failing - meeting);
                double from = bracket.failing().value();
                bracket = split(bracket, from + share * (bracket.meeting().value() - from));
                findRoot();
            }
        }

        private void findRoot() {
            Bracket given = bracket;
            if (!isDone()) {
                ROOT_FINDER.findRoot(
                        value -> value <= given.low() || value >= given.high() ? atEnd(given, value) : inside(value),
                        given.low(),
                        given.low(),
                        given.high());
            }
        }

        private double atEnd(Bracket given, double value) {
            return finite(excess(value == given.meeting().value() ? given.meeting() : given.failing()));
        }

        private double inside(double value) {
            Bracket before = bracket;
            bracket = split(before, value);
            boolean met = bracket.meeting().value() != before.meeting().value();
            return isDone() ? 0 : finite(excess(met ? bracket.meeting() : bracket.failing()));
        }

        /** Mirrors the other end in place of minus infinity, which makes the next step a halving. */
        private double finite(double excess) {
            return Double.isInfinite(excess) ? -excess(bracket.failing()) : excess;
        }
    }
}
