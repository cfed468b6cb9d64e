package org.fluidq.solver.stationary;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.fluidq.solver.stationary.Queries.assertAgree;
import static org.fluidq.solver.stationary.Queries.assertRelative;
import static org.fluidq.solver.stationary.Queries.assertSameTails;
import static org.fluidq.solver.stationary.Queries.at;
import static org.fluidq.solver.stationary.Queries.by;
import static org.fluidq.solver.stationary.Queries.solve;

import java.util.Collections;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.fluidq.chain.PhaseLimits;
import org.fluidq.model.FluidModel;
import org.fluidq.model.OnOffSource;
import org.fluidq.model.PhaseType;
import org.fluidq.model.QueueSource;
import org.fluidq.model.Refusal;
import org.fluidq.model.Superposition;
import org.fluidq.model.Threshold;
import org.fluidq.solver.Estimate;
import org.fluidq.solver.stationary.StationaryQuery.Method;
import org.fluidq.testing.Models;
import org.junit.jupiter.api.Test;

/** Large, stiff and degenerate models, against closed forms. */
class HardModelsTest {

    /** Anick, Mitra and Sondhi: η = N (c (λ + μ) - N λ) / (c (N - c)), for a peak rate of 1. */
    @Test
    void theDecayRateIsTheWholeSourcesEvenWhenEveryFillingPhaseIsCut() {
        for (double outputRate : new double[] {160.5, 399.5}) {
            double expected =
                    400 * (outputRate * (1 / 0.65 + 1 / 0.352) - 400 / 0.65) / (outputRate * (400 - outputRate));

            assertRelative(Queries.decayRate(Models.voice(400, outputRate)), expected, 1e-11);
        }
    }

    /** One source: Pr{Q > x} = load x e^{-ηx}, with η = μ / (1 - c) - λ / c. */
    @Test
    void oneSourceAtALoadOfNearlyOneOrWithATinyNetRate() {
        for (double outputRate : new double[] {0.5 + 0x1p-18, 1 - 0x1p-27}) {
            double decay = (2 * outputRate - 1) / (outputRate * (1 - outputRate));

            StationaryResult result = solve(FluidModel.of(Models.onOff(1, 1, 1), outputRate), at(12 / decay, 1e300));

            assertThat(result.report().warnings()).isEmpty();
            assertAgree(result.points().get(0).tail(), new Estimate(0.5 / outputRate * Math.exp(-12), 1e-19));
            assertThat(result.points().get(1).tail().value()).isZero();
        }
    }

    @Test
    void aSourceOfThousandsOfPhasesStaysOnTheSparsePath() {
        FluidModel model = FluidModel.of(Models.queue(0.97, 1, 1.02), 1);
        for (FluidModel sized : List.of(model, model.withBufferSize(6.0))) {
            StationaryResult result = solve(sized, at(0, 1, 5));

            assertThat(result.report().precision().phases()).isGreaterThan(PhaseLimits.DEFAULT.dense());
            assertSameTails(result, solve(sized, by(Method.CLOSED_FORM, List.of(), 0, 1, 5)));
        }
    }

    /** With no customer the server is idle, so Pr{Q = 0} = 1 - load however many phases the arrivals have. */
    @Test
    void aLongQueueWithTwoDrainingPhasesStaysOnTheSparsePathToo() {
        QueueSource bursty = new QueueSource(PhaseType.of(0.8, 4), PhaseType.of(1, 4), 1, null, 1);

        StationaryResult result = solve(FluidModel.of(bursty, 0.9), at(0, 50));

        assertThat(result.report().precision().phases()).isGreaterThan(PhaseLimits.DEFAULT.dense());
        assertThat(result.report().warnings()).isEmpty();
        assertAgree(result.points().get(0).tail(), new Estimate(0.8 / 0.9, 1e-16));
    }

