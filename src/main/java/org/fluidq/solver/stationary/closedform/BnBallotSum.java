package org.fluidq.solver.stationary.closedform;

import java.util.List;
import java.util.stream.DoubleStream;
import org.apache.commons.numbers.core.DD;
import org.fluidq.numerics.Effort;
import org.fluidq.numerics.PoissonMixture;
import org.fluidq.numerics.Vectors;
import org.fluidq.solver.Estimate;
import org.fluidq.solver.level.BnSeries;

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
public final class BnBallotSum extends BnSeries {

    public static final String METHOD = "closedForm";

    private static final double LEFT_OUT = 0x1p-64;

    /** W is carried times this, so that it keeps both of its parts until the terms underflow. */
    private static final double HEADROOM = 0x1p200;

    private final Mm1Queue queue;

    public BnBallotSum(Mm1Queue queue, boolean finite, Effort effort) {
        super(METHOD, queue.uniformizationRate(), queue.vanishingLevel(), queue.errors(finite), effort);
        this.queue = queue;
    }

    /** For each probe: the k of the largest summand in the next term, and its scale times W(n, k) in two parts. */
    @Override
    protected double[] firstCarry(List<Integer> probes) {
        return probes.stream()
                .flatMapToDouble(probe -> DoubleStream.of(0, HEADROOM * scale(probe), 0))
                .toArray();
    }

    @Override
    protected Recurrence recurrence(List<Integer> probes, int count) {
        double[][] factors =
                probes.stream().map(probe -> factors(Math.max(0, probe), count)).toArray(double[][]::new);
        DD utilization = DD.fromQuotient(queue.arrivalRate(), queue.serviceRate());
        DD departureShare = utilization.add(1).reciprocal();
        return (n, carry, terms) -> {
            for (int probe = 0, at = 0; probe < terms.length; probe++, at += 3) {
                int k = (int) carry[at];
                DD weight = DD.ofSum(carry[at + 1], carry[at + 2]);
                for (int peak = peak(n, k, factors[probe]); k < peak; k++) {
                    weight = weight.multiply(utilization)
                            .multiply((n - 2.0 * k - 1) * (n - k + 1))
                            .divide((n - 2.0 * k + 1) * (k + 1));
                }
                terms[probe] = weight.doubleValue() * sum(n, k, factors[probe]) / HEADROOM;
                weight = weight.multiply(departureShare)
                        .multiply((n + 1.0) * (n - 2 * k + 2))
                        .divide((n - k + 2.0) * (n - 2 * k + 1));
                carry[at] = k;
                carry[at + 1] = weight.hi();
                carry[at + 2] = weight.lo();
            }
        };
    }

    @Override
    protected double costPerTerm(int probes, double count) {
        return probes * (200 + 30 * Math.sqrt(count));
    }

    /**
     * A summand takes five roundings for each step from the largest. There are at most n/2 steps, and as the summands
     * fall like a normal density, at most 5√n + 8 on either side. Rates that were given as means have
     * been rounded, which changes a summand by at most 2n + 2 more. On average n is below the mean.
     */
    @Override
    protected double errorOfSum(double mean) {
        double summing = Math.min(2.5 * mean, 30 * Math.sqrt(mean) + 48);
        return Estimate.ROUNDOFF * (summing + 2 * mean + 2 + PoissonMixture.roundings(mean));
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
        return Vectors.of(count, height -> {
            int above = Math.max(0, height + 1 - state);
            double logShare = (height + 1 - above) * queue.logUtilization() + above * queue.logOutputOverPeak();
            return Math.exp(above * queue.logLoad()) * -Math.expm1(logShare);
        });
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

    /** The sum over k, with the W at the peak taken as 1. */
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
        return sum;
    }
}
