package org.fluidq.solver.sampling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.fluidq.numerics.Vectors;
import org.fluidq.numerics.Work;
import org.fluidq.solver.sampling.importance.Path;
import org.fluidq.solver.sampling.importance.Twist;

/**
 * Twists, and the share of the paths that each one draws.
 *
 * <p>A path counts with its own likelihood ratio, times its twist's part of the mixture's density along it. Those parts
 * add up to 1 over the twists, so the sum of the twists' means is unbiased for any shares and any numbers of paths.
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Mixture(List<Twist> twists, double[] shares, double operationsPerWeighing) {

    /** This much of the shares follows the bounds, whatever a pilot has shown. */
    private static final double DEFENSIVE = 0.3;

    private static final int ITERATIONS = 25;

    /**
     * One score of a pilot.
     *
     * @param value the score under its own twist alone
     * @param densities those of all the twists along the path, against its own
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Hit(int twist, int output, double value, double[] densities) {}

    /** Writes each twist's density over that of the path's own.  */
    void densities(Path path, int own, double[] densities) {
        double ownLog = twists.get(own).logDensity(path);
        for (int at = 0; at < densities.length; at++) {
            densities[at] = Math.exp(Math.min(300, twists.get(at).logDensity(path) - ownLog));
        }
    }

    /**
     * The shares that would have given a pilot the least second moment for its cost, with each output taken against its
     * own size.
     *
     * @param paths how many the pilot drew with each twist
     * @param costs the work of one of those
     */
    Mixture tuned(List<Hit> hits, int outputs, double[] paths, double[] costs) {
        Work.spend(4.0 * ITERATIONS * hits.size() * shares.length);
        double[] sizes = new double[outputs];
        List<Double> parts = new ArrayList<>();
        for (Hit hit : hits) {
            parts.add(hit.value * shares[hit.twist] / Vectors.dot(shares, hit.densities) / paths[hit.twist]);
            sizes[hit.output] += parts.get(parts.size() - 1);
        }
        double[] free = shares.clone();
        double[] mixed = shares.clone();
        for (int iteration = 0; iteration < ITERATIONS; iteration++) {
            double[] gains = new double[shares.length];
            for (int at = 0; at < hits.size(); at++) {
                Hit hit = hits.get(at);
                double spread = Vectors.dot(mixed, hit.densities) * sizes[hit.output];
                Vectors.addTo(gains, parts.get(at) / spread * (hit.value / spread), hit.densities);
            }
            double worth = Vectors.dot(mixed, gains) / Vectors.dot(mixed, costs);
            if (!(worth > 0 && Double.isFinite(worth))) {
                return this;
            }
            Arrays.setAll(free, at -> free[at] * Math.min(4, gains[at] / (worth * costs[at])));
            normalize(free);
            Arrays.setAll(mixed, at -> DEFENSIVE * shares[at] + (1 - DEFENSIVE) * free[at]);
        }
        return new Mixture(twists, mixed, operationsPerWeighing);
    }

    static double[] normalize(double[] weights) {
        double sum = Vectors.sum(weights);
        Arrays.setAll(weights, at -> weights[at] / sum);
        return weights;
    }
}