    @Test
    void theErrorOfACutChainCoversWhatWasCut() {
        FluidModel model = FluidModel.of(Models.queue(0.1, 1, 2), 1);
        double[] levels = {100, 200, 220, 250, 300, 1000};

        StationaryResult cut = solve(model, at(levels));
        StationaryResult exact = solve(model, by(Method.CLOSED_FORM, List.of(), levels));

        assertSameTails(cut, exact);
        assertThat(exact.points().get(5).tail().value()).isBetween(1e-250, 1e-200);
    }

    @Test
    void burstsThatPileUpAgainstTheCutDoNotMakeAQueueLookEndless() {
        QueueSource bursty = new QueueSource(PhaseType.of(0.9, 10), PhaseType.exponential(1), 1, null, 1);

        StationaryResult result = solve(FluidModel.of(bursty, 0.95), at(0));

        assertAgree(result.points().get(0).tail(), new Estimate(0.9 / 0.95, 1e-16));
        assertThat(result.report().warnings()).isEmpty();
    }

    /** The values are from exact moment equations and a many-digit spectral solution. */
    @Test
    void improbablePhasesAreKeptWhereTheyMatter() {
        FluidModel lasting = birthDeath(at -> at < 100 ? 1 : 10, at -> at < 100 ? 10 : 1, state -> state == 0 ? 0 : 2);
        FluidModel vast = birthDeath(at -> 1, at -> 4, state -> state == 0 ? 0 : state < 150 ? 2 : 1e60);
        FluidModel still = birthDeath(
                at -> at < 75 ? 4 : 1, at -> at < 75 ? 0.5 : 8, state -> state == 0 ? 0 : state < 150 ? 1 : 2);

        assertRelative(solve(lasting, at()).summary().meanLevel(), 0.58333, 1e-5);
        assertRelative(solve(vast, at()).summary().meanLevel(), 2.4545e29, 1e-4);
        assertRelative(
                solve(still.withBufferSize(1.0), at(0.5)).points().get(0).tail().value(), 0.55, 1e-9);
    }

    @Test
    void delaysMeetTheToleranceAtAVeryLightLoad() {
        FluidModel model = FluidModel.of(Models.queue(1e-11, 2, 1), 0.9);

        StationaryResult result = solve(model, Queries.quantilesAndDelays(List.of(), List.of(0.0, 1e6)));

        assertThat(result.report().warnings()).isEmpty();
    }

    @Test
    void theErrorCoversManyEqualTermsThatRoundTheSameWay() {
        OnOffSource one = Models.onOff(1, 1, 332);
        FluidModel counted = FluidModel.of(one.withCount(8), 0.0316);
        Superposition followed = new Superposition(Collections.nCopies(8, one));

        StationaryResult result = solve(FluidModel.of(followed, 0.0316), Queries.withTolerance(1e-13, 64));

        assertAgree(result.points().get(0).tail(), new Estimate(new SpectralReference(counted, 64).tail(1), 0));
    }

    @Test
    void aPeakThatEqualsTheOutputButForRoundingHasNoDecayRate() {
        OnOffSource tenths = new OnOffSource(200, 0.1, PhaseType.exponential(2), PhaseType.exponential(1));

        assertThat(solve(FluidModel.of(tenths, 20), at()).summary().decayRate()).isNull();
    }

    @Test
    void aWaitingRoomWhoseProbabilitiesUnderflowIsAnUnlimitedOne() {
        PhaseType arrivals = PhaseType.exponential(1e-4);
        FluidModel unlimited = FluidModel.of(Models.queue(1e-4, 1, 2), 1);
        for (int room : new int[] {120, 400, 2_000_000_000}) {
            FluidModel model = FluidModel.of(new QueueSource(arrivals, PhaseType.exponential(1), 1, room, 2), 1);

            StationaryResult result = solve(model, at(0, 30));

            assertAgree(
                    result.points().get(1).tail(),
                    solve(unlimited, at(30)).points().get(0).tail());
            assertThat(result.summary().decayRate() == null).isEqualTo(room > 400);
        }
    }

