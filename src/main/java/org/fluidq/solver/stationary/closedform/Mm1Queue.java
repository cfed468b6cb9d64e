package org.fluidq.solver.stationary.closedform;

import java.util.Optional;
import org.apache.commons.numbers.core.Sum;
import org.fluidq.chain.Phase;
import org.fluidq.model.FluidModel;
import org.fluidq.model.QueueSource;
import org.fluidq.solver.Estimate;
import org.fluidq.solver.stationary.law.ErrorModel;
import org.fluidq.solver.stationary.law.LevelLaw.Averages;

/**
 * The model of Barbot and Sericola: a buffer that fills while an M/M/1 queue is busy.
 *
 * @param arrivalRate λ
 * @param serviceRate μ
 * @param peakRate r, the input while the server is busy
 * @param outputRate c
 */
record Mm1Queue(double arrivalRate, double serviceRate, double peakRate, double outputRate) {

    private static final double LONG_QUEUE_UTILIZATION = 0.997;

    /** Empty for any other model. */
    static Optional<Mm1Queue> of(FluidModel model) {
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
    boolean canFill() {
        return peakRate - outputRate > Phase.ZERO_NET_RATE * peakRate;
    }

    /** Whether the queue is so long, at 40,000 phases or more, that the formula beats the recursion. */
    boolean prefersClosedForm() {
        return utilization() > LONG_QUEUE_UTILIZATION && spareCapacity() > 0;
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

    double stateProbability(int customers) {
        return (serviceRate - arrivalRate) / serviceRate * Math.exp(customers * logUtilization());
    }

    /** c - σ r, from exact products. */
    double spareCapacity() {
        return Sum.create()
                        .addProduct(serviceRate, outputRate)
                        .addProduct(-arrivalRate, peakRate)
                        .getAsDouble()
                / serviceRate;
    }

    /** Chernoff's bound: a_0(n) is at most (q t + p / t)^n for any t from ρ to 1. */
    double vanishingLevel() {
        double logBest = Math.max(logLoad(), logUtilization() / 2);
        double share = arrivalShare();
        double fallPerTerm = -(1 - share) * Math.expm1(logBest) - share * Math.expm1(-logBest);
        return (Math.log(tailPerIdleTail()) - Math.log(ErrorModel.UNDERFLOW)) / (fallPerTerm * uniformizationRate());
    }

    ErrorModel errors() {
        double conditioning = 4 * Estimate.ROUNDOFF * outputRate / spareCapacity();
        return new ErrorModel(32 * Estimate.ROUNDOFF, conditioning, Double.POSITIVE_INFINITY, ErrorModel.UNDERFLOW);
    }

    /**
     * Watched only while the queue is idle, the level is the workload of an M/G/1 queue whose jobs are r - c times a
     * busy period. Its moments are Pollaczek and Khinchine's, and Corollary 2 scales them to all of the time.
     */
    Averages unlimitedAverages() {
        double idle = stateProbability(0);
        double meanJob = (peakRate - outputRate) / (serviceRate - arrivalRate);
        double emptyProbability = spareCapacity() / outputRate;
        double busyOverEmpty = arrivalRate * meanJob / outputRate * idle / emptyProbability;
        double workload = busyOverEmpty * meanJob / idle;
        double squaredWorkload = 2 * workload * (workload + meanJob * (1 + utilization()) / idle);
        double mean = tailPerIdleTail() * idle * workload;
        double variance = tailPerIdleTail() * idle * squaredWorkload - mean * mean;
        return new Averages(
                emptyProbability,
                errors().ofMoment(mean, 1, 0),
                errors().ofVariance(variance, mean, 0),
                new Estimate(utilization() * peakRate, 0),
                null,
                null);
    }
}
