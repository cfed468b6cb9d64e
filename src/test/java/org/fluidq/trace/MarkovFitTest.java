package org.fluidq.trace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.fluidq.chain.MeanRates;
import org.fluidq.chain.PhaseLimits;
import org.fluidq.model.FluidModel;
import org.fluidq.model.MarkovSource;
import org.fluidq.numerics.SparseMatrix;
import org.junit.jupiter.api.Test;

class MarkovFitTest {

    @Test
    void countsMovesWithTheLastSampleWrappedToTheFirst() {
        MarkovSource source = MarkovFit.of(Trace.of(Samples.of(0, 0, 0, 5, 5, 0, 9), SampleKind.RATE, 2.0), 16);

        assertThat(source.inputRates()).containsExactly(0.0, 5.0, 9.0);
        assertThat(source.rates())
                .isEqualTo(SparseMatrix.of(
                        new double[] {0, 1 / 8.0, 1 / 8.0}, new double[] {1 / 4.0, 0, 0}, new double[] {1 / 2.0, 0, 0
                        }));
    }

    @Test
    void aRareBurstGetsAStateOfItsOwn() {
        double[] rates = new SplittableRandom(1).doubles(5000).toArray();
        rates[1234] = 1000;

        assertThat(MarkovFit.of(SyntheticTraces.ofRates(rates), 4).inputRates()).endsWith(1000.0);
    }

    @Property(tries = 60, seed = "7")
    void keepsTheMeanRateAndReachesThePeak(
            @ForAll long seed,
            @ForAll @IntRange(min = 1, max = 40) int states,
            @ForAll @IntRange(min = -9, max = 9) int exponent) {
        SplittableRandom random = new SplittableRandom(seed);
        double[] rates = DoubleStream.generate(() -> Math.exp(3 * random.nextGaussian()) * Math.pow(10, exponent))
                .limit(random.nextInt(2, 500))
                .toArray();

        MarkovSource source = MarkovFit.of(SyntheticTraces.ofRates(rates), states);

        assertThat(source.inputRates()).isSorted().hasSizeLessThanOrEqualTo(states);
        assertThat(MeanRates.of(FluidModel.of(source, 1), PhaseLimits.DEFAULT).input())
                .isCloseTo(Arrays.stream(rates).average().orElseThrow(), withinPercentage(1e-10));
        assertThat(states == 1
                        || source.inputRates()
                                .contains(Arrays.stream(rates).max().orElseThrow()))
                .isTrue();
    }

    @Test
    void refusesANumberOfStatesOutOfRange() {
        assertThatThrownBy(() -> MarkovFit.of(SyntheticTraces.ofRates(1, 2), 0)).hasMessageStartingWith("states:");
        assertThatThrownBy(() -> MarkovFit.of(SyntheticTraces.ofRates(1, 2), 257))
                .hasMessageStartingWith("states:");
    }
}
