package org.fluidq.planning.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.fluidq.numerics.Effort;
import org.fluidq.solver.Estimate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The measure is known here, and noise of a quarter of its error is added, as four standard errors would have it. */
class SampledSearchTest {

    private static final double BOUND = 1e-6;
    private static final double TOLERANCE = 0.01;

    private final Random random = new Random(7);
    private double spent;

    private Bracket narrow(DoubleUnaryOperator measure, Grid grid, double failing, double meeting, double unitCost) {
        spent = 0;
        SampledSearch.NoisyMeasure sampler = (value, error) -> {
            spent += unitCost / (error * error);
            double truth = measure.applyAsDouble(value);
            return new Candidate(
                    value, new Estimate(truth * (1 + error * random.nextGaussian() / 4), truth * error), null, null);
        };
        Bracket given = new Bracket(sampler.at(meeting, SampledSearch.ROUGH), sampler.at(failing, SampledSearch.ROUGH));
        return new SampledSearch(sampler, () -> spent, Effort.DEFAULT, BOUND, grid, TOLERANCE).narrow(given);
    }

    @ParameterizedTest
    @CsvSource({"2, 1", "10, 1", "10, 3", "60, 2", "400, 0.5"})
    void closesOnTheCrossingWithLittleMoreWorkThanItsTwoEndsNeed(double elasticity, double bend) {
        double work = 0;
        for (int run = 0; run < 100; run++) {
            double crossing = 50 + 100 * random.nextDouble();
            DoubleUnaryOperator measure =
                    value -> BOUND * Math.exp(elasticity / bend * (1 - Math.pow(value / crossing, bend)));

            Bracket found = narrow(measure, new Grid.Decimal(5), 0.7 * crossing, 1.2 * crossing, 1);

            assertThat(crossing)
                    .isBetween(found.failing().value(), found.meeting().value());
            assertThat(found.high() - found.low()).isLessThanOrEqualTo(TOLERANCE * found.high());
            work += spent / 100;
        }
        double finest = Math.min(SampledSearch.ROUGH, elasticity * TOLERANCE / 4);
        assertThat(work).isLessThan(15 / (finest * finest));
    }

    @Test
    void findsAJumpAndAWholeNumber() {
        Bracket jump = narrow(value -> value < 77.7 ? 1e-3 : 1e-9, new Grid.Decimal(5), 1, 1000, 1);
        Bracket count = narrow(value -> BOUND * Math.exp((value - 57.3) / 4), new Grid.Whole(), 90, 20, 1);

        assertThat(jump.meeting().value()).isBetween(77.7, 77.7 * (1 + TOLERANCE));
        assertThat(count.meeting().value()).isEqualTo(57);
        assertThat(count.failing().value()).isEqualTo(58);
    }

    @Test
    void stopsWithAWiderBracketThatStillHoldsWhenPrecisionIsTooDear() {
        Bracket found = narrow(value -> BOUND * 100 / value, new Grid.Decimal(5), 10, 400, 1e6);

        assertThat(100.0).isBetween(found.failing().value(), found.meeting().value());
        assertThat(found.high() - found.low()).isBetween(1.0, 20.0);
        assertThat(spent).isLessThan(2e10);
        assertThat(narrow(value -> BOUND * 100 / value, new Grid.Whole(), 10, 400, 1e9)
                        .low())
                .isEqualTo(10);
    }
}
