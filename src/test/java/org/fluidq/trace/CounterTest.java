package org.fluidq.trace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.fluidq.trace.Meaning.Sampling.POLLED;
import static org.fluidq.trace.Meaning.Sampling.QUERIED;
import static org.fluidq.trace.Meaning.Sampling.QUERIED_SUM;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.fluidq.trace.Meaning.Sampling;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Synthetic counters. */
class CounterTest {

    private static Trace read(double[] seconds, double[] readings, Sampling sampling, Integer bits) {
        Samples samples = new Samples(
                readings,
                new Stamps(seconds, null),
                index -> "line " + (index + 1),
                List.of(),
                new Meaning(null, Meaning.Hint.NONE, null, sampling));
        return Trace.of(samples, new ReadingOptions(SampleKind.COUNTER, null, bits));
    }

    private static Trace read(int count, double step, DoubleUnaryOperator readingAt, Sampling sampling) {
        double[] seconds = every(step, count);
        return read(seconds, Arrays.stream(seconds).map(readingAt).toArray(), sampling, null);
    }

    private static double[] every(double step, int count) {
        return IntStream.range(0, count).mapToDouble(i -> i * step).toArray();
    }

    private static double[] totals(double start, double... increases) {
        double[] totals = new double[increases.length + 1];
        totals[0] = start;
        IntStream.range(0, increases.length).forEach(i -> totals[i + 1] = totals[i] + increases[i]);
        return totals;
    }

    /** A steady counter as a query sees it: at its latest scrape. */
    private static double scraped(double time, double scrape, double offset, double rate) {
        return 1e12 + rate * (Math.floor((time - offset) / scrape) * scrape + offset);
    }

    private static void assertIsSteady(Trace trace, double rate) {
        assertThat(trace.meanRate()).isCloseTo(rate, withinPercentage(1e-6));
        assertThat(trace.peakRate()).isCloseTo(rate, withinPercentage(1e-6));
    }

    @ParameterizedTest
    @CsvSource({"60,15", "60,1", "60,7", "60,25", "20,15", "15,14", "15,10", "30,30", "15,60", "300,60"})
    void aCounterQueriedAtAnyFinerStepIsReadOnceAScrape(double scrape, double step) {
        Trace trace = read(400, step, time -> scraped(time, scrape, 3.3, 1e6), QUERIED);

        assertIsSteady(trace, 1e6);
        assertThat(trace.interval()).isEqualTo(Math.max(scrape, step));
        assertThat(trace.warnings()).last().asString().contains("rate(x[1m])", "sum(rate(");
    }

    @ParameterizedTest
    @CsvSource({"3,20,3e6", "3,33,3e6", "3,33,1e6", "3,4,2e6"})
    void aSumOfCountersScrapedAtDifferentMomentsIsSteady(double one, double other, double rate) {
        assertIsSteady(
                read(200, 15, time -> scraped(time, 60, one, 1e6) + scraped(time, 60, other, rate), QUERIED_SUM),
                1e6 + rate);
    }

    @ParameterizedTest
    @EnumSource(names = {"POLLED", "QUERIED"})
    void aHoleIsSpreadOverTheTimeThatItTook(Sampling sampling) {
        assertIsSteady(read(100, 15, time -> 1e6 * (time > 300 && time < 560 ? 300 : time), sampling), 1e6);
        assertIsSteady(
                read(200, 15, time -> scraped(time > 900 && time < 1140 ? 900 : time, 60, 0, 1e6), sampling), 1e6);
    }

    @Test
    void thePartsOfASumMayCatchUpOneAfterTheOther() {
        DoubleUnaryOperator sum = time ->
                1e12 + 1e6 * (time > 300 && time < 450 ? 300 : time) + 1e6 * (time > 300 && time < 465 ? 300 : time);

        assertIsSteady(read(100, 15, sum, QUERIED_SUM), 2e6);
    }

    @Test
    void aSeriesThatEndsIsNotIdleWhileItsLastSampleIsRepeated() {
        assertIsSteady(read(100, 15, time -> 1e6 * Math.min(time, 1200), QUERIED), 1e6);
    }

