package org.fluidq.solver.delay;

import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.fluidq.solver.Estimate;

/**
 * Integrates a smooth, nonnegative function whose values have errors, by Clenshaw and Curtis's rule on panels that are
 * halved as needed. The rule reads a panel's ends, so a layer there is seen however thin it is.
 */
final class Quadrature {

    private static final int ORDER = 32;
    private static final double[] FINE = weights(ORDER);
    private static final double[] COARSE = weights(ORDER / 2);
    private static final int MOST_HALVINGS = 400;

    /**
     * One piece of the integral.
     *
     * @param integral with the error that the function's values have
     * @param doubt how far the rule on every other point is from it
     */
    private record Panel(double from, double to, Estimate integral, double doubt) {}

    private Quadrature() {}

    /**
     * The integral from 0 to {@code end}.
     *
     * @param function gives the values at some points, all at once
     * @param tolerance relative
     */
    static Estimate of(Function<double[], List<Estimate>> function, double end, int firstPanels, double tolerance) {
        PriorityQueue<Panel> panels = new PriorityQueue<>(Comparator.comparingDouble(panel -> -panel.doubt));
        for (int at = 0; at < firstPanels; at++) {
            panels.add(panel(function, end * at / firstPanels, Math.min(end, end * (at + 1) / firstPanels)));
        }
        for (int halvings = 0; ; halvings++) {
            double value =
                    panels.stream().mapToDouble(one -> one.integral.value()).sum();
            double error =
                    panels.stream().mapToDouble(one -> one.integral.error()).sum();
            double doubt = panels.stream().mapToDouble(Panel::doubt).sum();
            if (doubt <= Math.max(tolerance * value, error) || halvings == MOST_HALVINGS) {
                return new Estimate(value, error + doubt);
            }
            Panel worst = panels.remove();
            double middle = (worst.from + worst.to) / 2;
            panels.add(panel(function, worst.from, middle));
            panels.add(panel(function, middle, worst.to));
        }
    }

    private static Panel panel(Function<double[], List<Estimate>> function, double from, double to) {
        double width = to - from;
        List<Estimate> values = function.apply(IntStream.rangeClosed(0, ORDER)
                .mapToDouble(at -> Math.min(to, from + width * Math.pow(Math.sin(Math.PI * at / (2 * ORDER)), 2)))
                .toArray());
        double fine = 0;
        double coarse = 0;
        double error = 0;
        for (int at = 0; at <= ORDER; at++) {
            fine += FINE[at] * values.get(at).value();
            error += FINE[at] * values.get(at).error();
            coarse += at % 2 == 0 ? COARSE[at / 2] * values.get(at).value() : 0;
        }
        return new Panel(from, to, new Estimate(width * fine, width * error), 2 * width * Math.abs(fine - coarse));
    }

    /** For a panel of width 1 and an even order. */
    private static double[] weights(int order) {
        return IntStream.rangeClosed(0, order)
                .mapToDouble(at -> {
                    double sum = 1;
                    for (int wave = 2; wave <= order; wave += 2) {
                        sum -= (wave == order ? 1 : 2) * Math.cos(Math.PI * wave * at / order) / (wave * wave - 1);
                    }
                    return sum / (at % order == 0 ? 2 * order : order);
                })
                .toArray();
    }
}
