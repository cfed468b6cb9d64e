package org.fluidq.solver.stationary;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.fluidq.solver.stationary.Queries.assertRelative;
import static org.fluidq.solver.stationary.Queries.at;
import static org.fluidq.solver.stationary.Queries.solve;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.fluidq.model.FluidModel;
import org.fluidq.model.MarkovSource;
import org.fluidq.numerics.Vectors;
import org.fluidq.solver.Joint;
import org.fluidq.solver.stationary.StationaryQuery.Method;
import org.fluidq.solver.stationary.StationaryResult.Point;
import org.fluidq.testing.BatchMeans;
import org.fluidq.testing.FluidSimulator;
import org.fluidq.testing.Meter;
import org.fluidq.testing.RandomModels;

/** What must hold for any model. */
class StationaryPropertiesTest {

    @Property(tries = 60, seed = "11")
    void tailsFallOverTheDefaultLevels(@ForAll long seed, @ForAll boolean finite) {
        FluidModel model = anyModel(new RandomModels(seed), finite);

        List<Point> points = solve(model, StationaryQuery.at(null)).points();

        assertThat(points).hasSize(101);
        assertThat(points.stream().map(point -> point.tail().value()).toList())
                .isSortedAccordingTo(Comparator.reverseOrder());
        assertRelative(points.get(100).tail().value(), finite ? 0 : 1e-9, 1e-9);
    }

    @Property(tries = 60, seed = "12")
    void jointsAddUpToTheMarginal(@ForAll long seed, @ForAll boolean finite) {
        FluidModel model = anyModel(new RandomModels(seed), finite);
        List<Integer> states = IntStream.range(0, (int) model.source().states().orElseThrow())
                .boxed()
                .toList();
        double mean = solve(model, at()).summary().meanLevel();

        for (Point point :
                solve(model, Queries.by(Method.AUTO, states, 0, mean, 9 * mean)).points()) {
            assertRelative(
                    point.joint().stream().mapToDouble(Joint::tail).sum(),
                    point.tail().value(),
                    1e-11);
            assertThat(point.joint().stream().mapToDouble(Joint::cdf).sum()).isCloseTo(point.cdf(), within(1e-12));
        }
    }

    @Property(tries = 60, seed = "13")
    void unitsChangeNothing(@ForAll long seed, @ForAll boolean finite) {
        RandomModels random = new RandomModels(seed);
        FluidModel model = anyModel(random, finite);
        double fluid = random.logUniform(1e-12, 1e12);
        double time = random.logUniform(1e-9, 1e9);
        double level = solve(model, at()).summary().meanLevel();

        StationaryResult plain = solve(model, at(0, level, 7 * level));
        StationaryResult scaled = solve(inUnits(model, fluid, time), at(0, level * fluid, 7 * level * fluid));

        for (int at = 0; at < 3; at++) {
            assertRelative(
                    scaled.points().get(at).tail().value(),
                    plain.points().get(at).tail().value(),
                    1e-10);
        }
        assertRelative(scaled.summary().meanDelay(), plain.summary().meanDelay() * time, 1e-10);
        assertThat(scaled.report().warnings()).isEmpty();
    }

    @Property(tries = 80, seed = "14")
    void inputIsThroughputPlusLoss(@ForAll long seed) {
        RandomModels random = new RandomModels(seed);
        FluidModel model = random.stiff(random.logUniform(0.1, 10)).withBufferSize(random.logUniform(1e-3, 1e3));

        StationarySummary summary = solve(model, at()).summary();

        assertRelative(
                summary.throughput() + summary.lossRatio().value() * summary.meanInputRate(),
                summary.meanInputRate(),
                1e-12);
    }

    @Property(tries = 60, seed = "15")
    void aQuantileIsWhereTheTailCrossesItsValue(@ForAll long seed, @ForAll boolean finite) {
        RandomModels random = new RandomModels(seed);
        FluidModel model = anyModel(random, finite);
        double tail = random.logUniform(1e-12, 1);

        double level = solve(model, Queries.quantilesAndDelays(List.of(tail), List.of()))
                .quantiles()
                .get(0)
                .level();

        List<Point> around =
                solve(model, at(level * (1 - 1e-7), level * (1 + 1e-7))).points();
        assertThat(around.get(1).tail().value()).isLessThanOrEqualTo(tail);
        assertThat(level == 0 || around.get(0).tail().value() > tail).isTrue();
    }

    @Property(tries = 8, seed = "16")
    void aSimulationAgrees(@ForAll long seed, @ForAll boolean finite) {
        RandomModels random = new RandomModels(seed);
        FluidModel model = random.mild(random.uniform(0.3, finite ? 1.5 : 0.7)).withBufferSize(finite ? 2.0 : null);
        StationaryResult result = solve(model, at(0.5));

        Meter meter = new FluidSimulator(model, seed).measure(20_000, new double[0], new double[] {0.5});

        BatchMeans.assertCovers(
                "tail", meter.tail(0), result.points().get(0).tail().value(), 0.03);
        double input = result.summary().meanInputRate();
        if (finite) {
            BatchMeans.assertCovers(
                    "loss", meter.lossRate(), result.summary().lossRatio().value() * input, 0.03 * input);
        }
    }

    private static FluidModel anyModel(RandomModels random, boolean finite) {
        FluidModel model = random.stiff(random.uniform(0.1, 0.95));
        return finite ? model.withBufferSize(random.logUniform(0.1, 30) / Queries.decayRate(model)) : model;
    }

    private static FluidModel inUnits(FluidModel model, double fluid, double time) {
        MarkovSource source = (MarkovSource) model.source();
        return new FluidModel(
                new MarkovSource(
                        source.rates().divideRows(Vectors.filled(source.rates().rows(), time)),
                        source.inputRates().stream()
                                .map(rate -> rate * fluid / time)
                                .toList(),
                        source.outputRates().stream()
                                .map(rate -> rate * fluid / time)
                                .toList()),
                null,
                null,
                model.bufferSize() == null ? null : model.bufferSize() * fluid);
    }
}