    @ParameterizedTest
    @EnumSource(names = {"POLLED", "QUERIED"})
    void aLinkThatIdlesKeepsItsBursts(Sampling sampling) {
        SplittableRandom random = new SplittableRandom(4);
        double[] increases = new double[2000];
        boolean on = true;
        for (int i = 0; i < increases.length; i++) {
            on ^= random.nextDouble() < 0.2;
            increases[i] = on ? 15 * random.nextInt(700, 1000) : 0;
        }

        assertThat(read(every(15, 2001), totals(0, increases), sampling, null).rates())
                .containsExactly(
                        Arrays.stream(increases).map(bytes -> bytes / 15).toArray());
    }

    @Test
    void aTrueBurstOfASingleCounterIsKeptHoweverHigh() {
        Trace trace = read(100, 60, time -> time + (time > 3000 ? 6e7 : 0), QUERIED);

        assertThat(trace.peakRate()).isEqualTo(1e6 + 1);
        assertThat(trace.warnings().toString()).contains("kept as a burst");
    }

    @ParameterizedTest
    @CsvSource({"1e12,1", "1e12,12", "1e8,1", "0,3"})
    void aPartThatDropsOutOfASumLosesNoTraffic(double age, int steps) {
        Trace trace = read(
                60,
                15,
                time -> 2e6 * time + 5e9 + (time >= 300 && time < 300 + 15 * steps ? 0 : age + 1e6 * time),
                POLLED);

        assertIsSteady(trace, 3e6);
        assertThat(trace.warnings()).singleElement().asString().contains("1 dip, at line 21");
    }

    @Test
    void aPartThatIsScrapedInTurnWithAnotherMayDropOut() {
        DoubleUnaryOperator sum =
                time -> scraped(time, 60, 3, 1e6) + (time > 933 && time < 1173 ? 0 : scraped(time, 60, 33, 1e6));

        assertIsSteady(read(200, 15, sum, QUERIED_SUM), 2e6);
    }

    /** Each part misses scrapes at random, so dips overlap, and some are open at either end. */
    @Property(tries = 100, seed = "9")
    void manyFailedScrapesOfASumMakeNoBurst(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int parts = random.nextInt(2, 7);
        double[] readings = new double[random.nextInt(60, 600)];
        for (int part = 0; part < parts; part++) {
            double age = Math.rint(Math.pow(10, random.nextDouble(10.5, 13)));
            for (int at = 0, down = 0; at < readings.length; at++, down--) {
                down = down <= 0 && part > 0 && random.nextDouble() < 0.03 ? random.nextInt(1, 5) : down;
                readings[at] += down > 0 ? 0 : age + 30e6 * at;
            }
        }

        Trace trace = read(every(30, readings.length), readings, QUERIED_SUM, null);

        assertThat(trace.peakRate()).isCloseTo(parts * 1e6, withinPercentage(2));
        assertThat(trace.meanRate()).isCloseTo(parts * 1e6, withinPercentage(5));
    }

    @Test
    void partsThatJoinLeaveAndOverlapMakeNoBurst() {
        DoubleUnaryOperator sum = time -> (1e12 + 1e6 * time)
                + (time < 45 || (time > 600 && time < 700) ? 0 : 3e12 + 1e6 * time)
                + ((time > 600 && time < 800) || time > 2500 ? 0 : 2e10 + 1e6 * time);

        assertThat(read(200, 15, sum, QUERIED_SUM).peakRate()).isCloseTo(3e6, withinPercentage(1e-6));
    }

    @ParameterizedTest
    @CsvSource({"2e9,1e4", "3.5e9,1e4", "1e12,1e4", "1e6,1e5", "1e9,2e5"})
    void aFailedPollThatReadsZeroIsNoReset(double start, double rate) {
        assertIsSteady(read(50, 300, time -> time == 3000 ? 0 : start + rate * time, POLLED), rate);
    }

