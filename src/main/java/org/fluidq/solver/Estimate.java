package org.fluidq.solver;

import org.fluidq.numerics.PublicApi;

/** A computed number and the most by which it can differ from the truth. */
@PublicApi
public record Estimate(double value, double error) {

    /** The relative error of one rounding. */
    public static final double ROUNDOFF = org.apache.commons.numbers.core.Precision.EPSILON;

    public static final Estimate ZERO = new Estimate(0, 0);

    /** A number whose error is not known. */
    public static Estimate approximately(double value) {
        return new Estimate(value, Double.POSITIVE_INFINITY);
    }

    /** A probability: the value is brought into [0, 1], where no error can be more than 1. */
    public static Estimate probability(double value, double error) {
        if (Double.isNaN(value)) {
            throw new ArithmeticException("A probability came out as NaN");
        }
        return new Estimate(Math.min(1, Math.max(0, value)), error <= 1 ? error : 1);
    }

    /** The product of two probabilities. */
    public Estimate times(Estimate other) {
        double product = value * other.value;
        return probability(
                product,
                error * (other.value + other.error) + value * other.error + ROUNDOFF * product + Double.MIN_NORMAL);
    }

    /** This over a positive number. If that may be near 0, the error is large but finite. */
    public Estimate over(Estimate divisor) {
        double ratio = value / divisor.value;
        double least = Math.max(divisor.value - divisor.error, ROUNDOFF * divisor.value);
        return new Estimate(ratio, (error + Math.abs(ratio) * divisor.error) / least + ROUNDOFF * Math.abs(ratio));
    }

    /** This times a positive factor, which may itself have been rounded twice. */
    public Estimate times(double factor) {
        return new Estimate(value * factor, (error + 3 * ROUNDOFF * value) * factor);
    }
}
