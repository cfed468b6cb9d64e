package org.fluidq.solver.stationary.closedform;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.fluidq.solver.Estimate;
import org.fluidq.solver.stationary.series.BnSeries;

/**
 * The terms for an M/M/1 source, from Barbot and Sericola's formula (17).
 *
 * <p>Let σ = λ/μ, ρ be the load, and W(n, k) = s(n-2k+1, k) p^k q^(n-k) with p = λ/(λ+μ) and s a ballot number. It is
 * the chance that a walk with k of n steps down never goes below 0, so that Σ_k W(n, k) (1 - σ^(n-2k+1)) = 1 - σ.
 * Taking (17) from π_j by that identity leaves positive terms alone:
 *
 * <pre>a_j(n) = σ^j Σ_k W(n, k) (min(1, ρ^(n-2k+1-j)) - σ^(n-2k+1))</pre>
 *
 * <p>The summands are log-concave in k, so they are summed outward from the largest by their ratios.
 */
final class BnBallotSum extends BnSeries {

    static final String METHOD = "closedForm";

    private static final double LEFT_OUT = 0x1p-64;

    private final Mm1Queue queue;

    BnBallotSum(Mm1Queue queue) {
        super(METHOD, queue.uniformizationRate(), queue.vanishingLevel(), queue.errors());
        this.queue = queue;
    }

    /** For each probe, the k of the largest summand in the last term. */
    @Override
    protected double[] firstCarry(List<Integer> probes) {
        return new double[probes.size()];
    }

    @Override
    protected Recurrence recurrence(List<Integer> probes, int count) {
        double[][] factors =
                probes.stream().map(probe -> factors(Math.max(0, probe), count)).toArray(double[][]::new);
        double[] scales = probes.stream().mapToDouble(this::scale).toArray();
        return (index, peaks, terms) -> {
            for (int probe = 0; probe < terms.length; probe++) {
                peaks[probe] = peak(index, (int) peaks[probe], factors[probe]);
                terms[probe] = scales[probe] * sum(index, (int) peaks[probe], factors[probe]);
            }
        };
    }

    @Override
    protected double costPerTerm(int probes, double count) {
        return probes * (200 + 30 * Math.sqrt(count));
    }

    @Override
    protected double errorPerTerm() {
        return 4 * Estimate.ROUNDOFF;
    }

    /** Corollary 2 makes the marginal a multiple of the idle state's tail. */
    private double scale(int probe) {
        return switch (probe) {
            case MARGINAL -> queue.tailPerIdleTail();
            case DRAINING -> 1 / queue.stateProbability(0);
            default -> Math.exp(probe * queue.logUtilization());
        };
    }

    /** The factor of W for each height n - 2k. */
    private double[] factors(int state, int count) {
        double[] factors = new double[count];
        Arrays.setAll(factors, height -> {
            int above = Math.max(0, height + 1 - state);
            double logShare = (height + 1 - above) * queue.logUtilization() + above * queue.logOutputOverPeak();
            return Math.exp(above * queue.logLoad()) * -Math.expm1(logShare);
        });
        return factors;
    }

    /** W(n, k + 1) / W(n, k). */
    private double ratio(int n, int k) {
        return (n - 2.0 * k - 1) * (n - k + 1) * queue.utilization() / ((n - 2.0 * k + 1) * (k + 1));
    }

    /** Climbs from the last term's peak, which is never far below this one's. */
    private int peak(int n, int lastPeak, double[] factors) {
        int k = lastPeak;
        while (k < n / 2 && ratio(n, k) * factors[n - 2 * k - 2] >= factors[n - 2 * k]) {
            k++;
        }
        return k;
    }

    private double sum(int n, int peak, double[] factors) {
        double sum = factors[n - 2 * peak];
        double weight = 1;
        double summand = sum;
        for (int k = peak; k < n / 2 && summand > LEFT_OUT * sum; k++) {
            weight *= ratio(n, k);
            summand = weight * factors[n - 2 * k - 2];
            sum += summand;
        }
        weight = 1;
        summand = sum;
        for (int k = peak - 1; k >= 0 && summand > LEFT_OUT * sum; k--) {
            weight /= ratio(n, k);
            summand = weight * factors[n - 2 * k];
            sum += summand;
        }
        double ballot = (n - 2.0 * peak + 1) / (n - peak + 1);
        return sum * ballot * BinomialDistribution.of(n, queue.arrivalShare()).probability(peak);
    }
}