    @Test
    void aDipIsNoWrapInASumThatWouldFitThirtyTwoBits() {
        assertIsSteady(
                read(50, 60, time -> 5e8 + 1e4 * time + (time == 600 ? 0 : 2.5e9 + 1e4 * time), QUERIED_SUM), 2e4);
    }

    @Test
    void aSumWhoseScrapesDifferOnlyByChanceKeepsItsBursts() {
        double[] increases = new SplittableRandom(7)
                .doubles(60, 1, 100)
                .map(size -> 30 * Math.rint(size))
                .toArray();
        double[] totals = totals(1e12, increases);

        assertThat(read(121, 15, time -> totals[(int) (time / 30)], QUERIED_SUM).rates())
                .containsExactly(
                        Arrays.stream(increases).map(bytes -> bytes / 30).toArray());
    }

    @Property(tries = 50, seed = "3")
    void aThirtyTwoBitCounterKeepsEveryIncrease(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double scale = Math.pow(10, random.nextDouble(8.3, 9.55));
        double[] increases = random.doubles(100, 0.3, 1)
                .map(share -> Math.rint(share * scale))
                .toArray();
        double[] readings = Arrays.stream(totals(1e9, increases))
                .map(total -> total % 0x1p32)
                .toArray();

        assertThat(read(every(1, 101), readings, POLLED, 32).rates()).containsExactly(increases);
        Trace untold = read(every(1, 101), readings, POLLED, null);
        assertThat(untold.rates()).containsExactly(increases);
        assertThat(untold.warnings().get(0)).contains("32-bit", "counterBits");
    }

    @Test
    void aRebootIsNoWrapAndCounterBitsSettlesTheDoubt() {
        double[] reboot = {1e9, 1.1e9, 1.2e9, 5e7, 1.5e8};
        double[] doubtful = {4.0e9, 4.1e9, 4.2e9, 5e6, 1.05e8};

        assertThat(read(every(1, 5), reboot, POLLED, 32).rates()).containsExactly(1e8, 1e8, 5e7, 1e8);
        assertThat(read(every(1, 5), doubtful, POLLED, null).rate(2)).isEqualTo(0x1p32 - 4.2e9 + 5e6);
        assertThat(read(every(1, 5), doubtful, POLLED, 64).rate(2)).isEqualTo(5e6);
        assertThatThrownBy(() -> read(every(1, 2), new double[] {1, 5e9}, POLLED, 32))
                .hasMessageStartingWith("counterBits: is 32, but the counter reaches");
    }

    @Property(tries = 50, seed = "5")
    void unevenPollsKeepTheTotalAndInventNoPeak(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double jitter = random.nextDouble(0.01, 0.95);
        double[] steps = random.doubles(random.nextInt(5, 200), 60 * (1 - jitter), 60 * (1 + jitter))
                .toArray();
        double[] seconds = totals(0, steps);
        double[] readings = totals(
                1e10,
                Arrays.stream(steps)
                        .map(step -> step * random.nextDouble(1e5, 1e6))
                        .toArray());

        Trace trace = read(seconds, readings, POLLED, null);

        assertThat(trace.meanRate())
                .isCloseTo((readings[steps.length] - 1e10) / seconds[steps.length], withinPercentage(1e-3));
        assertThat(trace.peakRate()).isLessThan(1e6);
    }

    @Test
    void theHourThatLocalClocksRepeatMakesNoBurst() {
        double[] clock = Arrays.stream(every(300, 60))
                .map(time -> time < 9000 ? time : time - 3600)
                .toArray();

        assertIsSteady(read(clock, every(3e8, 60), POLLED, null), 1e6);
    }

    @Test
    void aVeryLongGapDoesNotWaterDownTheBursts() {
        double[] seconds = Arrays.stream(every(60, 41))
                .map(time -> time <= 1200 ? time : time + 1e9)
                .toArray();

        Trace trace = read(seconds, every(600, 41), POLLED, null);

        assertThat(trace.samples()).isEqualTo(39);
        assertIsSteady(trace, 10);
        assertThat(trace.warnings()).last().asString().contains("1 long gap, at line 22");
    }
}
