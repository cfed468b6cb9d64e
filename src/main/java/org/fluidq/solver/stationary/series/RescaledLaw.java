package org.fluidq.solver.stationary.series;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.fluidq.numerics.PoissonMixture;
import org.fluidq.numerics.Work;
import org.fluidq.solver.Estimate;
import org.fluidq.solver.stationary.law.LevelLaw;
import org.fluidq.solver.stationary.law.LevelLaw.Averages;
import org.fluidq.solver.stationary.law.LevelLaw.Tails;
import org.fluidq.solver.stationary.law.TermCount;

/**
 * A finite buffer with one draining phase and a load below 1, from the series of the unlimited one.
 *
 * <p>Barbot and Sericola's Theorem 4 is F_{j,B}(x) = π_0 F_j(x) / F_0(B). With g the chance that the walk rises by B
 * from the draining phase, that is h_B(x) = (h(x) - g) / (1 - g). Both subtractions are counted in the error.
 */
public final class RescaledLaw implements LevelLaw {

    private final BnSeries series;
    private final IntToDoubleFunction stateProbability;
    private final TermCount termCount;

    /** g. */
    private final Estimate overflow;

    private final Averages averages;

    /** {@code spareCapacity} is the mean output capacity less the mean input rate. */
    public RescaledLaw(
            BnSeries series,
            Averages unlimited,
            double bufferSize,
            double spareCapacity,
            IntToDoubleFunction stateProbability,
            TermCount termCount) {
        this.series = series;
        this.stateProbability = stateProbability;
        this.termCount = termCount;
        List<double[]> terms = series.terms(List.of(BnSeries.MARGINAL, BnSeries.DRAINING), bufferSize, termCount);
        this.overflow = series.estimate(terms.get(1), bufferSize);

        double g = overflow.value();
        double reach = Math.min(bufferSize, series.vanishingLevel());
        double mean = (integral(terms.get(0), reach, 0) - g * reach) / (1 - g);
        double second = (2 * integral(terms.get(0), reach, 1) - g * reach * reach) / (1 - g);
        double errorOfOdds = overflow.error() / surely(1 - g);
        double meanError = (unlimited.mean().error()
                                + series.errorAt(reach) * unlimited.mean().value())
                        / surely(1 - g)
                + 2 * reach * errorOfOdds;
        double secondError = (unlimited.variance().error() + series.errorAt(reach) * second) / surely(1 - g)
                + 2 * reach * reach * errorOfOdds;
        double lossPerOdds = spareCapacity / unlimited.throughput().value();
        Estimate lossRatio = Estimate.probability(
                lossPerOdds * g / (1 - g), lossPerOdds * overflow.error() / (surely(1 - g) * (1 - g)));
        this.averages = new Averages(
                unlimited.emptyProbability() / (1 - g),
                new Estimate(mean, meanError),
                new Estimate(second - mean * mean, secondError + 2 * mean * meanError),
                new Estimate(unlimited.throughput().value() * (1 - lossRatio.value()), 0),
                rescaled(series.estimate(terms.get(0), bufferSize)),
                lossRatio);
    }

    @Override
    public List<Tails> at(double[] levels, List<Integer> states) {
        double g = overflow.value();
        double[] shares =
                states.stream().mapToDouble(stateProbability::applyAsDouble).toArray();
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

    private Estimate rescaled(Estimate tail) {
        double g = overflow.value();
        return Estimate.probability((tail.value() - g) / (1 - g), (tail.error() + overflow.error()) / surely(1 - g));
    }

    /** The least that 1 - g can be. */
    private double surely(double remainder) {
        return Math.max(0, remainder - overflow.error());
    }

    /** The integral of x^power times the unlimited tail, from 0 to a level, for a power of 0 or 1. */
    private double integral(double[] terms, double level, int power) {
        double mean = series.rate() * level;
        int count = (int) PoissonMixture.termsNeeded(mean) + 2;
        Work.reserve((double) Double.BYTES * count);
        double[] partialSums = new double[count];
        for (int n = 0; n + power + 1 < count; n++) {
            double term = n < terms.length ? terms[n] : 0;
            partialSums[n + power + 1] = partialSums[n + power] + (power == 0 ? term : (n + 1) * term);
        }
        return PoissonMixture.of(mean, partialSums) / Math.pow(series.rate(), power + 1);
    }
}
