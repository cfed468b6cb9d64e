package org.fluidq.numerics;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.numbers.core.Sum;

/**
 * The busy period of an M/M/1 queue as a mixture of exponentials, whose number grows only as ln (1 / (1 - λ/ν)).
 *
 * <p>Its density is ∫ e^{-st} √((s - a)(b - s)) / (2πλ) ds, from a = (√ν - √λ)² to b = (√ν + √λ)². Let T be the horizon
 * past which it is negligible. Then s = a + sinh²(v) / T spreads nodes evenly over the scales of time, and v = V sin θ
 * makes the integrand periodic, so that the midpoint rule converges geometrically.
 *
 * @param arrivalRate λ
 * @param spareRate ν - λ, where ν is the rate of service
 */
public record BusyPeriod(double arrivalRate, double spareRate) {

    /** Nodes this far apart in v give the density to 1e-17 of itself, at every time up to the horizon. */
    private static final double SPACING = 0.11;

    /** One exponential: the rates at which the idle queue enters it, and at which it ends. */
    public record Node(double startRate, double endRate) {}

    /** The customers over which the queue's probabilities fall by a factor. */
    public double customers(double negligible) {
        return -Math.log(negligible) / Math.log1p(spareRate / arrivalRate);
    }

    /** The mixture, for a horizon T with e^{-aT} equal to {@code negligible}. */
    public List<Node> nodes(double negligible) {
        double serviceRate = arrivalRate + spareRate;
        double slowest = Math.pow(spareRate / (Math.sqrt(serviceRate) + Math.sqrt(arrivalRate)), 2);
        double horizon = -Math.log(negligible) / slowest;
        double band = 4 * Math.sqrt(arrivalRate * serviceRate) * horizon;
        double width = Math.log(Math.sqrt(band) + Math.sqrt(band + 1));
        int count = (int) Math.ceil(Math.PI / 2 * width / SPACING);

        double[] endRates = new double[count];
        double[] timeShares = new double[count];
        for (int node = 0; node < count; node++) {
            double fromTop = Math.PI / 2 * (count - node - 0.5) / count;
            double v = width * Math.sin(Math.PI / 2 * (node + 0.5) / count);
            double toWidth = 2 * width * Math.pow(Math.sin(fromTop / 2), 2);
            double squared = Math.pow(Math.sinh(v), 2);
            endRates[node] = slowest + squared / horizon;
            double density = squared * Math.cosh(v) * Math.sqrt(Math.sinh(toWidth) * Math.sinh(width + v));
            timeShares[node] = density * Math.sin(fromTop) * Math.pow(slowest / endRates[node], 2);
        }
        // Scaled to give the mean exactly, as a load depends on it.
        double scale = arrivalRate / spareRate / Sum.of(timeShares).getAsDouble();
        return IntStream.range(0, count)
                .mapToObj(node -> new Node(scale * timeShares[node] * endRates[node], endRates[node]))
                .toList();
    }
}
