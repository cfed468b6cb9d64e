package org.fluidq.testing;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.fluidq.solver.Estimate;

/** Integrates tails, which gives moments by a way that the solvers do not take. */
public final class Integrals {

    private static final double STEP = 1.0 / 16;
    private static final int HALF = 52;

    private Integrals() {}

    /** The raw moment of an order, by the tanh-sinh rule between each two of some points where the tail may bend. */
    public static double moment(Function<double[], List<Estimate>> tails, int order, double... breaks) {
        int each = 2 * HALF + 1;
        double[] points = new double[each * (breaks.length - 1)];
        double[] weights = new double[points.length];
        Arrays.setAll(points, at -> {
            double width = breaks[at / each + 1] - breaks[at / each];
            double place = STEP * (at % each - HALF);
            double share = 1 / (1 + Math.exp(-Math.PI * Math.sinh(place)));
            weights[at] = width * STEP * Math.PI * Math.cosh(place) * share * (1 - share);
            return breaks[at / each] + width * share;
        });
        List<Estimate> values = tails.apply(points);
        double sum = 0;
        for (int at = 0; at < points.length; at++) {
            sum += weights[at]
                    * order
                    * Math.pow(points[at], order - 1)
                    * values.get(at).value();
        }
        return sum;
    }
}
