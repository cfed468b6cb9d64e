package org.fluidq.solver.stationary;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.function.Function;
import org.fluidq.chain.MeanRates;
import org.fluidq.chain.PhaseLimits;
import org.fluidq.model.FluidModel;
import org.fluidq.model.OnOffSource;
import org.fluidq.model.PhaseType;
import org.fluidq.model.Refusal;
import org.fluidq.model.Source;
import org.fluidq.model.Superposition;
import org.fluidq.numerics.Parallel;
import org.fluidq.solver.Precision;
import org.fluidq.solver.Precision.ErrorKind;
import org.fluidq.solver.Tolerance;
import org.fluidq.solver.sampling.Sampling;
import org.fluidq.solver.stationary.StationaryQuery.Method;
import org.fluidq.solver.stationary.StationaryResult.Delay;
import org.fluidq.testing.Models;
import org.junit.jupiter.api.Test;

/** When {@code auto} samples, and what a sampled answer promises beside its error. */
class SampledStationaryTest {

    private static final Source MIX =
            new Superposition(List.of(Models.onOff(100, 0.352, 0.65), source(30, 8, 2, 6), source(20, 20, 0.1, 1.9)));

    @Test
    void burstyCallsWhoseChainWouldPassTheDeadlineAreSampled() {
        Source bursty = new OnOffSource(24, 1, PhaseType.of(1 / 0.352, 4), PhaseType.of(1 / 0.65, 4));

        StationaryResult result = solve(FluidModel.of(bursty, 12.5), 1);

        assertThat(result.report().precision().errorKind()).isEqualTo(ErrorKind.CONFIDENCE);
        assertThat(result.report().precision().tolerance()).isEqualTo(Tolerance.SAMPLED);
        assertThat(result.report().precision().toleranceMet()).isTrue();
        assertThat(result.report().warnings()).containsExactly(Sampling.WARNING);
    }

    @Test
    void copiesOfOneSourceAreCountedAndStayExact() {
        Source three = Models.markov(new double[][] {{0, 1, 0.5}, {2, 0, 1}, {1, 3, 0}}, 0, 1, 3);

        Precision precision = solve(FluidModel.of(new Superposition(List.of(three), 12), 14.5), 1)
                .report()
                .precision();

        assertThat(precision.errorKind()).isEqualTo(ErrorKind.ESTIMATE);
        assertThat(precision.phases()).isEqualTo(13 * 14 / 2);
    }

    @Test
    void theAnswerDoesNotDependOnTheFreeCoresOrOnTheCache() {
        FluidModel model = FluidModel.of(MIX, 200);
        StationarySolver solver = Models.stationarySolver();
        StationaryQuery query = StationaryQuery.at(Models.list(0, 10));
        StationaryResult onAllCores = solver.solve(model, query);

        List<StationaryResult> onOneEach =
                Parallel.map(Parallel.CORES, Parallel.CORES, task -> solver.solve(model, query));

        assertThat(onOneEach).allSatisfy(result -> {
            assertThat(result.points()).isEqualTo(onAllCores.points());
            assertThat(result.summary()).isEqualTo(onAllCores.summary());
        });
    }

    @Test
    void aRareLevelTakesAboutAsManyPathsAsACommonOne() {
        FluidModel calls = Models.voice(200, 85.5);
        StationaryResult common = sampled(calls, 6);
        StationaryResult rare = sampled(calls, 30);

        assertThat(rare.points().get(0).tail().value())
                .isLessThan(1e-12 * common.points().get(0).tail().value());
        assertThat(rare.report().precision().toleranceMet()).isTrue();
        assertThat(rare.report().precision().terms())
                .isLessThan(2 * common.report().precision().terms());
    }

    @Test
    void aQuantileHasItsTailWithinTheTolerance() {
        FluidModel calls = Models.voice(50, 24.5);
        StationaryQuery query = new StationaryQuery(
                Models.list(0), Models.list(1e-9), List.of(), List.of(), Tolerance.SAMPLED, Method.SIMULATION);

        double level =
                Models.stationarySolver().solve(calls, query).quantiles().get(0).level();

        assertThat(solve(calls, level).points().get(0).tail().value()).isCloseTo(1e-9, withinPercentage(10));
    }

    @Test
    void delaysBehindAVaryingOutputAgreeWithTheExactOnes() {
        Source link = Models.markov(new double[][] {{0, 0.1}, {1, 0}}, 6.5, 0);
        FluidModel model = new FluidModel(Models.onOff(10, 0.352, 0.65), null, link, null);
        List<Double> delays = Models.list(0, 0.5, 8);
        Function<Method, List<Delay>> by = method -> Models.stationarySolver()
                .solve(
                        model,
                        new StationaryQuery(
                                Models.list(0),
                                List.of(),
                                delays,
                                List.of(),
                                StationaryQuery.DEFAULT_TOLERANCE,
                                method))
                .delays();

        assertThat(by.apply(Method.SIMULATION)).zipSatisfy(by.apply(Method.AUTO), (sampled, exact) -> {
            assertThat(sampled.tail().value())
                    .isCloseTo(exact.tail().value(), within(sampled.tail().error()));
            assertThat(sampled.tail().error()).isLessThan(0.11 * exact.tail().value());
        });
    }

    @Test
    void pathsThatWouldBeTooLongAreRefusedWithWhatWouldWork() {
        double meanInput =
                MeanRates.of(FluidModel.of(MIX, 1), PhaseLimits.DEFAULT).input();

        assertThatThrownBy(() -> solve(FluidModel.of(MIX, 1.00001 * meanInput), 1e7))
                .isInstanceOfSatisfying(
                        Refusal.class, refusal -> assertThat(refusal.reason()).isEqualTo(Refusal.Reason.TOO_LARGE))
                .hasMessageContaining("a load further from 1");
    }

    private static StationaryResult solve(FluidModel model, double level) {
        return Models.stationarySolver().solve(model, StationaryQuery.at(Models.list(level)));
    }

    private static StationaryResult sampled(FluidModel model, double level) {
        return Models.stationarySolver()
                .solve(
                        model,
                        new StationaryQuery(
                                Models.list(level),
                                List.of(),
                                List.of(),
                                List.of(),
                                Tolerance.SAMPLED,
                                Method.SIMULATION));
    }

    private static Source source(int count, double peak, double on, double off) {
        return new OnOffSource(count, peak, PhaseType.exponential(1 / on), PhaseType.exponential(1 / off));
    }
}
