package org.fluidq.numerics.inversion;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.numbers.complex.Complex;
import org.apache.commons.numbers.core.Precision;
import org.apache.commons.numbers.gamma.Erfc;
import org.fluidq.numerics.matrix.ComplexMatrix;

/**
 * Bromwich's integral f(t) = (1/π) Re ∫ e^{st} F(s) dω, with F replaced by {@link Panel}s. One set of panels serves
 * every time up to the horizon, and each halving of the time adds only a few samples. It fails for a curve with a kink
 * or a steep front, whose transform oscillates without end.
 *
 * <p>A smooth window ends the integral, since what a panel can follow adds nothing once ωt is well above its degree.
 */
final class PanelIntegral {

    private static final int MOST_DEGREE = 4 * Panel.LEAST_DEGREE;

    /** The window falls as erfc((ωt - centre) / slope). A second one, with an earlier centre, checks the first. */
    private static final double[] CENTRES = {170, 140};

    /**
     * The error for each unit of the change between the windows. On a kink the integral settles only as 1 / ωt, which
     * needs 4.7. This is for a jump, the worst case, where its imaginary part grows as (jump / π) log ωt.
     */
    private static final double WINDOW_SAFETY = Math.PI / 2 / Math.log(CENTRES[0] / CENTRES[1]);

    private static final double SLOPE = 14;
    private static final double HALF_FALL = 6 * SLOPE;
    private static final double WINDOW_END = CENTRES[0] + HALF_FALL;

    /** ωt for the steepest front that the panels follow. */
    private static final double STEEPEST_FRONT = 70;

    /** The midpoint rule takes so many nodes on a panel: more than one for each turn of the integrand. */
    private static final int NODES = (int) (64 * Panel.WIDTH);

    private static final ComplexMatrix CHEBYSHEV = ComplexMatrix.of(
            NODES, MOST_DEGREE + 1, (node, degree) -> Complex.ofCartesian(Math.cos(degree * Math.acos(node(node))), 0));

    /** Roundings in a sample, before the transform's conditioning, and in the phases ωt. */
    private static final double SAMPLE_ROUNDINGS = 4;

    private static final double PHASE_ROUNDINGS = 16;

    private final Line line;
    private final int[] curves;
    private final double tolerance;
    private final List<Panel> panels = new ArrayList<>();

    /** The tolerance is for the integral alone. */
    PanelIntegral(Line line, int[] curves, double tolerance) {
        this.line = line;
        this.curves = curves;
        this.tolerance = tolerance;
    }

    /** The values of some targets of one time. Those whose panels cannot come close to the tolerance are left out. */
    Map<Target, Ordinate> at(double time, List<Target> targets) {
        Ripples ripples = new Ripples(line.transform(), time);
        double faded = tolerance / 16;
        double reach = Math.max(WINDOW_END / time, ripples.onFront(STEEPEST_FRONT / time));
        int count = panelsTo(Math.max(reach, ripples.fadedFrom(faded)));
        Map<Target, Ordinate> found = new HashMap<>();
        List<Target> pending = new ArrayList<>(targets);

        // The first pass allows what the largest possible value would. The second knows the value.
        for (int pass = 0; pass < 2 && !pending.isEmpty(); pass++) {
            pending.removeIf(target -> {
                Ordinate known = found.get(target);
                double allowed = target.allowed(tolerance, known == null ? size(target) : known.value());
                return !isSmooth(target.curve(), ripples, count, allowed / weight(time));
            });
            if (!pending.isEmpty()) {
                ComplexMatrix sums = integrals(time);
                pending.forEach(target -> found.put(target, inverse(target, sums, count, ripples)));
            }
            pending.removeIf(target -> {
                Ordinate inverse = found.get(target);
                double allowed = inverse == null ? 0 : target.allowed(tolerance, inverse.value());
                return inverse == null || inverse.error() <= allowed || rounding(target, count) > allowed;
            });
        }
        return found;
    }

