package org.fluidq.solver.sampling;

import java.util.Arrays;
import java.util.List;
import org.fluidq.numerics.Vectors;
import org.fluidq.numerics.Work;
import org.fluidq.solver.sampling.importance.Path;
import org.fluidq.solver.sampling.importance.TwistedLaw;

/**
 * The weights of multiple importance sampling. Of the proposals Q_k, with densities q_k and shares α_k of the paths, a
 * path of Q_k gets w_k = α_k q_k / Σ_j α_j q_j. These add up to 1 on every path, so Σ_k E_k[w_k L_k f] = E f for any α.
 *
 * @param operations the work of evaluating all the densities once
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record BalanceHeuristic(List<TwistedLaw> proposals, double[] shares, double operations) {

    /** A defensive mixture: this much of α follows the bounds. Arbitrary: less trusts a noisy pilot run more. */
    private static final double DEFENSIVE = 0.3;

    // Arbitrary: the tuning's steps, and the most by which one multiplies a share. More fit the pilot run closer.
    private static final int ITERATIONS = 25;
    private static final double LARGEST_STEP = 4;

    /** One payoff of a pilot run: the value L_k f, and q_j / q_k for each j. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Hit(int proposal, int output, double value, double[] densities) {}

    /** Returns w_k and writes q_j / q_k for each j. The cap of e^300 is arbitrary, and keeps a square finite. */
    double weight(Path path, int own, double[] densities) {
        double ownLog = proposals.get(own).logDensity(path);
        Arrays.setAll(densities, at -> Math.exp(Math.min(300, proposals.get(at).logDensity(path) - ownLog)));
        return shares[own] / Vectors.dot(shares, densities);
    }

    /**
     * Minimizes V(α) C(α), where V is a pilot run's relative second moment summed over the outputs, and C = Σ α_k c_k. A
     * step multiplies α_k by (-∂V/∂α_k / V) / (c_k / C), which is 1 at the optimum.
     *
     * @param paths how many the pilot run drew from each proposal
     * @param costs c_k, the work of one of those
     */
    BalanceHeuristic tuned(List<Hit> hits, int outputs, double[] paths, double[] costs) {
        Work.spend(4.0 * ITERATIONS * hits.size() * shares.length);
        double[] terms = Vectors.of(
                hits,
                hit -> hit.value * shares[hit.proposal] / Vectors.dot(shares, hit.densities) / paths[hit.proposal]);
        double[] means = new double[outputs];
        for (int at = 0; at < terms.length; at++) {
            means[hits.get(at).output] += terms[at];
        }
        double[] free = shares.clone();
        double[] mixed = shares.clone();
        for (int iteration = 0; iteration < ITERATIONS; iteration++) {
            double[] gains = new double[shares.length];
            for (int at = 0; at < hits.size(); at++) {
                Hit hit = hits.get(at);
                double scale = Vectors.dot(mixed, hit.densities) * means[hit.output];
                Vectors.addTo(gains, terms[at] / scale * (hit.value / scale), hit.densities);
            }
            double gainPerCost = Vectors.dot(mixed, gains) / Vectors.dot(mixed, costs);
            if (!(gainPerCost > 0 && Double.isFinite(gainPerCost))) {
                return this;
            }
            Arrays.setAll(free, at -> free[at] * Math.min(LARGEST_STEP, gains[at] / (gainPerCost * costs[at])));
            normalize(free);
            Arrays.setAll(mixed, at -> DEFENSIVE * shares[at] + (1 - DEFENSIVE) * free[at]);
        }
        return new BalanceHeuristic(proposals, mixed, operations);
    }

    static double[] normalize(double[] weights) {
        double sum = Vectors.sum(weights);
        Arrays.setAll(weights, at -> weights[at] / sum);
        return weights;
    }
}
