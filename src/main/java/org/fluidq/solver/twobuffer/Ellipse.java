package org.fluidq.solver.twobuffer;

import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;

/**
 * A closed contour in the right half-plane, with the trapezoid rule on it: s = origin + e^w, where w runs round the
 * ellipse centre + focus cosh(radius + it). The logarithm lets a few nodes enclose rates of many orders of magnitude.
 *
 * <p>The rule's error falls as e^{-nodes x room}, where room is how much the radius could grow before the contour
 * touched the line Re s = origin. Poles inside it do no harm, however near, so it hugs them.
 *
 * @param nodes those above the real axis; their mirror images are implied
 */
record Ellipse(double origin, double centre, double focus, double radius, int nodes) {

    /** Half the nodes alone leave an error of about e^-this. */
    private static final double DIGITS = 33;

    /** Far tails are e^-70 of their terms at s = 0, and call for this much more where the origin is there. */
    private static final double FAR_DIGITS = 40;

    /** Nodes x the radius by which the contour clears the poles. */
    private static final double CLEARANCE = 2;

    /** A node further left than this share of the slowest pole would make the terms of a far tail cancel. */
    private static final double LEFTMOST = 0.85;

    /**
     * The contour with the fewest nodes.
     *
     * @param slowest the pole that is furthest left, which is real
     * @param fastest no pole is further from 0
     * @param poles roughly where the others are
     * @param spare the share of the room beyond them to enclose as well
     */
    static Ellipse around(double slowest, double fastest, List<Complex> poles, double spare) {
        return DoubleStream.of(0.9, 0.5, 0)
                .boxed()
                .flatMap(share -> DoubleStream.of(0, 0.5, 1, 2, 4)
                        .mapToObj(padding -> of(slowest, fastest, poles, spare, share, padding)))
                .filter(ellipse -> ellipse.origin >= LEFTMOST * slowest || ellipse.leftmost() >= LEFTMOST * slowest)
                .min(Comparator.comparingInt(Ellipse::nodes))
                .orElseThrow();
    }

    Complex node(int index) {
        return offset(angle(index)).add(origin);
    }

    /** The node's weight in the integral over 2πi, with that of its mirror image, of which the real part counts. */
    Complex weight(int index) {
        Complex angle = angle(index);
        return offset(angle).multiply(angle.sinh()).multiply(focus / nodes);
    }

    private static Ellipse of(
            double slowest, double fastest, List<Complex> poles, double spare, double share, double padding) {
        double origin = share * slowest;
        double left = Math.log(slowest - origin) - padding / 2;
        double right = Math.log(fastest - origin) + padding;
        double centre = (left + right) / 2;
        double focus = (right - left) / 2;
        double widest = Complex.ofCartesian(Math.PI / 2 / focus, 0).asinh().real();
        double inner = poles.stream()
                .map(pole -> Complex.ofCartesian(Math.max(pole.real(), slowest) - origin, pole.imag()))
                .mapToDouble(pole ->
                        pole.log().subtract(centre).divide(focus).acosh().real())
                .reduce(0, Math::max);
        double room = Math.max(0, widest - inner) * (1 - spare);
        int nodes = (int) Math.ceil((DIGITS + FAR_DIGITS * (1 - share)) / room);
        return new Ellipse(origin, centre, focus, widest - room + CLEARANCE / nodes, nodes);
    }

    private double leftmost() {
        int looks = 64;
        return IntStream.rangeClosed(0, looks)
                .mapToDouble(look -> offset(Complex.ofCartesian(radius, Math.PI * look / looks))
                                .real()
                        + origin)
                .reduce(Double.POSITIVE_INFINITY, Math::min);
    }

    private Complex angle(int index) {
        return Complex.ofCartesian(radius, Math.PI * (index + 0.5) / nodes);
    }

    private Complex offset(Complex angle) {
        return angle.cosh().multiply(focus).add(centre).exp();
    }
}
