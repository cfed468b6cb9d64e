package org.fluidq.solver.stationary.closedform;

import org.apache.commons.numbers.core.DD;
import org.fluidq.numerics.Scaled;

/**
 * A running product of positive factors, in twice the usual precision and with an exponent that cannot overflow. Each
 * method changes it and returns it.
 */
final class WideProduct {

    private static final DD LOG_TWO = DD.ofSum(0x1.62e42fefa39efp-1, 0x1.abc9e3b39803fp-56);

    /** The mantissa is brought back to 1 when its own exponent passes this. */
    private static final int WIDEST_MANTISSA = 200;

    private DD mantissa = DD.ONE;
    private long exponent;

    WideProduct times(DD factor) {
        mantissa = mantissa.multiply(factor);
        int carry = Math.getExponent(mantissa.hi());
        if (Math.abs(carry) > WIDEST_MANTISSA) {
            mantissa = mantissa.scalb(-carry);
            exponent += carry;
        }
        return this;
    }

    WideProduct times(WideProduct factor) {
        exponent += factor.exponent;
        return times(factor.mantissa);
    }

    WideProduct timesPower(DD base, int power) {
        long[] shift = {0};
        times(base.pow(power, shift));
        exponent += shift[0];
        return this;
    }

    /** Times e^power, which takes three roundings of a double unless the power is 0. */
    WideProduct timesExponential(DD power) {
        double twos = Math.rint(power.hi() / LOG_TWO.hi());
        exponent += (long) twos;
        return times(DD.of(Math.exp(power.subtract(LOG_TWO.multiply(twos)).doubleValue())));
    }

    WideProduct over(WideProduct divisor) {
        exponent -= divisor.exponent;
        return times(divisor.mantissa.reciprocal());
    }

    /** The product, which may underflow to 0. */
    DD value() {
        return DD.ofSum(new Scaled(mantissa.hi(), exponent).value(), new Scaled(mantissa.lo(), exponent).value());
    }
}
