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
            "This is an approximation, and has no error. A rate that it finds is mostly 0 to 8%"
                    + " too high; a tail can be several times too high or too low. Confirm it with method auto.";

    private final ChernoffBounds bounds;
    private final Walk walk;
    private final MeanRates rates;
    private final double bufferSize;
    private double logLossRatio = Double.NaN;

    ApproximateTail(ChernoffBounds bounds, MeanRates rates, double bufferSize) {
        this.bounds = bounds;
        this.walk = bounds.walk();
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
        return bounds.canRise();
    }

    /** A level of about the size of a typical backlog, from which to search. */
    public double usualLevel() {
        return 64 * bounds.smallLevel();
    }

    public List<String> warnings() {
        return List.of(WARNING);
    }

    /** Pr{Q > level}. */
    public double above(double level) {
        return Math.exp(logAbove(level));
    }

    /** Its logarithm, which is 0 in an overload. */
    public double logAbove(double level) {
        if (level >= bufferSize || !canFill()) {
            return Double.NEGATIVE_INFINITY;
        }
        return isOverloaded() ? 0 : TailApproximation.logTail(bounds, level);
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
        double excess = Math.max(walk.drift(), 0) + walk.rateDeviation() / (1.25 + TailApproximation.zScore(bounds));
        return bufferSize == 0
                ? 1
                : lossRatio() == 0
                        ? 0
                        : Math.min(above(Math.nextDown(bufferSize)), lossRatio() * rates.input() / excess);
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

    private double logLossRate() {
        if (isOverloaded()) {
            return Math.log(Math.max(walk.drift(), walk.zeroRate()));
        }
        ChernoffBounds byRate = bounds.byRate();
        if (byRate.logLargest(0) == Double.NEGATIVE_INFINITY) {
            return Double.NEGATIVE_INFINITY;
        }
        // The mean excess of a normal rate, against its Chernoff bound.
        double z = TailApproximation.zScore(byRate);
        double excess = 1 / Math.sqrt(2 * Math.PI) - z * Erfcx.value(z / Math.sqrt(2)) / 2;
        double logUnbuffered = byRate.logLargest(0) + Math.log(excess);
        double logFall = Math.min(0, byRate.logLargest(bufferSize) - byRate.logLargest(0));
        // Near a load of 1 this becomes the loss of a Brownian motion.
        double crowding = Math.log1p(Math.expm1(logFall) * Math.exp(logUnbuffered) / walk.drift());
        return logUnbuffered + logFall - crowding;
    }

    private boolean isOverloaded() {
        return walk.drift() >= -walk.zeroRate();
    }
}
