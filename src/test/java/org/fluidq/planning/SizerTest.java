package org.fluidq.planning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.fluidq.model.Refusal.Reason.INFEASIBLE;
import static org.fluidq.model.Refusal.Reason.UNSTABLE;
import static org.fluidq.model.Refusal.Reason.UNSUPPORTED;
import static org.fluidq.planning.Parameter.BUFFER_SIZE;
import static org.fluidq.planning.Parameter.OUTPUT_RATE;
import static org.fluidq.planning.Parameter.SOURCE_COUNT;
import static org.fluidq.testing.Models.markov;
import static org.fluidq.testing.Models.onOff;
import static org.fluidq.testing.Models.voice;

import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.numbers.rootfinder.BrentSolver;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.fluidq.chain.PhaseLimits;
import org.fluidq.model.FluidModel;
import org.fluidq.model.OnOffSource;
import org.fluidq.model.PhaseType;
import org.fluidq.model.Refusal;
import org.fluidq.planning.Target.Backlog;
import org.fluidq.planning.Target.Delay;
import org.fluidq.planning.Target.Loss;
import org.fluidq.solver.Estimate;
import org.fluidq.solver.Tolerance;
import org.fluidq.testing.Models;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SizerTest {

    /** Peak rate 1, on for a mean of 1 and off for a mean of 3. Its laws have closed forms. */
    private static final OnOffSource SINGLE = onOff(1, 1, 3);

    private static final double MEAN = 0.25;

    private final Sizer sizer = new Sizer(Models.stationarySolver(), PhaseLimits.DEFAULT);

    private static double decay(double rate) {
        return 1 / (1 - rate) - 1 / (3 * rate);
    }

    private static double tail(double rate, double level) {
        return MEAN / rate * Math.exp(-decay(rate) * level);
    }

    private static double loss(double rate, double buffer) {
        double reach = decay(rate) == 0 ? buffer : Math.expm1(decay(rate) * buffer) / decay(rate);
        return (1 - rate) / (1 + reach / (1 - rate));
    }

    private static double root(DoubleUnaryOperator measure, double bound, double low, double high) {
        return new BrentSolver(1e-15, 0, 0).findRoot(x -> measure.applyAsDouble(x) / bound - 1, low, high);
    }

    private static void assertJustAbove(Sizing sizing, double exact) {
        assertThat(sizing.value().value())
                .isBetween(exact, exact + sizing.value().error())
                .isCloseTo(exact, withinPercentage(1e-4));
        assertThat(sizing.report().precision().toleranceMet()).isTrue();
    }

    private Sizing size(FluidModel model, Parameter unknown, Target target) {
        return sizer.size(model, unknown, target, Sizer.DEFAULT_TOLERANCE);
    }

    private double value(FluidModel model, Parameter unknown, Target target) {
        return size(model, unknown, target).value().value();
    }

    private void assertRefused(FluidModel model, Parameter unknown, Target target, Refusal.Reason why, String saying) {
        assertThatExceptionOfType(Refusal.class)
                .isThrownBy(() -> size(model, unknown, target))
                .withMessageContaining(saying)
                .extracting(Refusal::reason)
                .isEqualTo(why);
    }

    @ParameterizedTest
    @CsvSource({"0.5, 1e-3", "10, 1e-9", "1e-3, 1e-12", "1e5, 1e-6", "3, 1e-200", "2, 0.99"})
    void theRateForABacklogOrADelayIsThatOfTheClosedForm(double threshold, double bound) {
        FluidModel model = FluidModel.of(SINGLE, 1);

        assertJustAbove(
                size(model, OUTPUT_RATE, new Backlog(threshold, bound)),
                root(rate -> tail(rate, threshold), bound, MEAN, 1 - 1e-9));
        assertJustAbove(
                size(model, OUTPUT_RATE, new Delay(threshold, bound)),
                root(rate -> rate / MEAN * tail(rate, rate * threshold), bound, MEAN, 1 - 1e-9));
    }

    @ParameterizedTest
    @CsvSource({"0.5, 1e-9", "0.9, 1e-100", "0.5, 0.499", "0.2501, 1e-6", "0.25, 1e-6", "0.2, 0.21", "0.2, 0.2000001"})
    void theBufferForALossIsThatOfTheClosedFormAtAnyLoad(double rate, double bound) {
        Sizing sizing = size(FluidModel.of(SINGLE, rate), BUFFER_SIZE, new Loss(bound));

        assertJustAbove(
                sizing,
                root(buffer -> loss(rate, buffer), bound, 0, 2 * sizing.value().value()));
    }

    @Test
    void aLossTargetMayBeMetAboveALoadOfOne() {
        Sizing sizing = size(FluidModel.of(SINGLE, 1).withBufferSize(5.0), OUTPUT_RATE, new Loss(0.4));

        assertJustAbove(sizing, root(rate -> loss(rate, 5), 0.4, 0.01, 0.24));
        assertThat(sizing.summary().load()).isGreaterThan(1);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-12, 1e-4, 0.05, 0.5})
    void theCountWithoutABufferIsThatOfTheBinomialLaw(double bound) {
        double rate = 20.5;
        int most = IntStream.iterate(1, count -> count + 1)
                .filter(count -> {
                    BinomialDistribution on = BinomialDistribution.of(count + 1, MEAN);
                    double lost = IntStream.rangeClosed(21, count + 1)
                            .mapToDouble(active -> on.probability(active) * (active - rate))
                            .sum();
                    return lost / on.getMean() > bound;
                })
                .findFirst()
                .orElseThrow();

        Sizing sizing = size(FluidModel.of(SINGLE, rate).withBufferSize(0.0), SOURCE_COUNT, new Loss(bound));

        assertThat(sizing.value().value()).isEqualTo(most);
        assertThat(sizing.value().error()).isZero();
    }

    @ParameterizedTest
    @CsvSource({"1e9, 1", "1e-9, 1", "1e9, 1e-9", "1e-9, 1e9"})
    void theUnitsMakeNoDifference(double fluid, double time) {
        OnOffSource scaled = new OnOffSource(
                10, fluid / time, PhaseType.exponential(1 / (0.352 * time)), PhaseType.exponential(1 / (0.65 * time)));
        FluidModel model = FluidModel.of(scaled, 4.7 * fluid / time);

        assertThat(value(model, BUFFER_SIZE, new Loss(1e-9)) / fluid)
                .isCloseTo(value(voice(10, 4.7), BUFFER_SIZE, new Loss(1e-9)), withinPercentage(1e-10));
        assertThat(value(model, OUTPUT_RATE, new Delay(0.1 * time, 1e-6)) * time / fluid)
                .isCloseTo(value(voice(10, 1), OUTPUT_RATE, new Delay(0.1, 1e-6)), withinPercentage(1e-10));
        assertThat(value(model, SOURCE_COUNT, new Backlog(fluid, 1e-3)))
                .isEqualTo(value(voice(1, 4.7), SOURCE_COUNT, new Backlog(1, 1e-3)));
    }

    @Test
    void aJumpInTheMeasureIsFoundExactly() {
        assertThat(value(voice(3, 1), OUTPUT_RATE, new Backlog(0, 1e-6))).isEqualTo(3);
        assertThat(value(voice(3, 1), OUTPUT_RATE, new Delay(0, 1e-6))).isEqualTo(3);
        assertThat(value(voice(10, 1).withBufferSize(0.5), OUTPUT_RATE, new Delay(0.1, 1e-6)))
                .as("the rate that drains a full buffer in time")
                .isEqualTo(5);
        assertThat(value(voice(10, 1), OUTPUT_RATE, new Backlog(0, 1e-4)))
                .as("the rate of nine sources")
                .isEqualTo(9);
    }

    @Test
    void aPeakThatRoundingHasRaisedIsStillFoundAtOnce() {
        FluidModel model = FluidModel.of(new OnOffSource(3, 0.1, SINGLE.on(), SINGLE.off()), 1);

        Sizing sizing = size(model, OUTPUT_RATE, new Backlog(0, 1e-9));

        assertThat(sizing.value().value()).isEqualTo(0.3);
        assertThat(sizing.solves()).isLessThan(5);
    }

    @Test
    void aConstantSourceNeedsItsOwnRate() {
        FluidModel constant = FluidModel.of(markov(new double[][] {{0}}, 7), 1);

        assertThat(value(constant, OUTPUT_RATE, new Backlog(1, 0.01))).isEqualTo(7);
        assertThat(value(constant.withBufferSize(3.0), OUTPUT_RATE, new Loss(0.5)))
                .isBetween(3.5, 3.500001);
    }

    @Test
    void aTargetThatNeedsNoBufferGetsNone() {
        assertThat(value(voice(10, 10), BUFFER_SIZE, new Loss(1e-12))).isZero();
        assertThat(value(voice(10, 3), BUFFER_SIZE, new Loss(0.5))).isZero();

        Sizing forDelay = size(voice(10, 4), BUFFER_SIZE, new Delay(0.1, 1e-3));

        assertThat(forDelay.value().value()).isZero();
        assertThat(forDelay.report().warnings())
                .satisfiesExactly(
                        first -> assertThat(first).contains("lossRatio"),
                        second -> assertThat(second).contains("loses 10.8%"));
    }

    @Test
    void aTargetThatNothingMeetsIsRefusedWithTheBestThatCanBeReached() {
        assertRefused(FluidModel.of(SINGLE, 0.2), BUFFER_SIZE, new Loss(0.1), INFEASIBLE, "approaches is 0.2.");
        assertRefused(FluidModel.of(SINGLE, 0.2), BUFFER_SIZE, new Loss(0.2), INFEASIBLE, "approaches is 0.2.");
        assertRefused(FluidModel.of(SINGLE, 0.5), SOURCE_COUNT, new Backlog(0, 0.1), INFEASIBLE, "reached is 0.5,");
        assertRefused(FluidModel.of(SINGLE, 0.2), SOURCE_COUNT, new Backlog(9, 0.1), INFEASIBLE, "unstable");
    }

    @Test
    void aTargetThatEveryValueMeetsHasNoAnswer() {
        FluidModel finite = voice(10, 5).withBufferSize(2.0);

        assertRefused(voice(10, 5), OUTPUT_RATE, new Loss(0.1), UNSUPPORTED, "model.bufferSize");
        assertRefused(voice(10, 5), SOURCE_COUNT, new Loss(0.1), UNSUPPORTED, "model.bufferSize");
        assertRefused(finite, OUTPUT_RATE, new Backlog(2, 0.1), UNSUPPORTED, "lower level");
        assertRefused(finite, SOURCE_COUNT, new Delay(0.4, 0.1), UNSUPPORTED, "lower delay");
        assertRefused(finite.withBufferSize(0.0), OUTPUT_RATE, new Delay(1, 0.1), UNSUPPORTED, "lossRatio");
        assertRefused(
                FluidModel.of(markov(new double[][] {{0}}, 0), 1),
                OUTPUT_RATE,
                new Backlog(1, 0.1),
                UNSUPPORTED,
                "sends nothing");
    }

    @Test
    void theModelMustHaveTheUnknownAndALongRun() {
        FluidModel varying = new FluidModel(SINGLE, null, onOff(3, 9, 1), 1.0);
        FluidModel queue = FluidModel.of(Models.queue(2, 1, 1), 0.5);

        assertRefused(varying, OUTPUT_RATE, new Loss(0.1), UNSUPPORTED, "output varies");

        assertRefused(queue, SOURCE_COUNT, new Backlog(1, 0.1), UNSUPPORTED, "onOff");
        assertRefused(queue, OUTPUT_RATE, new Backlog(1, 0.1), UNSTABLE, "source");
        assertRefused(queue, BUFFER_SIZE, new Loss(0.1), UNSTABLE, "source");
    }

    @Test
    void aTargetBelowTheSolversErrorIsNotVouchedFor() {
        assertRefused(FluidModel.of(SINGLE, MEAN), BUFFER_SIZE, new Loss(1e-70), UNSUPPORTED, "vouch");
        assertRefused(
                FluidModel.of(Models.queue(0.3, 1, 1), 0.5), OUTPUT_RATE, new Backlog(1, 1e-200), UNSUPPORTED, "error");
    }

    @Test
    void aTrialThatTheSolverCannotResolveDoesNotEndTheSearch() {
        FluidModel vastBuffer = FluidModel.of(SINGLE, 5).withBufferSize(1e20);

        assertThat(value(vastBuffer, OUTPUT_RATE, new Loss(1e-9))).isEqualTo(0.25000001);
        assertThat(value(vastBuffer, SOURCE_COUNT, new Loss(1e-9))).isEqualTo(19);
    }

    @Test
    void aToleranceThatTheSolverCannotServeIsSaidToBeUnmet() {
        double bound = 0.2 + 1e-11;

        Sizing sizing = size(FluidModel.of(SINGLE, 0.2), BUFFER_SIZE, new Loss(bound));

        assertThat(sizing.report().precision().toleranceMet()).isFalse();
        assertThat(root(buffer -> loss(0.2, buffer), bound, 0, 1000))
                .isBetween(
                        sizing.value().value() - sizing.value().error(),
                        sizing.value().value());
    }

    /** Without a buffer and at a rate of 1, one source loses nothing and two lose exactly an eighth. */
    @Test
    void aTieIsDecidedOnTheSafeSideAndOwnedUpTo() {
        Sizing count = size(FluidModel.of(SINGLE, 1).withBufferSize(0.0), SOURCE_COUNT, new Loss(0.125));
        Sizing buffer = size(FluidModel.of(SINGLE.withCount(2), 1), BUFFER_SIZE, new Loss(0.125));

        assertThat(count.value()).isEqualTo(new Estimate(1, 1));
        assertThat(count.report().precision().toleranceMet()).isFalse();
        assertThat(buffer.value().value())
                .isLessThan(1e-12)
                .isEqualTo(buffer.value().error());
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-2, 1e-10})
    void meetsOtherTolerances(double tolerance) {
        double exact = root(rate -> tail(rate, 2), 1e-6, MEAN, 0.999);

        Sizing sizing =
                sizer.size(FluidModel.of(SINGLE, 1), OUTPUT_RATE, new Backlog(2, 1e-6), Tolerance.relative(tolerance));

        assertThat(sizing.value().value()).isBetween(exact, exact * (1 + tolerance));
        assertThat(sizing.report().precision().toleranceMet()).isTrue();
    }
}
