package org.fluidq.solver.twobuffer;

import java.util.function.DoubleUnaryOperator;
import org.apache.commons.numbers.rootfinder.BrentSolver;
import org.fluidq.solver.Estimate;

/** An exponential tail whose rate is known only within an error. */
final class Decay {

    private static final BrentSolver ROOTS = new BrentSolver(Estimate.ROUNDOFF, 0, 0);
    private static final double BRACKET_STEP = 16;

    private Decay() {}

    /**
     * The rate at which a falling function passes 0. Its error is that of the function over the function's slope.
     *
     * @param beyond a rate at which the function is below 0
     */
    static Estimate rate(DoubleUnaryOperator excess, double beyond, double rounding) {
        double high = beyond;
        double low = high / BRACKET_STEP;
        while (excess.applyAsDouble(low) < 0) {
            if (low <= Double.MIN_NORMAL) {
                return new Estimate(high, high);
            }
            high = low;
            low /= BRACKET_STEP;
        }
        double rate = ROOTS.findRoot(excess, low, high);
        return new Estimate(rate, rate * rounding / Math.max(rounding, -excess.applyAsDouble(2 * rate)));
    }

    /** 1 - e^{-rate x level}, with its digits where it is small. */
    static Estimate within(double level, Estimate rate) {
        double value = -Math.expm1(-rate.value() * level);
        double byShare = value * (rate.error() / rate.value() + 2 * Estimate.ROUNDOFF);
        return Estimate.probability(
                value, Math.min(byShare, over(level, rate).error()) + 2 * Estimate.ROUNDOFF * value);
    }

    /** e^{-rate x level}. The error reaches to what the slowest possible rate would give. */
    static Estimate over(double level, Estimate rate) {
        double doubt = rate.error() + 2 * Estimate.ROUNDOFF * rate.value();
        double value = Math.exp(-rate.value() * level);
        double largest = Math.exp(-Math.max(0, rate.value() - doubt) * level);
        double spread = largest * -Math.expm1(-doubt * level);
        return Estimate.probability(value, spread + 2 * Estimate.ROUNDOFF * value + Double.MIN_NORMAL);
    }
}
