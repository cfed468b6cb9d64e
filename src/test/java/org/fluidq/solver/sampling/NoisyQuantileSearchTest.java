package org.fluidq.solver.sampling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.fluidq.numerics.Effort;
import org.fluidq.solver.Tolerance;
import org.fluidq.solver.sampling.LoynesEstimator.Tail;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NoisyQuantileSearchTest {

    private final PathBudget budget = new PathBudget(Effort.DEFAULT, Tolerance.SAMPLED);

    @ParameterizedTest
    @CsvSource({"0.3, 0.1", "1e-3, 0.1", "1e-3, 0.01", "1e-9, 0.1", "1e-9, 0.01"})
    void theTailAtTheAnswerIsWithinTheTolerance(double tail, double tolerance) {
        for (int seed = 0; seed < 100; seed++) {
            double level = NoisyQuantileSearch.of(budget, noisy(seed), tail, 5000, tolerance);

            assertThat(curve(level)).as("seed " + seed).isCloseTo(tail, withinPercentage(100 * tolerance));
        }
    }

    @Test
    void anExponentialCurveWithoutNoiseIsInterpolatedExactly() {
        NoisyQuantileSearch.Curve exact = (part, points, tolerance) -> Arrays.stream(points)
                .mapToObj(point -> new SampleMean(Math.exp(-point), 0, tolerance * Math.exp(-point)))
                .toList();

        assertThat(NoisyQuantileSearch.of(budget, exact, 1e-4, 100, 0.1)).isCloseTo(Math.log(1e4), within(1e-12));
    }

    @Test
    void aValueThatTheCurveNeverTakesGivesAnEnd() {
        assertThat(NoisyQuantileSearch.of(budget, noisy(1), 0.9, 50, 0.1)).isZero();
        assertThat(NoisyQuantileSearch.of(budget, noisy(1), 1e-9, 50, 0.1)).isEqualTo(50);
    }

    @Test
    void aTailBelowTheChanceOfAFullBufferGivesItsSize() {
        NoisyQuantileSearch.Tails tails = (part, levels, allowed) -> Arrays.stream(levels)
                .mapToObj(level -> new Tail(new SampleMean(curve(level), 0, 0), new double[0]))
                .toList();

        assertThat(NoisyQuantileSearch.ofLevel(budget, tails, 1e-6, 100, 8, 1e-7))
                .isEqualTo(8);
    }

    /** Two decay rates, so that its logarithm is not a straight line. */
    private static double curve(double level) {
        return 0.6 * Math.exp(-level) + 1e-3 * Math.exp(-level / 20);
    }

    /** Normal noise, of which four standard errors are the relative error that is asked for. */
    private static NoisyQuantileSearch.Curve noisy(long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        return (part, points, tolerance) -> Arrays.stream(points)
                .map(NoisyQuantileSearchTest::curve)
                .mapToObj(truth -> {
                    double standardError = tolerance * truth / 4;
                    return new SampleMean(truth + standardError * random.nextGaussian(), standardError, 0);
                })
                .toList();
    }
}
