package org.fluidq.solver.stationary.thresholds;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;
import static org.fluidq.testing.Models.list;
import static org.fluidq.testing.Models.markov;

import java.util.List;
import java.util.stream.Stream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.fluidq.model.FluidModel;
import org.fluidq.model.OnOffSource;
import org.fluidq.model.PhaseType;
import org.fluidq.model.Refusal;
import org.fluidq.model.Source;
import org.fluidq.model.Superposition;
import org.fluidq.model.Threshold;
import org.fluidq.solver.Estimate;
import org.fluidq.solver.stationary.StationaryQuery;
import org.fluidq.solver.stationary.StationaryResult;
import org.fluidq.solver.stationary.StationarySummary;
import org.fluidq.solver.stationary.thresholds.RandomThresholds.Kind;
import org.fluidq.testing.Models;
import org.fluidq.testing.RandomModels;

class ThresholdLawTest {

    private static final FluidModel CALLS = Models.voice(4, 1.5);

    @Property(tries = 60, seed = "31")
    void aThresholdThatChangesNothingChangesNoAnswer(@ForAll long seed) {
        RandomModels random = new RandomModels(seed);
        FluidModel plain = seed % 2 == 0
                ? random.stiff(random.uniform(0.05, 0.95))
                : random.mild(random.logUniform(0.05, 5)).withBufferSize(10.0);
        Threshold first = new Threshold(seed % 3 == 0 ? 0 : random.logUniform(1e-6, 1), 1.0, null, null);

        assertSame(plain, with(plain, first, new Threshold(random.uniform(2, 9), null, null, plain.source())));
    }

    /** The second threshold is out of reach. Its source makes the solver match the phases of two sources. */
    @Example
    void norDoesOneBehindAnyKindOfSource() {
        Source erlang = new OnOffSource(3, 1, PhaseType.of(1, 0.5), PhaseType.of(0.5, 4));
        Source other = new OnOffSource(3, 0.5, PhaseType.of(2, 0.5), PhaseType.of(0.5, 4));
        Source link = markov(new double[][] {{0, 0.02}, {0.5, 0}}, 2.7, 0);
        Source call = Models.onOff(2, 1, 3);

        assertUnchanged(FluidModel.of(erlang, 1.6), other);
        assertUnchanged(new FluidModel(erlang, null, link, null), other);
        assertUnchanged(FluidModel.of(Models.queue(0.3, 2, 1), 0.8), Models.queue(0.2, 2, 1));
        assertUnchanged(Models.voice(160, 64), Models.onOff(160, 0.3, 0.7));
        assertUnchanged(
                FluidModel.of(new Superposition(List.of(call, Models.onOff(1, 2, 5)), 2), 2.2),
                new Superposition(List.of(call, Models.onOff(1, 1, 5)), 2));
    }

    /** Far tails within a band of a few cells rest on paths through many phases. */
    @Example
    void norDoesAThinBandUnderManyCalls() {
        FluidModel plain = Models.voice(60, 50).withBufferSize(10.0);

        assertSame(plain, with(plain, new Threshold(1e-4, 1.0, null, null), new Threshold(2e-4, 1.0, null, null)));
    }

    @Property(tries = 100, seed = "32")
    void whatIsOfferedLeavesOrIsLost(@ForAll long seed, @ForAll Kind kind, @ForAll boolean finite) {
        RandomThresholds random = new RandomThresholds(seed, kind);

        StationarySummary summary =
                solve(random.model(random.step(1e-3, 100), finite)).summary();

        double lost = summary.lossRatio() == null ? 0 : summary.lossRatio().value();
        assertThat(summary.throughput() / summary.meanInputRate() + lost).isCloseTo(1, within(1e-12));
    }

    @Example
    void admittingNothingIsAFullBuffer() {
        FluidModel closed = with(CALLS, new Threshold(2, 0.0, null, null));

        assertSame(CALLS.withBufferSize(2.0), closed);
        StationaryResult result = Models.stationarySolver().solve(closed, query(null, list(1e-9), list()));
        assertThat(result.points().get(100).level()).isEqualTo(2);
        assertThat(result.quantiles().get(0).level()).isEqualTo(2);
    }

