package org.fluidq.planning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.fluidq.testing.Models.list;
import static org.fluidq.testing.Models.voice;

import java.util.List;
import java.util.concurrent.atomic.DoubleAccumulator;
import java.util.concurrent.atomic.DoubleAdder;
import java.util.stream.DoubleStream;
import org.fluidq.chain.PhaseLimits;
import org.fluidq.model.FluidModel;
import org.fluidq.model.Refusal;
import org.fluidq.model.Threshold;
import org.fluidq.numerics.Budget;
import org.fluidq.numerics.Work;
import org.fluidq.solver.stationary.StationarySolver;
import org.fluidq.testing.Models;
import org.junit.jupiter.api.Test;

class SweeperTest {

    private static final Probe SUMMARY = new Probe(null, null);

    /** Notes the most memory that is claimed at once, and stops the work after a number of operations. */
    private record Meter(double mostOperations, DoubleAdder operations, DoubleAdder bytes, DoubleAccumulator peakBytes)
            implements Budget {

        Meter(double mostOperations) {
            this(mostOperations, new DoubleAdder(), new DoubleAdder(), new DoubleAccumulator(Math::max, 0));
        }

        @Override
        public void spend(double more) {
            operations.add(more);
            if (operations.sum() > mostOperations) {
                throw new Refusal(Refusal.Reason.TIMEOUT, "deadline");
            }
        }

        @Override
        public void reserve(double more) {
            bytes.add(more);
            peakBytes.accumulate(bytes.sum());
        }

        Meter sweepRates(int count) {
            List<Double> rates = DoubleStream.iterate(8.1, rate -> rate + 0.001)
                    .limit(count)
                    .boxed()
                    .toList();
            Sweeper sweeper = new Sweeper(Models.stationarySolver());
            Work.within(this, () -> sweeper.sweep(voice(20, 1), Parameter.OUTPUT_RATE, rates, SUMMARY));
            return this;
        }
    }

    @Test
    void aValueThatIsTooLargeIsARowLikeAnUnstableOne() {
        Sweeper sweeper = new Sweeper(new StationarySolver(Models.emptyCache(), new PhaseLimits(50, 50)));

        FluidModel neverSampled =
                new FluidModel(voice(1, 30).source(), 30.0, null, null, List.of(new Threshold(1, 0.9, null, null)));
        Sweep sweep = sweeper.sweep(neverSampled, Parameter.SOURCE_COUNT, list(80, 40), SUMMARY);

        assertThat(sweep.rows().get(0))
                .isInstanceOfSatisfying(
                        Sweep.Refused.class, row -> assertThat(row.reason()).isEqualTo(Refusal.Reason.TOO_LARGE));
        assertThat(sweep.rows().get(1)).isInstanceOf(Sweep.Solved.class);
    }

    @Test
    void theDeadlineStopsTheWholeSweep() {
        assertThatThrownBy(() -> new Meter(2e6).sweepRates(100)).hasMessage("deadline");
    }

    @Test
    void memoryIsChargedForTheLargestSolveAndNotForTheirSum() {
        double one = new Meter(1e15).sweepRates(1).peakBytes().get();

        assertThat(one).isPositive();
        assertThat(new Meter(1e15).sweepRates(30).peakBytes().get()).isBetween(one, 2 * one);
    }
}
