package org.fluidq.numerics.invtmp;

/**
 * A curve, by its number, and a positive time at which it is wanted.
 *
 * @param floor the tolerance is a share of the value, or of this if that is larger
 * @param relative whether the value may be far above the floor, and far below the curve's other values
 * @param sought a value that the curve is only being compared with, so that fewer digits do far from it; else NaN
 */
public record Target(int curve, double time, double floor, boolean relative, double sought) {

    private static final double SHARE_OF_GAP = 1e-3;

    /** With a tolerance that is a share of the size that the curve is known to have, such as 1 for a probability. */
    public static Target absolute(int curve, double time, double size) {
        return new Target(curve, time, size, false, Double.NaN);
    }

    public static Target relative(int curve, double time, double floor) {
        return new Target(curve, time, floor, true, Double.NaN);
    }

    public Target seeking(double value) {
        return new Target(curve, time, floor, relative, value);
    }

    /** The error that a tolerance allows in a value. */
    public double allowed(double tolerance, double value) {
        double allowed = tolerance * Math.max(floor, Math.abs(value));
        return Double.isNaN(sought) ? allowed : Math.max(allowed, SHARE_OF_GAP * Math.abs(value - sought));
    }
}
