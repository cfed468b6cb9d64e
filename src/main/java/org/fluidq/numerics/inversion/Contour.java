package org.fluidq.numerics.inversion;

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
 * @param stretch P over the horizon, a power of 2; twice Abate and Whitt's l
 * @param damping A
 */
public record Contour(double horizon, int stretch, double damping) {

    private static final int LEAST_STRETCH = 2;
    private static final double LEAST_DAMPING = 20;

    /** A longer period than this gains too little precision for the terms that it costs. */
    private static final double TOLERABLE_GROWTH = 10;

    /** The error, in roundings, that the samples' own rounding leaves in the series before it is undamped. */
    private static final double SAMPLE_ROUNDINGS = 8;

    /** The horizon whose samples serve a positive time. */
    public static double horizonOf(double time) {
        return Math.scalb(2.0, Math.getExponent(Math.nextDown(time)));
    }

    /**
     * The cheapest contour on which rounding leaves room for a tolerance.
     *
     * @param conditioning how much the transform magnifies rounding
     */
    public static Contour of(double horizon, double tolerance, double conditioning) {
        Contour contour = new Contour(horizon, LEAST_STRETCH, Math.max(LEAST_DAMPING, 5 - Math.log(tolerance)));
        while (conditioning * contour.rounding(horizon, 0) > tolerance / 8
                && contour.growth(horizon) > TOLERABLE_GROWTH) {
            contour = new Contour(horizon, 2 * contour.stretch, contour.damping);
        }
        return contour;
    }

    /** s_k. */
    public Complex point(int term) {
        return Complex.ofCartesian(damping / period(), frequency(term));
    }

    public double frequency(double term) {
        return 2 * Math.PI * term / period();
    }

    /** What multiplies F(s_k) in the series for a time. */
    public Complex weight(int term, double time) {
        double share = time / period();
        double turns = Math.fma(term, share, -Math.rint(term * share));
        return Complex.ofCis(2 * Math.PI * turns).multiply((term == 0 ? 1 : 2) * growth(time) / period());
    }

    /** The series also holds f(t + P), f(t + 2P) and so on, damped to this in all. */
    public double aliasing() {
        return 1 / Math.expm1(damping);
    }

    /** An estimate of the rounding: that of the samples, and a shift in time at the steepest slope the terms allow. */
    public double rounding(double time, int terms) {
        return Precision.EPSILON * (SAMPLE_ROUNDINGS * growth(time) + terms * time / period());
    }

    private double growth(double time) {
        return Math.exp(damping * time / period());
    }

    private double period() {
        return stretch * horizon;
    }
}
