package org.fluidq.solver.twobuffer;

import org.fluidq.solver.Estimate;

/** An exponential tail whose rate is known only within an error. */
final class Decay {

    private Decay() {}

    /** e^{-rate x level}. The error reaches to what the slowest possible rate would give. */
    static Estimate over(double level, Estimate rate) {
        double doubt = rate.error() + 2 * Estimate.ROUNDOFF * rate.value();
        double value = Math.exp(-rate.value() * level);
        double largest = Math.exp(-Math.max(0, rate.value() - doubt) * level);
        double spread = largest * -Math.expm1(-doubt * level);
        return Estimate.probability(value, spread + 2 * Estimate.ROUNDOFF * value + Double.MIN_NORMAL);
    }
}