    @Example
    void aSteadyOverloadRestsWhereEnoughIsDropped() {
        FluidModel steady = FluidModel.of(markov(new double[][] {{0}}, 2), 1);

        StationarySummary summary =
                solve(with(steady, new Threshold(2, 0.25, null, null))).summary();

        assertThat(summary.meanLevel()).isEqualTo(2);
        assertThat(summary.levelVariance()).isZero();
        assertThat(summary.lossRatio().value()).isCloseTo(0.5, within(1e-15));
    }

    @Example
    void aThresholdFarAboveAnOverloadOnlyShiftsTheLaw() {
        FluidModel overloaded = Models.voice(4, 1);

        StationarySummary near =
                solve(with(overloaded, new Threshold(100, null, 2.0, null))).summary();
        StationarySummary far =
                solve(with(overloaded, new Threshold(1e9, null, 2.0, null))).summary();

        assertThat(far.meanLevel() - 1e9).isCloseTo(near.meanLevel() - 100, within(1e-6));
        assertThat(far.levelVariance()).isCloseTo(near.levelVariance(), within(1e-11));
    }

    /** The level is nearly always at the top, but both ways across the barrier are below the smallest double. */
    @Example
    void aBarrierThatDoublesCannotSpanIsOwnedUpTo() {
        FluidModel model = with(Models.voice(4, 2).withBufferSize(1e4), new Threshold(1000, null, 1.0, null));

        StationaryResult result = solve(model);

        Estimate tail = result.points().get(0).tail();
        assertThat(result.report().precision().toleranceMet()).isFalse();
        assertThat(tail.value()).isCloseTo(1, within(tail.error()));
        assertThat(result.summary().meanLevel())
                .isCloseTo(1e4 - 1, within(result.summary().meanLevelError()));
    }

    @Example
    void anUnlimitedBufferNeedsAStableTop() {
        Refusal refusal =
                catchThrowableOfType(Refusal.class, () -> solve(with(CALLS, new Threshold(2, null, 1.0, null))));

        assertThat(refusal.reason()).isEqualTo(Refusal.Reason.UNSTABLE);
        assertThat(refusal.detail()).contains("above its last threshold");
    }

    private static void assertUnchanged(FluidModel plain, Source farAbove) {
        assertSame(plain, with(plain, new Threshold(1, 1.0, null, null), new Threshold(1e4, null, null, farAbove)));
    }

    private static void assertSame(FluidModel plain, FluidModel withThresholds) {
        StationaryResult expected = solve(plain);
        StationaryResult actual = solve(withThresholds);

        assertThat(actual.report().warnings()).isEmpty();
        List<Estimate> wanted = measures(expected);
        List<Estimate> found = measures(actual);
        assertThat(found).hasSameSizeAs(wanted);
        for (int at = 0; at < wanted.size(); at++) {
            assertThat(found.get(at).value())
                    .as("measure %d", at)
                    .isCloseTo(
                            wanted.get(at).value(),
                            within(found.get(at).error() + wanted.get(at).error()));
        }
    }

    private static List<Estimate> measures(StationaryResult result) {
        StationarySummary summary = result.summary();
        return Stream.of(
                        result.points().stream().map(StationaryResult.Point::tail),
                        result.delays().stream().map(StationaryResult.Delay::tail),
                        Stream.of(
                                new Estimate(summary.meanLevel(), summary.meanLevelError()),
                                new Estimate(summary.levelVariance(), summary.levelVarianceError()),
                                summary.lossRatio() == null ? Estimate.ZERO : summary.lossRatio()))
                .flatMap(part -> part)
                .toList();
    }

    private static FluidModel with(FluidModel model, Threshold... thresholds) {
        return new FluidModel(
                model.source(), model.outputRate(), model.output(), model.bufferSize(), List.of(thresholds));
    }

    private static StationaryResult solve(FluidModel model) {
        return Models.stationarySolver()
                .solve(
                        model,
                        query(
                                list(0, 1.5e-4, 0.5, 1, 3, 9.5),
                                list(),
                                model.hasConstantOutput() ? list(0.02) : list()));
    }

    private static StationaryQuery query(List<Double> levels, List<Double> tails, List<Double> delays) {
        return new StationaryQuery(
                levels, tails, delays, List.of(), StationaryQuery.DEFAULT_TOLERANCE, StationaryQuery.Method.AUTO);
    }
}
