package org.fluidq.planning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.stream.IntStream;
import org.fluidq.chain.MeanRates;
import org.fluidq.chain.PhaseLimits;
import org.fluidq.model.FluidModel;
import org.fluidq.model.MarkovSource;
import org.fluidq.testing.Models;
import org.fluidq.trace.MarkovFit;
import org.fluidq.trace.SyntheticTraces;
import org.fluidq.trace.Trace;
import org.junit.jupiter.api.Test;

/** On synthetic traces. */
class BacktestTest {

    private final Sizer sizer = new Sizer(Models.stationarySolver(), PhaseLimits.DEFAULT);

    private Backtest backtest(Trace trace) {
        return Backtest.of(trace, MarkovFit.of(trace, MarkovFit.DEFAULT_STATES), sizer);
    }

    @Test
    void aLongTraceGivesBackTheMeanAndTheNeedsOfItsSource() {
        MarkovSource known = Models.markov(new double[][] {{0, 0.04, 0.01}, {0.1, 0, 0.05}, {0.1, 0.15, 0}}, 1, 4, 10);
        FluidModel model = FluidModel.of(known, 1);
        Trace trace = SyntheticTraces.ofRates(SyntheticTraces.simulate(known, 200_000, 1, 11));

        assertThat(trace.meanRate())
                .isCloseTo(MeanRates.of(model, PhaseLimits.DEFAULT).input(), withinPercentage(2));
        assertThat(backtest(trace).rows()).hasSize(3).allSatisfy(row -> {
            Target target = new Target.Backlog(row.level(), row.tail());
            double needed = sizer.size(model, Parameter.OUTPUT_RATE, target, Sizer.DEFAULT_TOLERANCE)
                    .value()
                    .value();
            assertThat(row.outputRateByModel()).isCloseTo(needed, withinPercentage(10));
            assertThat(row.outputRateByReplay()).isCloseTo(needed, withinPercentage(10));
        });
    }

    @Test
    void warnsWhereTheModelMissesALongMemory() {
        double[] busyHour = IntStream.range(0, 2000)
                .mapToDouble(i -> i < 200 ? 10 : i % 10 == 0 ? 10 : 0)
                .toArray();

        Backtest backtest = backtest(SyntheticTraces.ofRates(busyHour));

        assertThat(backtest.rows().get(2).outputRateByModel())
                .isLessThan(0.8 * backtest.rows().get(2).outputRateByReplay());
        assertThat(backtest.warnings()).last().asString().contains("At a level of 19", "less output rate");
    }

    @Test
    void aShortSteadyTraceNeedsItsOwnRateAndIsSaidToBeShort() {
        Backtest backtest = backtest(SyntheticTraces.ofRates(0.3, 0.3, 0.3));

        assertThat(backtest.rows()).extracting(Backtest.Row::outputRateByModel).containsOnly(0.3);
        assertThat(backtest.warnings()).singleElement().asString().contains("only 3 samples");
    }
}
