package org.fluidq.numerics.invtmp;

import org.apache.commons.numbers.complex.Complex;
import org.apache.commons.numbers.core.Precision;

/**
 * Where a Laplace transform F is sampled to invert it by its Fourier series (Abate and Whitt, 1992):
 * f(t) = (2/P) e^{At/P} Re[F(s_0)/2 + Σ F(s_k) e^{2πikt/P}], with s_k = (A + 2πik)/P.
 *
 * <p>One set of samples serves every time between half a horizon and the whole of it. The error bounds are for a
 * function of size 1.
 *
 * @param horizon a power of 2
 * @param shift added to every point, so that the series is that of e^{-shift t} f(t)
 * @param stretch P over the horizon, a power of 2; twice Abate and Whitt's l
 * @param damping A
 */
record Contour(double horizon, double shift, int stretch, double damping) {

    private static final int LEAST_STRETCH = 2;
    private static final double LEAST_DAMPING = 20;

    /** A longer period than this gains too little precision for the terms that it costs. */
    private static final double TOLERABLE_GROWTH = 10;

    /** The error, in roundings, that the samples' own rounding leaves in the series before it is undamped. */
    private static final double SAMPLE_ROUNDINGS = 8;

    /**
     * The cheapest contour on which rounding leaves room for a tolerance.
     *
     * @param conditioning how much the transform magnifies rounding
     */
    static Contour of(double horizon, double shift, double tolerance, double conditioning) {
        Contour contour = new Contour(horizon, shift, LEAST_STRETCH, Math.max(LEAST_DAMPING, 5 - Math.log(tolerance)));
        while (conditioning * contour.rounding(horizon, 0) > tolerance / 8
                && contour.growth(horizon) > TOLERABLE_GROWTH) {
            contour = new Contour(horizon, shift, 2 * contour.stretch, contour.damping);
        }
        return contour;
    }

    /** s_k. */
    Complex point(int term) {
        return Complex.ofCartesian(shift + damping / period(), frequency(term));
    }

    double frequency(double term) {
        return 2 * Math.PI * term / period();
    }

    /** What multiplies F(s_k) in the series for a time. */
    Complex weight(int term, double time) {
        double share = time / period();
        double turns = Math.fma(term, share, -Math.rint(term * share));
        return Complex.ofCis(2 * Math.PI * turns)
                .multiply((term == 0 ? 1 : 2) * growth(time) / period() * Math.exp(shift * time));
    }

    /** The series also holds f(t + P), f(t + 2P) and so on, damped to this in all. */
    double aliasing() {
        return 1 / Math.expm1(damping);
    }

    /** An estimate of the rounding: that of the samples, and a shift in time at the steepest slope the terms allow. */
    double rounding(double time, int terms) {
        return Precision.EPSILON * (SAMPLE_ROUNDINGS * growth(time) + terms * time / period());
    }

    private double growth(double time) {
        return Math.exp(damping * time / period());
    }

    private double period() {
        return stretch * horizon;
    }
}