    @Test
    void aVastOverloadedBufferIsTheMirrorImageOfAnUnlimitedOne() {
        StationarySummary room =
                solve(FluidModel.of(Models.onOff(4, 1, 3), 1.5), at()).summary();
        FluidModel overloaded = FluidModel.of(Models.onOff(4, 3, 1), 2.5).withBufferSize(1e12);

        StationarySummary summary = solve(overloaded, at()).summary();

        assertRelative(summary.levelVariance(), room.levelVariance(), 1e-10);
        assertRelative(summary.fullProbability(), room.emptyProbability(), 1e-12);
        assertRelative(summary.lossRatio().value(), 1 - 2.5 / 3, 1e-12);
    }

    @Test
    void aBufferThatNeverDrainsIsFull() {
        FluidModel model = FluidModel.of(Models.markov(new double[][] {{0, 1}, {1, 0}}, 1, 3), 1);

        StationaryResult result = solve(model.withBufferSize(4.0), at(3.9, 4));

        assertThat(result.points()).extracting(point -> point.tail().value()).containsExactly(1.0, 0.0);
        assertThat(result.summary().lossRatio().value()).isEqualTo(0.5);
        assertThat(result.summary().meanDelay()).isEqualTo(4);
    }

    @Test
    void noFluidWaitsLongerThanAFullBufferTakesToDrain() {
        FluidModel model = Models.voice(10, 3).withBufferSize(0.9);

        StationaryResult result = solve(model, Queries.quantilesAndDelays(List.of(1e-9), List.of(0.29, 0.3)));

        assertThat(result.delays().get(0).tail().value())
                .isGreaterThan(result.summary().fullProbability());
        assertThat(result.delays().get(1).tail()).isEqualTo(Estimate.ZERO);
        assertThat(result.quantiles().get(0).level()).isEqualTo(0.9);
    }

    @Test
    void aQuantileBelowWhatWasCutIsFlagged() {
        StationaryResult result = solve(
                Models.voice(200, 85.5).withBufferSize(1000.0), Queries.quantilesAndDelays(List.of(1e-80), List.of()));

        assertThat(result.report().warnings()).singleElement().asString().contains("1e-80", "cannot be trusted");
    }

    @Test
    void aSeriesThatWouldRunForMinutesGivesWayToSquaring() {
        StationaryResult result = solve(Models.voice(10, 4.9999999), by(Method.SERIES, List.of(), 20));

        assertThat(result.report().precision().method()).isEqualTo("squaring");
        assertThat(result.report().warnings()).singleElement().asString().contains("squaring");
    }

    @Test
    void whatIsNotSolvedSaysWhatWouldBe() {
        FluidModel modulated = new FluidModel(Models.onOff(1, 1, 9), null, Models.onOff(1, 9, 1), null);

        FluidModel secondLink =
                new FluidModel(Models.onOff(3, 1, 9), 1.0, null, null, List.of(new Threshold(1, null, 2.0, null)));
        assertThatThrownBy(() -> solve(secondLink, Queries.quantilesAndDelays(List.of(), List.of(1.0))))
                .isInstanceOf(Refusal.class)
                .hasMessageContaining("constant outputRate");
        assertThatThrownBy(() -> solve(modulated, by(Method.CLOSED_FORM, List.of(), 1)))
                .isInstanceOf(Refusal.class)
                .hasMessageContaining("Method auto");
    }

    /** 151 states, one more than is always kept whole, into an output rate of 1. */
    private static FluidModel birthDeath(IntToDoubleFunction up, IntToDoubleFunction down, IntToDoubleFunction input) {
        double[][] rates = new double[151][151];
        for (int at = 0; at < 150; at++) {
            rates[at][at + 1] = up.applyAsDouble(at);
            rates[at + 1][at] = down.applyAsDouble(at);
        }
        return FluidModel.of(
                Models.markov(rates, IntStream.range(0, 151).mapToDouble(input).toArray()), 1);
    }
}
