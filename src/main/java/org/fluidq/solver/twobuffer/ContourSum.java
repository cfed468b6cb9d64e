package org.fluidq.solver.twobuffer;

import org.apache.commons.numbers.complex.Complex;
import org.fluidq.numerics.matrix.ComplexMatrix;

/** One sum over the {@link CreditModes} as it is added up, with its check and the size of its terms. */
final class ContourSum {

    private double value;
    private double check;
    private double magnitude;

    /** Adds a factor times one column of a mode's two rows. */
    void add(Complex factor, ComplexMatrix rows, int column) {
        Complex term = factor.multiply(rows.get(0, column));
        value += term.real();
        check += factor.multiply(rows.get(1, column)).real();
        magnitude += Math.abs(term.real()) + Math.abs(term.imag());
    }

    double value() {
        return value;
    }

    /** The error that the check shows, and what is left of terms that are each wrong by a share. */
    double error(double noise) {
        return 2 * Math.abs(check) + noise * magnitude;
    }

    /** The share by which the terms seem to be wrong. */
    double noise() {
        return magnitude > 0 ? Math.abs(check) / magnitude : magnitude;
    }
}
