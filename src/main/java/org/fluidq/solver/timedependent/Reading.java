package org.fluidq.solver.timedependent;

/**
 * A quantity at one time: its whole value first, then its part in each state that was asked for.
 *
 * @param error the most by which any of them is off, apart from the cut in the chain
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Reading(double[] values, double error) {

    static Reading exactly(double... values) {
        return new Reading(values, 0);
    }

    double whole() {
        return values[0];
    }

    /** What an error is measured against: 1, or the whole value if that is larger. */
    double size() {
        return Math.max(1, Math.abs(whole()));
    }
}
