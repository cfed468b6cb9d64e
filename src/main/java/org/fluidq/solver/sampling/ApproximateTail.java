package org.fluidq.solver.sampling;

import java.util.List;
import org.apache.commons.numbers.gamma.Erfcx;
import org.fluidq.chain.MeanRates;
import org.fluidq.solver.Estimate;
import org.fluidq.solver.sampling.importance.ChernoffBounds;
import org.fluidq.solver.sampling.importance.Walk;

/** One model's long run, by the formulas of {@link TailApproximation}. */
public final class ApproximateTail {

    private static final String WARNING =
            "This is an approximation, and has no error. A rate that it finds is mostly from 2%"
                    + " too low to 8% too high; a tail can be several times too high or too low. Confirm it with method auto.";

    private static final String WEAK =
            "The approximation is weak here, as one source or flow alone takes much of the spare"
                    + " capacity. A rate can then be 5% too low or 15% too high.";

    /**
     * Measured by ApproximationTest. A rate is more skewed, and takes coarser steps, than a normal one, which tells the more the
     * further out the event is. So a tail is raised by this share for each of z standard deviations, and a loss by the next
     * for each of z².
     */
    private static final double CAUTION = 0.1;

    private static final double LOSS_CAUTION = 0.2;

    /** A load of just 1 counts as this near to it, which leaves no 0 / 0. */
    private static final double LEAST_SHRINK = 1e-12;

    /** Bounds are not twisted for a gain below 0.01, so a smaller fall than this is taken from a higher level. */
    private static final double RESOLVED_FALL = 0.2;

    /** Measured by ApproximationTest: where one source takes less of the spare capacity, the warning above holds. */
    private static final double LARGE_SOURCE = 0.4;

    private final ChernoffBounds bounds;
    private final Walk walk;
    private final double drift;

    /** A Brownian motion's tail depends on drift times level alone, so a level counts as this share of itself. */
    private final double shrink;

    private final boolean canFill;
    private final MeanRates rates;
    private final double bufferSize;
    private double logLossRatio = Double.NaN;

    /**
     * @param bounds for a walk that drifts down: the model's own, or near a load of 1 and above, one with more output
     * @param drift the model's own
     */
    ApproximateTail(ChernoffBounds bounds, double drift, boolean canFill, MeanRates rates, double bufferSize) {
        this.bounds = bounds;
        this.walk = bounds.walk();
        this.drift = drift;
        this.shrink = canFill ? Math.max(Math.abs(drift / walk.drift()), LEAST_SHRINK) : 1;
        this.canFill = canFill;
        this.rates = rates;
        this.bufferSize = bufferSize;
    }

    public MeanRates rates() {
        return rates;
    }

    public int phases() {
        return walk.sourcePhases();
    }

    public boolean canFill() {
        return canFill;
    }

    /** A level of about the size of a typical backlog, from which to search. */
    public double usualLevel() {
        return 64 * bounds.smallLevel() / shrink;
    }

    public List<String> warnings() {
        boolean weak = canFill
                && drift < 0
                && walk.largestStep() > LARGE_SOURCE * -drift
                && walk.largestStep() > LARGE_SOURCE * walk.rateDeviation();
        return weak ? List.of(WARNING, WEAK) : List.of(WARNING);
    }

    /**
     * Pr{Q > level}. From its value at 0 it falls to the chance of a full buffer as a Brownian motion's does, by
     * (f(x) - f(B)) / (1 - f(B)), where f is the fall of an unlimited buffer's tail. An overload is the same upside down.
     */
    public double above(double level) {
        if (Double.isInfinite(bufferSize) || level >= bufferSize || !canFill) {
            return Math.exp(logAbove(level));
        }
        double toFull = logFall(bounds, shrink * bufferSize);
        double toLevel = logFall(bounds, shrink * (drift > 0 ? bufferSize - level : level));
        double left = toLevel == Double.NEGATIVE_INFINITY
                ? 0
                : toFull == 0 ? 1 : Math.exp(toLevel) * Math.expm1(Math.min(0, toFull - toLevel)) / Math.expm1(toFull);
        double share = drift > 0 && toFull < 0 ? 1 - left : left;
        return full() + (Math.exp(logAbove(0)) - full()) * share;
    }

