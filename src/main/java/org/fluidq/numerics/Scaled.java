package org.fluidq.numerics;

/**
 * A nonnegative number, mantissa x 2^exponent, that cannot underflow. The probability that all of 1,000 sources are on
 * is 1e-455, and ratios of such probabilities are still needed to every digit.
 */
public record Scaled(double mantissa, long exponent) {

    public static final Scaled ZERO = new Scaled(0, 0);
    public static final Scaled ONE = new Scaled(1, 0);

    /** A shift past which every double becomes 0 or infinite. */
    private static final int LONGEST_SHIFT = 2200;

    public Scaled times(double factor) {
        return normalized(mantissa * factor, exponent);
    }

    public Scaled times(Scaled factor) {
        return normalized(mantissa * factor.mantissa, exponent + factor.exponent);
    }

    public Scaled over(Scaled divisor) {
        return normalized(mantissa / divisor.mantissa, exponent - divisor.exponent);
    }

    public Scaled plus(Scaled other) {
        if (isZero() || other.isZero()) {
            return isZero() ? other : this;
        }
        long larger = Math.max(exponent, other.exponent);
        return normalized(shift(mantissa, exponent - larger) + shift(other.mantissa, other.exponent - larger), larger);
    }

    public boolean isZero() {
        return mantissa == 0;
    }

    /** The nearest double, which may be 0. */
    public double value() {
        return shift(mantissa, exponent);
    }

    /** The natural logarithm. */
    public double log() {
        return Math.log(mantissa) + exponent * Math.log(2);
    }

    private static Scaled normalized(double mantissa, long exponent) {
        int carry = Math.getExponent(mantissa);
        return mantissa == 0 ? ZERO : new Scaled(Math.scalb(mantissa, -carry), exponent + carry);
    }

    private static double shift(double value, long places) {
        return Math.scalb(value, (int) Math.max(-LONGEST_SHIFT, Math.min(LONGEST_SHIFT, places)));
    }
}
