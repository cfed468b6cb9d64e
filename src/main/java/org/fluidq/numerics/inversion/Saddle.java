package org.fluidq.numerics.inversion;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.numbers.complex.Complex;
import org.fluidq.numerics.matrix.ComplexMatrix;
import org.fluidq.numerics.matrix.Divergence;

/**
 * Finds the line on which a far tail keeps its digits. No sample on a line is larger than F(σ) at its real point σ, so
 * the best line is where e^{σt} F(σ) is least. That is a saddle point right of 0 for a curve that has yet to rise, and
 * close to the abscissa of convergence for one that has fallen.
 */
final class Saddle {

    private static final int FARTHEST_RUNG = 1 << 14;

    /** A rung is better only if it lowers the size by this factor. */
    private static final double GAIN = 1.5;

    /** Stands for 0, times the horizon. A curve that stays above this for ever has a pole there that shows. */
    private static final double NEARLY_ZERO = 1e-30;

    private final BudgetedEvaluator sampler;
    private final double horizon;
    private final int[] curves;
    private final Map<Double, Optional<ComplexMatrix>> samples = new HashMap<>();

    Saddle(BudgetedEvaluator sampler, double horizon, int[] curves) {
        this.sampler = sampler;
        this.horizon = horizon;
        this.curves = curves;
    }

    Line line(int rung) {
        return new Line(sampler, horizon, rung);
    }

    /** A pattern search, as the logarithm of the size is convex. It ends early once the size is below the floor. */
    Line bestFor(Target target) {
        int rung = 0;
        for (int stride = target.relative() ? 2 : 0; stride > Math.max(0, rung / 8); ) {
            double wanted = size(target, line(rung)) / GAIN;
            int move = wanted < target.floor() || rung > FARTHEST_RUNG
                    ? 0
                    : size(target, line(rung + stride)) < wanted
                            ? stride
                            : size(target, line(rung - stride)) < wanted ? -stride : 0;
            rung += move;
            stride = move == 0 ? stride / 2 : 2 * stride;
        }
        return line(rung);
    }

    /** About the most that a curve can be at its time, as seen from a line; infinite if the line is too far left. */
    double size(Target target, Line line) {
        if (line.rung() < 0 && !(at(line.shift(), target) >= at(NEARLY_ZERO / horizon, target))) {
            return Double.POSITIVE_INFINITY;
        }
        double sample = Math.abs(at(line.damping(), target)) * line.margin() + line.stepSize(target.curve());
        // A sample that underflows says nothing of its size.
        return Math.exp(line.damping() * target.time() + Math.log(sample + 1e-280));
    }

    /** NaN where the transform diverges. */
    private double at(double s, Target target) {
        return samples.computeIfAbsent(s, this::sample)
                .map(sample -> sample.get(Arrays.binarySearch(curves, target.curve()), 0)
                        .real())
                .orElse(Double.NaN);
    }

    private Optional<ComplexMatrix> sample(double s) {
        try {
            return Optional.of(
                    sampler.at(List.of(Complex.ofCartesian(s, 0)), curves).get(0));
        } catch (Divergence divergence) {
            return Optional.empty();
        }
    }
}
