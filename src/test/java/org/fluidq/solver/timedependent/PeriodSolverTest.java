package org.fluidq.solver.timedependent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.fluidq.solver.timedependent.Transients.assertCovers;
import static org.fluidq.testing.Models.list;
import static org.fluidq.testing.Models.onOff;
import static org.fluidq.testing.Models.queue;
import static org.fluidq.testing.Models.voice;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.apache.commons.statistics.distribution.GammaDistribution;
import org.apache.commons.statistics.distribution.PascalDistribution;
import org.fluidq.chain.PhaseLimits;
import org.fluidq.model.FluidModel;
import org.fluidq.model.OnOffSource;
import org.fluidq.model.PhaseType;
import org.fluidq.solver.stationary.StationaryQuery;
import org.fluidq.solver.timedependent.PeriodQuery.Period;
import org.fluidq.testing.FluidSimulator;
import org.fluidq.testing.Models;
import org.fluidq.testing.RandomModels;
import org.fluidq.testing.Segment;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PeriodSolverTest {

    /**
     * With a peak rate of 1 and an output of c, a busy period is on for a share c of its length. Measured in fluid it
     * is the busy period of an M/M/1 queue, whose density is sqrt(μ/λ) e^{-(λ+μ)t} I1(2 sqrt(λμ) t) / t.
     */
    @ParameterizedTest
    @CsvSource({"0.5, 1, 0.6", "1, 3, 0.26", "0.01, 5, 0.9"})
    void oneSourceHasABesselDensity(double meanOn, double meanOff, double output) {
        double service = output / meanOn;
        double arrival = (1 - output) / meanOff;
        DoubleUnaryOperator density =
                time -> service * Math.exp(-(arrival + service) * time) * besselRatio(arrival * service * time * time);
        double[] times = {0, 0.01 * meanOn, meanOn, 7 * meanOn, 40 * meanOn};

        PeriodResult result = solve(FluidModel.of(onOff(1, meanOn, meanOff), output), Period.BUSY, times);

        assertThat(result.report().precision().toleranceMet()).isTrue();
        result.points().forEach(point -> assertCovers(point.tail(), 1 - integral(density, point.time()), 1e-12));
        assertThat(result.meanBusy()).isCloseTo(1 / (service - arrival), withinPercentage(1e-10));
        assertThat(result.meanIdle()).isCloseTo(meanOff, withinPercentage(1e-10));
    }

    /** With Erlang on periods the queue is M/G/1, and Takács's formula gives a staircase with one step for each. */
    @Test
    void regularBurstsGiveAStaircase() {
        int stages = 25;
        double arrival = 0.9;
        double stageRate = stages;
        FluidModel model = FluidModel.of(
                new OnOffSource(1, 1, PhaseType.of(2, 1.0 / stages), PhaseType.exponential(2 * arrival)), 0.5);

        PeriodResult result = solve(model, Period.BUSY, 17, 20, 23, 26);

        assertThat(result.report().precision().toleranceMet()).isTrue();
        for (PeriodResult.Point point : result.points()) {
            double ended = 0;
            for (int bursts = 1; bursts < 60; bursts++) {
                int shape = bursts * stages + bursts - 1;
                double chance = PascalDistribution.of(bursts * stages, stageRate / (arrival + stageRate))
                                .probability(bursts - 1)
                        / bursts;
                ended += chance
                        * GammaDistribution.of(shape, 1 / (arrival + stageRate)).cumulativeProbability(point.time());
            }
            assertCovers(point.tail(), 1 - ended, 1e-13);
        }
    }

    /** A burst so short that the buffer empties in the first stage of the off period leaves all of it as idle time. */
    @Test
    void theIdlePeriodAfterABriefBurstIsTheOffPeriod() {
        OnOffSource source = new OnOffSource(1, 2, PhaseType.exponential(1e13), PhaseType.of(1, 1.0 / 20));

        PeriodResult result = solve(FluidModel.of(source, 1), Period.IDLE, 0.5, 1, 1.5);

        GammaDistribution off = GammaDistribution.of(20, 1.0 / 20);
        assertThat(result.report().precision().toleranceMet()).isTrue();
        result.points().forEach(point -> assertCovers(point.tail(), off.survivalProbability(point.time()), 1e-11));
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 4, 5})
    void allThreePeriodsAgreeWithSimulation(int seed) {
        FluidModel model = new RandomModels(seed).mild(0.5);
        List<double[]> cycles = cycles(new FluidSimulator(model, 7), 40_010).subList(10, 40_010);

        for (Period period : Period.values()) {
            ToDoubleFunction<double[]> length =
                    cycle -> (period == Period.IDLE ? 0 : cycle[0]) + (period == Period.BUSY ? 0 : cycle[1]);
            double mean = cycles.stream().mapToDouble(length).average().orElseThrow();
            for (PeriodResult.Point point :
                    solve(model, period, mean / 5, mean, 3 * mean).points()) {
                long longer = cycles.stream()
                        .filter(cycle -> length.applyAsDouble(cycle) > point.time())
                        .count();
                assertThat(point.tail().value()).isCloseTo(longer / 40_000.0, within(0.012));
            }
        }
    }

    /** The last model is busy for about 1e-35 of the time. */
    @Test
    void theMeansShareTheTimeAsTheStationaryLawDoes() {
        for (FluidModel model : List.of(
                FluidModel.of(queue(0.4, 1, 2), 1), new RandomModels(3).stiff(0.999), voice(10, 4), voice(160, 135))) {
            double busy = Models.stationarySolver()
                    .solve(model, StationaryQuery.at(list(0)))
                    .points()
                    .get(0)
                    .tail()
                    .value();

            PeriodResult result = solve(model, Period.BUSY, 0);

            assertThat(result.meanBusy() / result.meanCycle()).isCloseTo(busy, withinPercentage(1e-7));
        }
    }

    @Test
    void anotherPeriodReusesTheKernels() {
        PeriodSolver solver = new PeriodSolver(Models.emptyCache(), PhaseLimits.DEFAULT);
        solver.solve(voice(10, 4), PeriodQuery.of(list(2), Period.BUSY));

        PeriodResult cycle = solver.solve(voice(10, 4), PeriodQuery.of(list(2), Period.CYCLE));

        assertThat(cycle.report().cache().hit()).isTrue();
        assertThat(cycle.report().cache().termsReused()).isPositive();
    }

    private static PeriodResult solve(FluidModel model, Period period, double... times) {
        return new PeriodSolver(Models.emptyCache(), PhaseLimits.DEFAULT)
                .solve(model, PeriodQuery.of(list(times), period));
    }

    /** I1(2z) / z, from z². */
    private static double besselRatio(double square) {
        double sum = 0;
        double term = 1;
        for (int k = 1; term > 1e-18 * sum; k++) {
            sum += term;
            term *= square / (k * (k + 1.0));
        }
        return sum;
    }

    /** From 0, by Simpson's rule. */
    private static double integral(DoubleUnaryOperator function, double end) {
        int steps = 40_000;
        double sum = 0;
        for (int step = 0; step <= steps; step++) {
            sum += (step == 0 || step == steps ? 1 : 2 + 2 * (step % 2)) * function.applyAsDouble(end * step / steps);
        }
        return sum * end / steps / 3;
    }

    /** The lengths of some busy periods, each with that of the idle one after it. */
    private static List<double[]> cycles(FluidSimulator simulator, int count) {
        List<double[]> cycles = new ArrayList<>();
        double[] cycle = new double[2];
        while (cycles.size() < count) {
            Segment segment = simulator.next();
            if (segment.isBusy() && cycle[1] > 0) {
                cycles.add(cycle);
                cycle = new double[2];
            }
            cycle[segment.isBusy() ? 0 : 1] += segment.duration();
        }
        return cycles;
    }
}