    /** The logarithm of that tail if the buffer had no limit, which is 0 in an overload. */
    public double logAbove(double level) {
        if (level >= bufferSize || !canFill) {
            return Double.NEGATIVE_INFINITY;
        }
        if (drift >= 0) {
            return 0;
        }
        double logAtZero =
                TailApproximation.logTail(bounds, 0) + Math.log1p(CAUTION * TailApproximation.zScore(bounds));
        return Math.min(0, shrink * logAtZero + logFall(bounds, shrink * level));
    }

    /** The share of the admitted fluid that waits longer than a delay, behind a constant output. */
    public double late(double delay) {
        double level = delay * rates.output();
        boolean tooLong = level >= bufferSize * (1 - 4 * Estimate.ROUNDOFF);
        return tooLong || throughput() == 0 ? 0 : Math.min(1, above(level) * rates.output() / throughput());
    }

    public double throughput() {
        return Double.isInfinite(bufferSize)
                ? rates.input()
                : Math.min(rates.output(), rates.input() * (1 - lossRatio()));
    }

    /** The share of the time for which a finite buffer is full: its loss over the mean excess of a normal rate. */
    public double full() {
        double excess = Math.max(drift, 0) + walk.rateDeviation() / (1.25 + TailApproximation.zScore(bounds));
        return bufferSize == 0
                ? 1
                : lossRatio() == 0 ? 0 : Math.min(Math.exp(logAbove(0)), lossRatio() * rates.input() / excess);
    }

    /** Of a finite buffer. */
    public double lossRatio() {
        return Math.exp(logLossRatio());
    }

    public double logLossRatio() {
        if (Double.isNaN(logLossRatio)) {
            logLossRatio = canFill() ? Math.min(0, logLossRate() - Math.log(rates.input())) : Double.NEGATIVE_INFINITY;
        }
        return logLossRatio;
    }

    /** An overload loses its excess, and as much again as its output idles: about what the mirrored load would lose. */
    private double logLossRate() {
        ChernoffBounds byRate = bounds.byRate();
        double logExcess = Math.log(Math.max(drift, 0));
        if (byRate.logLargest(0) == Double.NEGATIVE_INFINITY) {
            return logExcess;
        }
        // The mean excess of a normal rate, against its Chernoff bound.
        double z = TailApproximation.zScore(byRate);
        double excess = 1 / Math.sqrt(2 * Math.PI) - z * Erfcx.value(z / Math.sqrt(2)) / 2;
        double logUnbuffered = byRate.logLargest(0) + Math.log(excess) + Math.log1p(LOSS_CAUTION * z * z);
        double logFall = logFall(byRate, shrink * bufferSize);
        // Near a load of 1 this becomes the loss of a Brownian motion.
        double crowding = Math.log1p(Math.expm1(logFall) * Math.exp(logUnbuffered) / (shrink * walk.drift()));
        double logLoss = logUnbuffered + logFall - crowding;
        return drift > 0 ? Math.log(drift + Math.exp(logLoss)) : logLoss;
    }

    /** The logarithm of the largest bound at a level over that at 0. Near a load of 1 it is in proportion to the level. */
    private double logFall(ChernoffBounds some, double level) {
        double atZero = some.logLargest(0);
        if (level == 0 || atZero == Double.NEGATIVE_INFINITY) {
            return 0;
        }
        double higher = level;
        while (shrink < 1 && some.logLargest(higher) - atZero > -RESOLVED_FALL) {
            higher = Math.scalb(16.0, Math.getExponent(Math.max(higher, some.smallLevel())));
        }
        return Math.min(0, some.logLargest(higher) - atZero) * (level / higher);
    }
}
