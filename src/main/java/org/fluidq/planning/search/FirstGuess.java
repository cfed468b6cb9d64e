package org.fluidq.planning.search;

import java.math.RoundingMode;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.numbers.rootfinder.BrentSolver;
import org.fluidq.solver.Estimate;

/**
 * Where a search starts, and how far it first strides.
 *
 * @param slope of the measure's logarithm there, or 0 if that is unknown
 * @param distance the stride where the slope tells nothing
 */
public record FirstGuess(double value, double slope, double distance) {

    private static final BrentSolver ROOTS = new BrentSolver(1e-6, 0, 1e-2);

    /** A stride aims this much beyond the crossing that the slope predicts, so as to pass it. */
    private static final double OVERSHOOT = 1.1;

    private static final int MOST_STRIDES = 60;

    public FirstGuess(double value, double distance) {
        this(value, 0, distance);
    }

    /** A value whose solve costs about what the search's do: this one, unless it is a buffer of size 0. */
    public double typical(double limit) {
        return value > 0 ? value : Math.min(limit, distance);
    }

    /** The guess after its first stride toward a limit. The next is a share of that. */
    public FirstGuess moved(double limit, Grid grid, double share) {
        double near = limit > value ? Math.min(limit, value + distance) : Math.max(limit, value - distance);
        return new FirstGuess(grid.round(near, RoundingMode.CEILING), share * distance);
    }

    /**
     * The crossing of an approximation, found from this guess, or this guess if it has none short of the limit.
     *
     * @param excess the logarithm of the approximate measure over its bound; above 0 at this guess
     */
    public FirstGuess refined(DoubleUnaryOperator excess, double limit, Grid grid) {
        DoubleUnaryOperator bounded =
                at -> Math.max(-1e3, excess.applyAsDouble(grid.round(at, RoundingMode.HALF_EVEN)));
        double near = value;
        double stride = Math.max(distance, Math.abs(grid.next(Math.max(value, Double.MIN_NORMAL), limit) - value));
        for (int strides = 0; strides < MOST_STRIDES && near != limit && bounded.applyAsDouble(near) > 0; strides++) {
            double far = stride >= Math.abs(limit - near) ? limit : near + Math.copySign(stride, limit - near);
            if (bounded.applyAsDouble(far) <= 0) {
                double root = grid.round(
                        ROOTS.findRoot(bounded, Math.min(near, far), Math.max(near, far)), RoundingMode.HALF_EVEN);
                double before = grid.round(
                        root + (value - root) / 16, value > root ? RoundingMode.CEILING : RoundingMode.FLOOR);
                double found = (bounded.applyAsDouble(before) - bounded.applyAsDouble(root)) / (before - root);
                return new FirstGuess(root, Double.isFinite(found) ? found : 0, Math.abs(root - value) / 8);
            }
            near = far;
            stride *= 2;
        }
        return this;
    }

    /** The first stride from the candidate at this value: to where its verdict should surely change. */
    public double strideFrom(Candidate candidate, double bound) {
        Estimate measure = candidate.measure();
        double toGo = Math.abs(Math.log(measure.value() / bound)) + 2 * measure.error() / measure.value();
        double stride = OVERSHOOT * toGo / Math.abs(slope);
        return Double.isFinite(stride) ? Math.min(stride, 8 * distance) : distance;
    }
}
