package org.fluidq.numerics.inversion;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;
import org.fluidq.numerics.Vectors;
import org.fluidq.numerics.inversion.Transform.Step;
import org.fluidq.numerics.matrix.ComplexMatrix;

/**
 * A vertical line on which a transform is sampled, with its steps taken out. The line lies a margin to the right of its
 * shift, and the transform has no singularity right of that. Left of 0, a step is taken out as one that fades at the
 * shift's rate.
 *
 * @param rung the shift, in steps of 2 / horizon
 */
record Line(BudgetedEvaluator sampler, double horizon, int rung) {

    /** Irrational, so that no sample lies on 0. */
    private static final double MARGIN = Math.sqrt(2);

    Transform transform() {
        return sampler.transform();
    }

    double shift() {
        return 2 * rung / horizon;
    }

    double margin() {
        return MARGIN / horizon;
    }

    /** The real part of the line's points. */
    double damping() {
        return shift() + margin();
    }

    /** The transforms at some points, less those of their steps. */
    List<ComplexMatrix> continuousAt(List<Complex> points, int[] curves) {
        List<ComplexMatrix> samples = sampler.at(points, curves);
        if (Arrays.stream(curves).allMatch(curve -> transform().steps(curve).isEmpty())) {
            return samples;
        }
        return IntStream.range(0, points.size())
                .mapToObj(at -> samples.get(at).minus(stepsAt(points.get(at), curves)))
                .toList();
    }

    /** An inverse of {@link #continuousAt}, with the steps put back. */
    Ordinate withSteps(Target target, double[] parts, double error) {
        for (Step step : transform().steps(target.curve())) {
            if (step.taken().test(target.time())) {
                Vectors.addTo(parts, Math.exp(fading() * (target.time() - step.time())), step.heights());
            }
        }
        return new Ordinate(parts, error);
    }

    /** At most what a curve's steps add to (s - shift) times its transform on the line. */
    double stepSize(int curve) {
        return transform().steps(curve).stream()
                .mapToDouble(step -> Math.abs(step.heights()[0]) * Math.exp(-damping() * step.time()))
                .sum();
    }

    private ComplexMatrix stepsAt(Complex s, int[] curves) {
        int parts = transform().parts();
        double[][] real = new double[curves.length][parts];
        double[][] imaginary = new double[curves.length][parts];
        for (int row = 0; row < curves.length; row++) {
            for (Step step : transform().steps(curves[row])) {
                Complex unit = s.multiply(-step.time()).exp().divide(s.subtract(fading()));
                Vectors.addTo(real[row], unit.real(), step.heights());
                Vectors.addTo(imaginary[row], unit.imag(), step.heights());
            }
        }
        return ComplexMatrix.of(
                curves.length, parts, (row, part) -> Complex.ofCartesian(real[row][part], imaginary[row][part]));
    }

    private double fading() {
        return Math.min(0, shift());
    }
}
