package org.fluidq.solver.stationary;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.fluidq.numerics.PoissonMixture;
import org.fluidq.numerics.Vectors;
import org.fluidq.numerics.Work;
import org.fluidq.solver.Estimate;
import org.fluidq.solver.engine.TermCount;
import org.fluidq.solver.level.Averages;
import org.fluidq.solver.level.BnSeries;
import org.fluidq.solver.level.ErrorModel;
import org.fluidq.solver.level.LevelDistribution;
import org.fluidq.solver.level.Tails;

/**
 * A finite buffer with one draining phase and a load below 1, from the series of the unlimited one.
 *
 * <p>Barbot and Sericola's Theorem 4 is F_{j,B}(x) = π_0 F_j(x) / F_0(B). With g the chance that the walk rises by B
 * from the draining phase, that is h_B(x) = (h(x) - g) / (1 - g). Both subtractions are counted in the error.
 */
final class RescaledLaw implements LevelDistribution {

    private final BnSeries series;
    private final IntToDoubleFunction stateProbability;
    private final TermCount termCount;

    /** g. */
    private final Estimate overflow;

    private final double[] terms;

    /** The buffer's size, or the level at which the unlimited tail vanishes if that is less. */
    private final double reach;

    private final Averages averages;

    /** {@code spareCapacity} is the mean output capacity less the mean input rate. */
    RescaledLaw(
            BnSeries series,
            Averages unlimited,
            double bufferSize,
            double spareCapacity,
            IntToDoubleFunction stateProbability,
            TermCount termCount) {
        this.series = series;
        this.stateProbability = stateProbability;
        this.termCount = termCount;
        List<double[]> both = series.terms(List.of(BnSeries.MARGINAL, BnSeries.DRAINING), bufferSize, termCount);
        this.terms = both.get(0);
        this.overflow = series.estimate(both.get(1), bufferSize);
        this.reach = Math.min(bufferSize, series.vanishingLevel());

        double g = overflow.value();
        Estimate input = unlimited.throughput();
        double lossPerOdds = spareCapacity / input.value();
        Estimate lossRatio = Estimate.probability(
                lossPerOdds * g / (1 - g), lossPerOdds * overflow.error() / (surely(1 - g) * (1 - g)));
        Estimate mean = moment(1);
        this.averages = new Averages(
                unlimited.emptyProbability() / (1 - g),
                mean,
                Averages.variance(mean, moment(2)),
                new Estimate(
                        input.value() * (1 - lossRatio.value()), input.error() + input.value() * lossRatio.error()),
                rescaled(series.estimate(terms, bufferSize)),
                lossRatio);
    }

    @Override
    public List<Tails> at(double[] levels, List<Integer> states) {
        double g = overflow.value();
        double[] shares = Vectors.of(states, stateProbability::applyAsDouble);
        return series.at(levels, states, termCount).stream()
                .map(unlimited -> new Tails(
                        rescaled(unlimited.tail()),
                        IntStream.range(0, shares.length)
                                .mapToObj(at -> (unlimited.joint().get(at) - shares[at] * g) / (1 - g))
                                .toList()))
                .toList();
    }

    @Override
    public Averages averages() {
        return averages;
    }

    @Override
    public List<Estimate> moments(int highest) {
        return IntStream.rangeClosed(1, highest).mapToObj(this::moment).toList();
    }

    private Estimate rescaled(Estimate tail) {
        double g = overflow.value();
        return Estimate.probability((tail.value() - g) / (1 - g), (tail.error() + overflow.error()) / surely(1 - g));
    }

    /** The least that 1 - g can be. */
    private double surely(double remainder) {
        return Math.max(0, remainder - overflow.error());
    }

    /**
     * E (Q/B)^n is the mean of the tail under the density n x^(n-1) / B^n. For the unlimited tail that is again a
     * Poisson mixture, of running averages of the terms.
     */
    private Estimate moment(int order) {
        double mean = series.rate() * reach;
        double[] averaged = Work.briefly(() -> runningAverages((int) PoissonMixture.termsNeeded(mean), order));
        double error = series.errorAt(reach) + Estimate.ROUNDOFF * mean;
        Estimate scaled = rescaled(series.errors().of(PoissonMixture.of(mean, averaged), error));
        return ErrorModel.inUnits(scaled, order, reach);
    }

    private double[] runningAverages(int count, int order) {
        Work.spend(10.0 * count);
        Work.reserve((double) Double.BYTES * count);
        double[] averaged = new double[count];
        double average = 0;
        for (int n = 0; n < count; n++) {
            average = (n * average + order * (n < terms.length ? terms[n] : 0)) / (n + order);
            averaged[n] = average;
        }
        return averaged;
    }
}
