package org.fluidq.solver.stationary.thresholds;

import static org.assertj.core.api.Assertions.assertThat;
import static org.fluidq.testing.BatchMeans.BATCHES;
import static org.fluidq.testing.BatchMeans.assertCovers;
import static org.fluidq.testing.Models.list;
import static org.fluidq.testing.Models.markov;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.fluidq.model.FluidModel;
import org.fluidq.model.Threshold;
import org.fluidq.numerics.SparseMatrix;
import org.fluidq.solver.stationary.StationaryQuery;
import org.fluidq.solver.stationary.StationaryResult;
import org.fluidq.solver.stationary.thresholds.RandomThresholds.Kind;
import org.fluidq.testing.Models;
import org.fluidq.testing.RegimeRates;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Follows the level from event to event, and measures the time that it spends above and at each threshold. */
class ThresholdSimulationTest {

    private static final int EVENTS_PER_BATCH = 30_000;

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

        Path path = new Path(model, seed);
        double[][] batches =
                IntStream.range(0, BATCHES).mapToObj(batch -> path.run(levels)).toArray(double[][]::new);

        for (int at = 0; at < levels.length; at++) {
            double tail = result.points().get(at).tail().value();
            if (tail == 0 || tail > RAREST_SEEN) {
                assertCovers("tail at " + levels[at], column(batches, at), tail, 0.02);
            }
        }
        assertCovers(
                "throughput", column(batches, levels.length), result.summary().throughput(), 0.03);
        return result;
    }

    private static double[] column(double[][] batches, int at) {
        return Arrays.stream(batches).mapToDouble(batch -> batch[at]).toArray();
    }

    private static final class Path {

        private final List<RegimeRates> regimes;
        private final double size;
        private final SplittableRandom random;
        private int state;
        private double level;

        Path(FluidModel model, long seed) {
            this.regimes = RegimeRates.of(model);
            this.size = model.bufferSize() == null ? Double.POSITIVE_INFINITY : model.bufferSize();
            this.random = new SplittableRandom(seed);
        }

        /** The share of time above each level, and then the rate at which fluid leaves. */
        double[] run(double[] levels) {
            double[] sums = new double[levels.length + 1];
            double elapsed = 0;
            for (int event = 0; event < EVENTS_PER_BATCH; event++) {
                RegimeRates here = regimeAt(level);
                RegimeRates above = regimeAt(Math.nextUp(level));
                boolean rises = net(here) > 0 && net(above) > 0 && level < size;
                RegimeRates ruling = rises ? above : here;
                double speed = rises || (net(here) < 0 && level > 0) ? net(ruling) : 0;
                double mark = nextMark(rises);
                double untilMark = speed == 0 ? Double.POSITIVE_INFINITY : (mark - level) / speed;
                SparseMatrix rates = ruling.source().rates();
                double leaving = rates.rowSums()[state];
                double time = Math.min(untilMark, random.nextExponential() / leaving);
                double next = time == untilMark ? mark : level + speed * time;
                for (int at = 0; at < levels.length; at++) {
                    double high = Math.max(level, next);
                    sums[at] += high <= levels[at] ? 0 : Math.min(time, (high - levels[at]) / Math.abs(speed));
                }
                sums[levels.length] += time
                        * (speed == 0
                                ? servedAtRest(here, above)
                                : ruling.outputs().get(state));
                elapsed += time;
                level = next;
                state = time == untilMark ? state : nextState(rates, leaving);
            }
            double total = elapsed;
            return Arrays.stream(sums).map(sum -> sum / total).toArray();
        }

        private double servedAtRest(RegimeRates here, RegimeRates above) {
            double output = here.outputs().get(state);
            if (net(here) <= 0 || level == size) {
                return output + Math.min(0, net(here));
            }
            return output
                    + net(here) / (net(here) - net(above)) * (above.outputs().get(state) - output);
        }

        private int nextState(SparseMatrix rates, double leaving) {
            int at = rates.start(state);
            for (double left = random.nextDouble() * leaving - rates.valueAt(at); left > 0; ) {
                left -= rates.valueAt(++at);
            }
            return rates.columnAt(at);
        }

        private double nextMark(boolean upward) {
            int applying = regimes.indexOf(regimeAt(upward ? Math.nextUp(level) : level));
            if (!upward) {
                return regimes.get(applying).level();
            }
            return applying + 1 < regimes.size() ? regimes.get(applying + 1).level() : size;
        }

        private RegimeRates regimeAt(double height) {
            int at = regimes.size() - 1;
            while (at > 0 && regimes.get(at).level() >= height) {
                at--;
            }
            return regimes.get(at);
        }

        private double net(RegimeRates regime) {
            return regime.admit() * regime.source().inputRates().get(state)
                    - regime.outputs().get(state);
        }
    }
}
