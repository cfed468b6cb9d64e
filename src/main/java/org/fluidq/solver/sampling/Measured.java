package org.fluidq.solver.sampling;

import org.fluidq.solver.Estimate;

/**
 * A sampled number.
 *
 * @param deviation its standard error, widened for what no path has shown
 * @param omitted a bound on what was not sampled at all, which more paths cannot lower
 */
record Measured(double value, double deviation, double omitted) {

    static final Measured ZERO = new Measured(0, 0, 0);

    private static final double DEVIATIONS = 4;

    /** The sum with an independent number. */
    Measured plus(Measured other) {
        return new Measured(value + other.value, Math.hypot(deviation, other.deviation), omitted + other.omitted);
    }

    Measured times(double factor) {
        return new Measured(value * factor, deviation * Math.abs(factor), omitted * Math.abs(factor));
    }

    Measured withValue(double newValue) {
        return new Measured(newValue, deviation, omitted);
    }

    double error() {
        return DEVIATIONS * deviation + omitted;
    }

    /** The factor by which the deviation must shrink for the error to be allowed, or for more paths to be of no use. */
    double excess(double allowed) {
        return deviation == 0 ? 0 : DEVIATIONS * deviation / Math.max(allowed - omitted, omitted / 2);
    }

    Estimate estimate() {
        return new Estimate(value, error());
    }

    Estimate probability() {
        return Estimate.probability(value, error());
    }
}
