package org.fluidq.solver.stationary.closedform;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.numbers.core.Sum;
import org.fluidq.chain.Phase;
import org.fluidq.model.FluidModel;
import org.fluidq.model.QueueSource;
import org.fluidq.solver.Estimate;
import org.fluidq.solver.level.Averages;
import org.fluidq.solver.level.ErrorModel;

/**
 * The model of Barbot and Sericola: a buffer that fills while an M/M/1 queue is busy.
 *
 * @param arrivalRate λ
 * @param serviceRate μ
 * @param peakRate r, the input while the server is busy
 * @param outputRate c
 */
public record Mm1Queue(double arrivalRate, double serviceRate, double peakRate, double outputRate) {

    /** Those of a logarithm of the load or the utilization, and of its product with a height. */
    private static final int EXPONENT_ROUNDINGS = 12;

    /** Those of a factor, a scale and their products, and the six that move θx. */
    private static final int TERM_ROUNDINGS = 24;

    /** Empty for any other model. */
    public static Optional<Mm1Queue> of(FluidModel model) {
        Double outputRate = model.outputRate();
        if (outputRate != null
                && model.source() instanceof QueueSource queue
                && queue.arrivals().phases() == 1
                && queue.service().phases() == 1
                && queue.servers() == 1
                && !queue.isFinite()) {
            return Optional.of(new Mm1Queue(
                    queue.arrivals().exitRates().get(0),
                    queue.service().exitRates().get(0),
                    queue.ratePerServer(),
                    outputRate));
        }
        return Optional.empty();
    }

    /** Whether the input ever exceeds the output by more than rounding. */
    public boolean canFill() {
        return peakRate - outputRate > Phase.ZERO_NET_RATE * peakRate;
    }

    /** σ = λ/μ. */
    double utilization() {
        return arrivalRate / serviceRate;
    }

    double logUtilization() {
        return -Math.log1p((serviceRate - arrivalRate) / arrivalRate);
    }

    /** ln ρ, where ρ = σ r / c. */
    double logLoad() {
        return -Math.log1p(spareCapacity() / (utilization() * peakRate));
    }

    /** ln (c / r), which is ln σ - ln ρ. */
    double logOutputOverPeak() {
        return -Math.log1p((peakRate - outputRate) / outputRate);
    }

    /** p = λ / (λ + μ). */
    double arrivalShare() {
        return arrivalRate / (arrivalRate + serviceRate);
    }

    /** θ = (λ + μ) / (r - c). */
    double uniformizationRate() {
        return (arrivalRate + serviceRate) / (peakRate - outputRate);
    }

    /** Pr{Q > x} over Pr{Q > x, no customer}. */
    double tailPerIdleTail() {
        return peakRate / (peakRate - outputRate);
    }

    public double stateProbability(int customers) {
        return (serviceRate - arrivalRate) / serviceRate * Math.exp(customers * logUtilization());
    }

    /** c - σ r, from exact products. */
    public double spareCapacity() {
        return Sum.create()
                        .addProduct(serviceRate, outputRate)
                        .addProduct(-arrivalRate, peakRate)
                        .getAsDouble()
                / serviceRate;
    }

    double vanishingLevel() {
        return (Math.log(tailPerIdleTail()) - Math.log(ErrorModel.UNDERFLOW)) * decayLength();
    }

    /** The far tail falls by e over this. By Chernoff's bound, a_0(n) is at most (q t + p / t)^n for any t from ρ to 1. */
    public double decayLength() {
        double logBest = Math.max(logLoad(), logUtilization() / 2);
        double share = arrivalShare();
        double fallPerTerm = -(1 - share) * Math.expm1(logBest) - share * Math.expm1(-logBest);
        return 1 / (fallPerTerm * uniformizationRate());
    }

    /**
     * The roundings that do not depend on the number of terms. The tail is a mixture of exponentials, so a relative
     * change in θx, or in the exponent of the factors, changes it by at most that times its own exponent.
     * A finite buffer also divides by 1 - σ and multiplies by the spare capacity, which magnify rounding in the rates.
     */
    ErrorModel errors(boolean finite) {
        double roundings = TERM_ROUNDINGS + EXPONENT_ROUNDINGS * Math.log(tailPerIdleTail() / stateProbability(0));
        double conditioning = finite ? 4 * Estimate.ROUNDOFF * outputRate / spareCapacity() : 0;
        return new ErrorModel(
                roundings * Estimate.ROUNDOFF, conditioning, Double.POSITIVE_INFINITY, ErrorModel.UNDERFLOW);
    }

    public Averages unlimitedAverages() {
        List<Estimate> moments = unlimitedMoments(2);
        double input = utilization() * peakRate;
        return new Averages(
                spareCapacity() / outputRate,
                moments.get(0),
                Averages.variance(moments.get(0), moments.get(1)),
                new Estimate(input, 4 * Estimate.ROUNDOFF * input),
                null,
                null);
    }

    /**
     * Watched only while the queue is idle, the level is the workload of an M/G/1 queue whose jobs are r - c times a
     * busy period. Its moments follow by Takács's recursion, and Corollary 2 scales them to all of the time. Both kinds
     * of moment are held over n!, in units of (r - c) μ / (μ - λ)². Order n takes at most n (n + 30) roundings. It has
     * at most 2n factors of 1 / (1 - σ) and n of 1 / (1 - ρ), which magnify two roundings in σ.
     */
    public List<Estimate> unlimitedMoments(int highest) {
        double idle = stateProbability(0);
        double[] jobs = new double[highest + 2];
        jobs[1] = 1;
        for (int n = 2; n < jobs.length; n++) {
            jobs[n] = idle * jobs[n - 1] + utilization() * convolution(jobs, jobs, n, n - 1);
        }
        double busyOverEmpty = utilization() * (peakRate - outputRate) / spareCapacity();
        double[] residualJobs = Arrays.copyOfRange(jobs, 1, jobs.length);
        double[] workload = new double[highest + 1];
        workload[0] = 1;
        double unit = (peakRate - outputRate) / ((serviceRate - arrivalRate) * idle);
        double factor = tailPerIdleTail() * idle;
        List<Estimate> moments = new ArrayList<>();
        for (int n = 1; n <= highest; n++) {
            workload[n] = busyOverEmpty * convolution(residualJobs, workload, n, n);
            factor *= n;
            double scaled = factor * workload[n];
            double roundings = n * (n + 30 + 4 / idle + 2 * outputRate / spareCapacity());
            Estimate moment = new Estimate(scaled, scaled * Math.expm1(roundings * Estimate.ROUNDOFF));
            moments.add(ErrorModel.inUnits(moment, n, unit));
        }
        return moments;
    }

    /** The sum of one[k] other[n - k], for k from 1 to the last. */
    private static double convolution(double[] one, double[] other, int n, int last) {
        return IntStream.rangeClosed(1, last)
                .mapToDouble(k -> one[k] * other[n - k])
                .sum();
    }
}
