package org.fluidq.solver.stationary.thresholds;

import static org.assertj.core.api.Assertions.assertThat;
import static org.fluidq.testing.BatchMeans.assertCovers;
import static org.fluidq.testing.Models.list;
import static org.fluidq.testing.Models.markov;

import java.util.List;
import java.util.stream.DoubleStream;
import org.fluidq.model.FluidModel;
import org.fluidq.model.Threshold;
import org.fluidq.solver.stationary.StationaryQuery;
import org.fluidq.solver.stationary.StationaryResult;
import org.fluidq.solver.stationary.thresholds.RandomThresholds.Kind;
import org.fluidq.testing.FluidSimulator;
import org.fluidq.testing.Meter;
import org.fluidq.testing.Models;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Follows the level from event to event, and measures the time that it spends above and at each threshold. */
class ThresholdSimulationTest {

    private static final int JUMPS_PER_BATCH = 30_000;

    /** A batch needs some visits to tell its error. Rarer tails are left to {@link ThresholdErrorClaimTest}. */
    private static final double RAREST_SEEN = 1e-3;

    @ParameterizedTest
    @EnumSource(names = {"MILD", "ZERO_DRIFT"})
    void aSimulationAgrees(Kind kind) {
        for (int seed = 0; seed < 5; seed++) {
            assertSimulated(new RandomThresholds(seed, kind).model(0.25, true), seed);
        }
    }

    @Test
    void soItDoesWhereAnOverloadRestsAtAThreshold() {
        Threshold secondLink = new Threshold(1, null, 2.5, null);
        FluidModel model = new FluidModel(
                markov(new double[][] {{0, 2, 0}, {1, 0, 1}, {0, 2, 0}}, 0, 2, 3),
                1.0,
                null,
                null,
                List.of(secondLink));

        StationaryResult result = assertSimulated(model, 1);

        assertThat(result.points().get(0).tail().value()
                        - result.points().get(1).tail().value())
                .isGreaterThan(0.2);
    }

    private static StationaryResult assertSimulated(FluidModel model, long seed) {
        double[] levels = model.thresholds().stream()
                .flatMapToDouble(threshold -> DoubleStream.of(Math.max(0, threshold.level() - 1e-9), threshold.level()))
                .toArray();
        StationaryResult result = Models.stationarySolver().solve(model, StationaryQuery.at(list(levels)));

        Meter meter = new FluidSimulator(model, seed).measure(JUMPS_PER_BATCH, new double[0], levels);

        for (int at = 0; at < levels.length; at++) {
            double tail = result.points().get(at).tail().value();
            if (tail == 0 || tail > RAREST_SEEN) {
                assertCovers("tail at " + levels[at], meter.tail(at), tail, 0.02);
            }
        }
        assertCovers("throughput", meter.throughput(), result.summary().throughput(), 0.03);
        return result;
    }
}
