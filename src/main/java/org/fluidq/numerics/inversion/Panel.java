package org.fluidq.numerics.inversion;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;
import org.fluidq.numerics.Vectors;
import org.fluidq.numerics.matrix.ComplexMatrix;

/**
 * The Chebyshev interpolant of G = (s - shift) F(s) on a stretch of a line, in the place u = asinh(frequency / margin).
 *
 * <p>In u, the whole real axis left of the shift lies π/2 from the line, so a low degree follows a curve that is a mix of
 * exponentials over any range of rates. A ripple of amplitude a is a singularity close to the line, and keeps the last
 * coefficients at about a. So they bound the interpolation's error and the ripples at once.
 */
final class Panel {

    /** Three panels then reach the end of {@link PanelIntegral}'s window for every time past half the horizon. */
    static final double WIDTH = 2.2;

    static final int LEAST_DEGREE = 24;

    /** The residual for each √N times the last coefficient. Most kinks need about half of it. */
    private static final double SPREAD = 1.5;

    /** So many coefficients together show a trend. */
    private static final int RUN = 6;

    private final Line line;
    private final double start;
    private final int[] curves;
    private List<ComplexMatrix> samples;

    /** A row for each degree, and a column for each part of each curve. */
    private ComplexMatrix coefficients;

    Panel(Line line, double start, int[] curves) {
        this.line = line;
        this.start = start;
        this.curves = curves;
        this.samples = sample(IntStream.rangeClosed(0, LEAST_DEGREE), LEAST_DEGREE);
        this.coefficients = interpolate();
    }

    static double placeOf(Line line, double frequency) {
        double ratio = frequency / line.margin();
        return Math.log(ratio + Math.hypot(1, ratio));
    }

    /** The frequency at a point of the panel, from -1 at its start to 1 at its end. */
    double frequency(double point) {
        return line.margin() * Math.sinh(start + WIDTH * (1 + point) / 2);
    }

    int degree() {
        return samples.size() - 1;
    }

    ComplexMatrix coefficients(int mostDegree) {
        return coefficients.block(0, 0, Math.min(degree(), mostDegree) + 1, coefficients.columns());
    }

    /** The first of a curve's columns. */
    int column(int curve) {
        return Arrays.binarySearch(curves, curve) * line.transform().parts();
    }

    /** About the largest modulus of G. */
    double size(int curve) {
        return line.stepSize(curve) + sum(column(curve), -1, LEAST_DEGREE);
    }

    /** Whether a polynomial of at most some degree follows a curve's G this closely. Doubles the degree to that end. */
    boolean resolves(int curve, int mostDegree, double allowed) {
        while (residual(curve, mostDegree) > allowed) {
            if (2 * degree() > mostDegree || !line.sampler().affords(degree(), curves.length, 0)) {
                return false;
            }
            refine();
        }
        return true;
    }

    /**
     * How far a curve's G may be from its polynomial of at most some degree: the coefficients beyond that, and what the
     * nodes miss. An oscillation that is too fast for N nodes is spread over all N coefficients, at 1 / √N of its size.
     */
    double residual(int curve, int mostDegree) {
        double largest = 0;
        for (int part = 0; part < line.transform().parts(); part++) {
            int column = column(curve) + part;
            double missed = SPREAD * Math.sqrt(degree()) * lastCoefficient(column);
            largest = Math.max(largest, missed + sum(column, mostDegree, degree()));
        }
        return largest;
    }

    /** The last two can be small by chance, so the trend of the two last runs is carried to the end as well. */
    private double lastCoefficient(int column) {
        double late = sum(column, degree() - RUN, degree());
        double early = sum(column, degree() - 2 * RUN, degree() - RUN);
        double trend = late / RUN * (late < early ? Math.sqrt(late / early) : 1);
        return Math.max(trend, sum(column, degree() - 2, degree()) / 2);
    }

    /** Of the moduli of the coefficients above one degree, up to another. */
    private double sum(int column, int above, int upTo) {
        double sum = 0;
        for (int degree = above + 1; degree <= upTo; degree++) {
            sum += coefficients.get(degree, column).abs();
        }
        return sum;
    }

    void refine() {
        int degree = 2 * degree();
        List<ComplexMatrix> old = samples;
        List<ComplexMatrix> between = sample(IntStream.range(0, degree / 2).map(node -> 2 * node + 1), degree);
        samples = IntStream.rangeClosed(0, degree)
                .mapToObj(node -> (node % 2 == 0 ? old : between).get(node / 2))
                .toList();
        coefficients = interpolate();
    }

    private List<ComplexMatrix> sample(IntStream nodes, int degree) {
        List<Complex> points = nodes.mapToObj(
                        node -> Complex.ofCartesian(line.damping(), frequency(Math.cos(Math.PI * node / degree))))
                .toList();
        List<ComplexMatrix> values = line.continuousAt(points, curves);
        return IntStream.range(0, points.size())
                .mapToObj(at -> values.get(at)
                        .times(Complex.ofCartesian(line.margin(), points.get(at).imag())))
                .toList();
    }

    /** The discrete cosine transform of the samples. */
    private ComplexMatrix interpolate() {
        int degree = degree();
        int parts = line.transform().parts();
        line.sampler().spend(degree * (degree * (30.0 + curves.length * parts) + 20.0 * curves.length * parts));
        double[] cosines = Vectors.of(2 * degree, turn -> Math.cos(Math.PI * turn / degree));
        ComplexMatrix transform = ComplexMatrix.of(degree + 1, degree + 1, (order, node) -> {
            double ends = (order % degree == 0 ? 1 : 2) * (node % degree == 0 ? 0.5 : 1);
            return Complex.ofCartesian(ends / degree * cosines[order * node % cosines.length], 0);
        });
        return transform.times(ComplexMatrix.of(
                degree + 1,
                curves.length * parts,
                (node, column) -> samples.get(node).get(column / parts, column % parts)));
    }
}