    /** Whether so many panels follow a curve. Each has an equal share of the allowance, and what those before it left. */
    private boolean isSmooth(int curve, Ripples ripples, int count, double allowed) {
        double left = 0;
        for (int at = 0; at < count; at++) {
            left += allowed / count;
            if (!ripples.isSmooth(panel(at), curve, MOST_DEGREE, left)) {
                return false;
            }
            left -= panel(at).residual(curve, ripples.mostDegree(panel(at), MOST_DEGREE));
        }
        return true;
    }

    private Ordinate inverse(Target target, ComplexMatrix sums, int count, Ripples ripples) {
        int first = panel(0).column(target.curve());
        double[] parts = new double[line.transform().parts()];
        double error = 0;
        for (int part = 0; part < parts.length; part++) {
            parts[part] = sums.get(0, first + part).real();
            error = Math.max(error, WINDOW_SAFETY * sums.get(1, first + part).abs());
        }
        for (Panel panel : panels.subList(0, count)) {
            error += weight(target.time()) * panel.residual(target.curve(), ripples.mostDegree(panel, MOST_DEGREE));
        }
        double beyond = size(target) * ripples.largestAbove(panel(count - 1).frequency(1));
        return line.withSteps(target, parts, error + beyond + rounding(target, count));
    }

    /** A row of integrals under the window, and one of their changes under the earlier window. */
    private ComplexMatrix integrals(double time) {
        ComplexMatrix sums =
                ComplexMatrix.zero(2, curves.length * line.transform().parts());
        double scale = Math.exp(line.damping() * time) / Math.PI * Panel.WIDTH / NODES;
        for (Panel panel : panels.subList(0, panelsTo(WINDOW_END / time))) {
            Complex[][] weights = new Complex[2][NODES];
            for (int node = 0; node < NODES; node++) {
                double frequency = panel.frequency(node(node));
                double length = Math.sqrt(1 + Math.pow(frequency / line.margin(), 2));
                // dω / (s - shift) is du, turned by the argument of s - shift.
                Complex weight = Complex.ofCis(frequency * time)
                        .multiply(Complex.ofCartesian(scale / length, -scale * frequency / line.margin() / length));
                double window = window(frequency * time - CENTRES[0]);
                weights[0][node] = weight.multiply(window);
                weights[1][node] = weight.multiply(window - window(frequency * time - CENTRES[1]));
            }
            ComplexMatrix coefficients = panel.coefficients(MOST_DEGREE);
            line.sampler().spend(coefficients.rows() * (4.0 * NODES + 8.0 * sums.columns()) + 100.0 * NODES);
            sums = sums.plus(ComplexMatrix.of(2, NODES, (row, node) -> weights[row][node])
                    .times(CHEBYSHEV.block(0, 0, NODES, coefficients.rows()))
                    .times(coefficients));
        }
        return sums;
    }

    private double rounding(Target target, int count) {
        double roundings = SAMPLE_ROUNDINGS * line.sampler().conditioning() + PHASE_ROUNDINGS;
        double sizes = panels.subList(0, Math.min(count, panelsTo(WINDOW_END / target.time()))).stream()
                .mapToDouble(panel -> panel.size(target.curve()))
                .sum();
        return Precision.EPSILON * roundings * sizes * Math.exp(line.damping() * target.time()) * Panel.WIDTH / Math.PI;
    }

    /** About the most that the value can be. */
    private double size(Target target) {
        return panel(0).size(target.curve()) * Math.exp(line.damping() * target.time());
    }

    private double weight(double time) {
        return Math.exp(line.damping() * time);
    }

    private int panelsTo(double frequency) {
        return (int) Math.ceil(Panel.placeOf(line, frequency) / Panel.WIDTH);
    }

    private Panel panel(int index) {
        while (panels.size() <= index) {
            panels.add(new Panel(line, panels.size() * Panel.WIDTH, curves));
        }
        return panels.get(index);
    }

    private static double window(double pastCentre) {
        return Math.abs(pastCentre) < HALF_FALL ? Erfc.value(pastCentre / SLOPE) / 2 : pastCentre < 0 ? 1 : 0;
    }

    private static double node(int index) {
        return (2.0 * index + 1) / NODES - 1;
    }
}
