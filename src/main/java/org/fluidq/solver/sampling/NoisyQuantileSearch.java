package org.fluidq.solver.sampling;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.fluidq.solver.sampling.LoynesEstimator.Tail;

/**
 * Solves F(x) = p for a decreasing curve F that is known only by noisy estimates. Rough passes over a grid narrow a
 * bracket to the points whose errors cannot tell them from p, and a last pass interpolates log F linearly within it.
 */
final class NoisyQuantileSearch {

    // Arbitrary: the cells of a grid, and the most rough passes and their relative error. They trade passes for paths.
    private static final int CELLS = 12;
    private static final int MOST_PASSES = 20;
    private static final double ROUGH = 0.4;

    /** The curve at some points in rising order, to a relative error. */
    @FunctionalInterface
    interface Curve {
        List<SampleMean> at(PathBudget budget, double[] points, double tolerance);
    }

    /** The tails at some levels in rising order, each with the error that is allowed for its size. */
    @FunctionalInterface
    interface Tails {
        List<Tail> at(PathBudget budget, double[] levels, DoubleUnaryOperator allowed);
    }

    private NoisyQuantileSearch() {}

    /** The smallest level whose tail is at most a given one, which is known to be no more than {@code highest}. */
    static double ofLevel(
            PathBudget budget, Tails tails, double tail, double highest, double bufferSize, double allowed) {
        double top = Math.max(0, Math.nextDown(bufferSize));
        Curve curve = (part, levels, error) -> tails.at(part, levels, value -> error * Math.max(value, tail)).stream()
                .map(Tail::chance)
                .toList();
        double found = tail == 1 ? 0 : of(budget, curve, tail, Math.min(highest, top), allowed / tail);
        return found >= top ? bufferSize : found;
    }

    /** The first point from 0 to {@code highest} at which the curve is at most a value, or {@code highest} if none is. */
    static double of(PathBudget budget, Curve curve, double value, double highest, double tolerance) {
        double low = 0;
        double high = highest;
        for (int pass = 0; pass < MOST_PASSES && low < high; pass++) {
            double[] points = points(low, high);
            List<SampleMean> found = curve.at(budget.share(0.25), points, Math.max(ROUGH, tolerance));
            double width = high - low;
            for (int at = 0; at < points.length; at++) {
                if (found.get(at).value() + found.get(at).error() <= value) {
                    high = points[at];
                    break;
                }
                low = found.get(at).value() - found.get(at).error() > value ? points[at] : low;
            }
            if (high - low > width / 2) {
                break; // Arbitrary: a pass that does not halve the bracket has met the noise.
            }
        }
        if (low == high) {
            return high;
        }
        double[] points = points(low, high);
        List<SampleMean> found = curve.at(budget, points, tolerance);
        for (int at = 0; at < points.length; at++) {
            double here = found.get(at).value();
            if (here <= value && at > 0 && here > 0) {
                double before = found.get(at - 1).value();
                double fraction = Math.log(before / value) / Math.log(before / here);
                return points[at - 1] + fraction * (points[at] - points[at - 1]);
            }
            if (here <= value) {
                return points[at];
            }
        }
        return high;
    }

    private static double[] points(double low, double high) {
        return IntStream.rangeClosed(0, CELLS)
                .mapToDouble(at -> at == CELLS ? high : low + (high - low) * at / CELLS)
                .distinct()
                .toArray();
    }
}
