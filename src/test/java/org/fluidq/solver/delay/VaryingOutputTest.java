package org.fluidq.solver.delay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.fluidq.testing.Models.list;
import static org.fluidq.testing.Models.markov;
import static org.fluidq.testing.Models.onOff;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.fluidq.chain.Chain;
import org.fluidq.chain.PhaseLimits;
import org.fluidq.model.FluidModel;
import org.fluidq.model.MarkovSource;
import org.fluidq.model.Refusal;
import org.fluidq.model.Source;
import org.fluidq.solver.Estimate;
import org.fluidq.solver.Tolerance;
import org.fluidq.solver.engine.TermCount;
import org.fluidq.solver.stationary.StationaryQuery;
import org.fluidq.solver.stationary.StationaryResult;
import org.fluidq.solver.stationary.StationarySummary;
import org.fluidq.testing.BatchMeans;
import org.fluidq.testing.FluidSimulator;
import org.fluidq.testing.Integrals;
import org.fluidq.testing.Meter;
import org.fluidq.testing.Models;
import org.fluidq.testing.RandomModels;
import org.fluidq.walk.LevelWalk;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class VaryingOutputTest {

    private static final Tolerance TOLERANCE = StationaryQuery.DEFAULT_TOLERANCE;
    private static final PhaseLimits LIMITS = PhaseLimits.DEFAULT;

    static IntStream seeds() {
        return IntStream.range(0, Integer.getInteger("seeds", 10));
    }

    @ParameterizedTest
    @CsvSource({",4.2", "2.5,4.2", "2.5,2", "0,4.2"})
    void anOutputOfOneStateIsAConstantOne(Double size, double rate) {
        Source calls = onOff(10, 0.352, 0.65);
        double[] delays = {0, 0.1, 0.5, 2.5 / rate, 9};
        List<StationaryResult.Delay> constant = Models.stationarySolver()
                .solve(
                        FluidModel.of(calls, rate).withBufferSize(size),
                        new StationaryQuery(
                                List.of(), List.of(), list(delays), List.of(), TOLERANCE, StationaryQuery.Method.AUTO))
                .delays();
        List<Estimate> tails = tails(new FluidModel(calls, null, markov(new double[][] {{0}}, rate), size), delays);
        for (int at = 0; at < delays.length; at++) {
            assertAgree(tails.get(at), constant.get(at).tail());
        }
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void theSeriesAndTheTransformAgreeIntoTheFarTail(int seed) {
        FluidModel model = random(seed, 0.7);
        Chain chain = Chain.of(model, LIMITS);
        ServedChain queue = ServedChain.ofOutputRates(chain);
        FluidAhead ahead = new FluidAhead(new LevelWalk(queue.chain()), LIMITS);
        InvertedTail inverted = InvertedTail.ofDelay(queue, ahead, LIMITS);
        double far = inverted.roughQuantile(1e-25, TOLERANCE, new TermCount(""));
        double[] delays = {0, far / 1000, far / 20, far / 3, far};
        List<Estimate> tails = inverted.tails(delays, TOLERANCE, new TermCount(""));
        for (int at = 0; at < delays.length; at++) {
            assertAgree(tails.get(at), new PassageSeries(queue, ahead).tail(delays[at], new TermCount("")));
        }
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void momentsAreTheTailsIntegralsAndObeyLittlesLaw(int seed) {
        FluidModel model = random(seed, 0.6);
        VaryingOutput delay = new VaryingOutput(model, LIMITS);
        List<Estimate> moments = delay.moments(6);
        StationarySummary summary = summary(model);
        assertAgree(moments.get(0), new Estimate(summary.meanDelay(), summary.meanDelayError()));
        double scale = moments.get(5).value() / moments.get(4).value();
        for (int order : new int[] {2, 6}) {
            double integral = Integrals.moment(times -> delay.tails(times, TOLERANCE), order, 0, scale, 12 * scale);
            assertAgree(moments.get(order - 1), new Estimate(integral, 1e-11 * integral));
        }
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void aFiniteBufferObeysLittlesLawAtAnyLoad(int seed) {
        double size = 1.5;
        FluidModel model = random(seed, 0.5 + seed % 4 * 0.5).withBufferSize(size);
        VaryingOutput delay = new VaryingOutput(model, LIMITS);
        double[] breaks = DoubleStream.concat(
                        DoubleStream.of(0, 40, 200),
                        ((MarkovSource) model.source())
                                .outputRates().stream().filter(rate -> rate > 0).mapToDouble(rate -> size / rate))
                .distinct()
                .sorted()
                .toArray();
        assertThat(Integrals.moment(times -> delay.tails(times, TOLERANCE), 1, breaks))
                .isCloseTo(summary(model).meanDelay(), withinPercentage(1e-7));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void aVastBufferIsAnUnlimitedOne(int seed) {
        FluidModel model = random(seed, 0.5);
        double[] delays = {0, 0.3, 4, 25};
        List<Estimate> unlimited = tails(model, delays);
        List<Estimate> finite = tails(model.withBufferSize(1e4), delays);
        for (int at = 0; at < delays.length; at++) {
            assertAgree(finite.get(at), unlimited.get(at));
        }
    }

    @ParameterizedTest
    @CsvSource({"1,0.6,", "2,0.6,", "3,0.8,1", "4,1.5,2", "5,1,0.5"})
    void aSimulationAgrees(int seed, double load, Double size) {
        FluidModel model = random(seed, load).withBufferSize(size);
        double[] delays = {0.01, 0.3, 0.8, 2};
        Meter meter = new FluidSimulator(model, seed).measure(30_000, delays, new double[0]);
        List<Estimate> tails = tails(model, delays);
        for (int at = 0; at < delays.length; at++) {
            BatchMeans.assertCovers(
                    "delay " + delays[at], meter.tail(at), tails.get(at).value(), 0.02);
        }
    }

    /**
     * The input of 1 is the link's whole rate, so after the first outages the buffer is always full. Fluid then needs a
     * time B of service, and waits longer than that by the outages that begin within it.
     */
    @Test
    void aBufferThatStaysFullHasAnAtomAtItsSize() {
        Source link = markov(new double[][] {{0, 0.5}, {4, 0}}, 1, 0);
        FluidModel model = new FluidModel(markov(new double[][] {{0}}, 1), null, link, 2.0);
        List<Estimate> tails = tails(model, 1.999, 2, 2.5);
        double later = 0;
        double outages = Math.exp(-1);
        double fewerRepairs = 0;
        double repairs = Math.exp(-2);
        for (int count = 1; count < 40; count++) {
            outages /= count;
            fewerRepairs += repairs;
            repairs *= 2.0 / count;
            later += outages * fewerRepairs;
        }
        assertAgree(tails.get(0), new Estimate(1, 0));
        assertAgree(tails.get(1), new Estimate(-Math.expm1(-1), 1e-16));
        assertAgree(tails.get(2), new Estimate(later, 1e-15));
    }

    /** An outage of an hour fills the buffer in 10 ms, and what it admits waits for the repair. */
    @ParameterizedTest
    @CsvSource({",", "0.01"})
    void aLongOutageKeepsItsDigitsBesideAFastSource(Double size) {
        Source link = markov(new double[][] {{0, 1e-7}, {1 / 3600.0, 0}}, 3, 0);
        List<Estimate> tails = tails(new FluidModel(onOff(4, 0.002, 0.004), null, link, size), 1e-3, 3600, 7200, 1e12);
        assertThat(tails).allMatch(tail -> TOLERANCE.measure(tail) <= TOLERANCE.value());
        assertThat(tails.get(2).value() / tails.get(1).value()).isCloseTo(Math.exp(-1), withinPercentage(0.1));
        assertThat(tails.get(3).value()).isZero();
    }

    @Test
    void aProductWrittenOutIsSolvedOnItsOutputAlone() {
        double[][] rates = {{0, 500, 0.01, 0}, {900, 0, 0, 0.01}, {0.1, 0, 0, 500}, {0, 0.1, 900, 0}};
        MarkovSource written =
                new MarkovSource(markov(rates, 0, 0, 0, 0).rates(), list(0, 1, 0, 1), list(0.8, 0.8, 0, 0));
        FluidModel parts = new FluidModel(
                onOff(1, 1 / 900.0, 1 / 500.0), null, markov(new double[][] {{0, 0.01}, {0.1, 0}}, 0.8, 0), 3.0);
        assertAgree(
                tails(new FluidModel(written, null, null, 3.0), 300).get(0),
                tails(parts, 300).get(0));
    }

    @Test
    void nothingWaitsWhereNothingQueuesOrNothingLeaves() {
        Source calls = onOff(2, 1, 1);
        double[][] rates = {{0, 1}, {1, 0}};
        assertThat(tails(new FluidModel(calls, null, markov(rates, 2, 3), null), 0))
                .containsExactly(Estimate.ZERO);
        assertThat(tails(new FluidModel(calls, null, markov(rates, 0, 0), 1.0), 0))
                .containsExactly(Estimate.ZERO);
    }

    @Test
    void tooManyMovesWithinADelayAreRefusedAtOnce() {
        Source link = markov(new double[][] {{0, 1e6}, {1e6, 0}}, 2, 0);
        assertThatThrownBy(() -> tails(new FluidModel(onOff(2, 10, 20), null, link, 100.0), 50))
                .isInstanceOf(Refusal.class)
                .hasMessageContaining("shorter or fewer delays");
    }

    /** Every state gets input and output besides its net rate, but for some outages. */
    private static FluidModel random(int seed, double load) {
        RandomModels random = new RandomModels(seed);
        MarkovSource net = (MarkovSource) random.mild(load).source();
        double[] both = DoubleStream.generate(() -> random.between(0, 2) == 0 ? 0 : random.uniform(0.2, 1))
                .limit(net.inputRates().size())
                .toArray();
        return new FluidModel(
                new MarkovSource(net.rates(), plus(net.inputRates(), both), plus(net.outputRates(), both)),
                null,
                null,
                null);
    }

    private static List<Double> plus(List<Double> rates, double[] more) {
        return IntStream.range(0, more.length)
                .mapToObj(at -> rates.get(at) + more[at])
                .toList();
    }

    private static List<Estimate> tails(FluidModel model, double... delays) {
        return new VaryingOutput(model, LIMITS).tails(delays, TOLERANCE);
    }

    private static StationarySummary summary(FluidModel model) {
        return Models.stationarySolver()
                .solve(model, StationaryQuery.at(List.of()))
                .summary();
    }

    private static void assertAgree(Estimate found, Estimate expected) {
        assertThat(found.value()).isCloseTo(expected.value(), within(found.error() + expected.error()));
        assertThat(TOLERANCE.measure(found)).as("relative error of %s", found).isLessThanOrEqualTo(TOLERANCE.value());
    }
}
