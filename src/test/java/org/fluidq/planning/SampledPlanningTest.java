package org.fluidq.planning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.fluidq.chain.PhaseLimits;
import org.fluidq.model.FluidModel;
import org.fluidq.model.OnOffSource;
import org.fluidq.model.PhaseType;
import org.fluidq.model.Refusal;
import org.fluidq.model.Source;
import org.fluidq.model.Superposition;
import org.fluidq.solver.Estimate;
import org.fluidq.solver.Precision.ErrorKind;
import org.fluidq.solver.delay.VaryingOutput;
import org.fluidq.solver.stationary.StationaryQuery;
import org.fluidq.solver.stationary.StationaryQuery.Method;
import org.fluidq.testing.Models;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.NullSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Sizing and sweeps by simulation, and behind a varying output, held to exact solves. */
class SampledPlanningTest {

    private static final Source VIDEO = new OnOffSource(3, 5, PhaseType.exponential(0.5), PhaseType.exponential(0.25));
    private static final FluidModel MIX =
            FluidModel.of(new Superposition(List.of(Models.onOff(20, 0.352, 0.65), VIDEO)), 22);
    private static final Accuracy BY_PATHS = Accuracy.SIZING.by(Method.SIMULATION);

    private final Sizer sizer = new Sizer(Models.stationarySolver(), PhaseLimits.DEFAULT);

    @Test
    void aSampledRateIsOnTheSafeSideAndWithinItsError() {
        Target target = new Target.Delay(0.2, 1e-4);
        Unknown rate = Unknown.of(Parameter.OUTPUT_RATE);
        double exact = sizer.size(MIX, rate, target, Accuracy.SIZING).value().value();

        Sizing sampled = sizer.size(MIX, rate, target, BY_PATHS);

        assertThat(exact)
                .isBetween(
                        sampled.value().value() - sampled.value().error(),
                        sampled.value().value());
        assertThat(sampled.value().error())
                .isLessThanOrEqualTo(0.01 * sampled.value().value());
        assertThat(sampled.report().precision().errorKind()).isEqualTo(ErrorKind.CONFIDENCE);
    }

    @Test
    void theCountOfOneClassIsOnTheSafeSideToo() {
        Target target = new Target.Backlog(5, 1e-4);
        Unknown calls = new Unknown(Parameter.SOURCE_COUNT, 0);
        double exact = sizer.size(MIX, calls, target, Accuracy.SIZING).value().value();

        Estimate sampled = sizer.size(MIX, calls, target, BY_PATHS).value();

        assertThat(exact).isBetween(sampled.value(), sampled.value() + sampled.error());
        assertThat(sampled.error()).isLessThanOrEqualTo(1);
        assertThat(backlogTail(calls.set(MIX, exact))).isLessThanOrEqualTo(1e-4);
        assertThat(backlogTail(calls.set(MIX, exact + 1))).isGreaterThan(1e-4);
    }

    @Test
    void eachRowOfASampledSweepHoldsTheExactTail() {
        Unknown streams = new Unknown(Parameter.SOURCE_COUNT, 1);

        Sweep sweep = new Sweeper(Models.stationarySolver())
                .sweep(MIX, streams, Models.list(3, 5, 12), new Probe(5.0, null), Accuracy.SWEEP.by(Method.SIMULATION));

        assertThat(sweep.rows().subList(0, 2)).allSatisfy(row -> {
            Sweep.Solved solved = (Sweep.Solved) row;
            assertThat(solved.levelTail().value())
                    .isCloseTo(
                            backlogTail(streams.set(MIX, solved.value())),
                            within(solved.levelTail().error()));
        });
        assertThat(((Sweep.Refused) sweep.rows().get(2)).reason()).isEqualTo(Refusal.Reason.UNSTABLE);
    }

    @ParameterizedTest
    @NullSource
    @ValueSource(doubles = 30)
    void aDelayTargetIsMetBehindALinkThatFails(Double bufferSize) {
        Source link = Models.markov(new double[][] {{0, 0.01}, {2, 0}}, 12.5, 0);
        FluidModel model = new FluidModel(Models.onOff(1, 0.352, 0.65), null, link, bufferSize);
        Unknown count = Unknown.of(Parameter.SOURCE_COUNT);

        double most = sizer.size(model, count, new Target.Delay(1, 2e-3), Accuracy.SIZING)
                .value()
                .value();

        assertThat(delayTail(count.set(model, most))).isLessThanOrEqualTo(2e-3);
        assertThat(delayTail(count.set(model, most + 1))).isGreaterThan(2e-3);
    }

    private static double backlogTail(FluidModel model) {
        return Models.stationarySolver()
                .solve(model, StationaryQuery.at(List.of(5.0)))
                .points()
                .get(0)
                .tail()
                .value();
    }

    private static double delayTail(FluidModel model) {
        return new VaryingOutput(model, PhaseLimits.DEFAULT)
                .tails(new double[] {1}, StationaryQuery.DEFAULT_TOLERANCE)
                .get(0)
                .value();
    }
}
