package org.fluidq.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.PriorityQueue;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.fluidq.solver.Tolerance;
import org.fluidq.solver.stationary.StationaryQuery;
import org.fluidq.solver.stationary.StationaryResult;
import org.fluidq.testing.Models;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Stand-ins against draws from the true laws. With -Dflows=100000000 it prints the table of docs/methods/traffic.md. */
class StandInTest {

    private static final int FLOWS = Integer.getInteger("flows", 3_000_000);

    // Five flows of rate 1 and mean size 1 are under way, on average.
    private static final double ARRIVAL_RATE = 5;
    private static final double OUTPUT_RATE = 8.5;
    private static final double BUFFER = 2;
    private static final double LEVEL = 0.425;

    record Law(String name, StandIn standIn, ToDoubleFunction<SplittableRandom> draw) {

        @Override
        public String toString() {
            return name;
        }
    }

    static Stream<Law> laws() {
        return Stream.of(
                new Law("constant", StandIn.constant(1), random -> 1),
                lognormal(0.5),
                lognormal(10),
                pareto(1.2, 1000),
                pareto(1.5, 1000),
                pareto(2.5, 1000));
    }

    @ParameterizedTest
    @MethodSource("laws")
    void aBufferFeelsItAsItFeelsTheTrueLaw(Law law) {
        FluidModel model = FluidModel.of(QueueSource.flows(ARRIVAL_RATE, 1, law.standIn.law()), OUTPUT_RATE)
                .withBufferSize(BUFFER);
        StationaryQuery query = new StationaryQuery(
                List.of(LEVEL),
                List.of(),
                List.of(),
                List.of(),
                Tolerance.relative(FLOWS > 1e7 ? 0.01 : 0.05),
                StationaryQuery.Method.SIMULATION);

        StationaryResult result = Models.stationarySolver().solve(model, query);

        double[] truth = tailAndLoss(law);
        double tail = result.points().get(0).tail().value() / truth[0];
        double loss = result.summary().lossRatio().value() / truth[1];
        System.out.printf(
                "%s: %d phases, gap %.3f, tail %.2f, loss %.2f%n",
                law, law.standIn.law().phases(), law.standIn.gap(), tail, loss);
        assertThat(tail).isCloseTo(1, within(0.15));
        assertThat(loss).isCloseTo(1, within(0.25));
    }

    @Property(tries = 200, seed = "1")
    void keepsTheMeanAndStaysCloseForAnyShape(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double mean = Math.pow(10, random.nextDouble(-9, 12));
        double shape = 1 + Math.pow(10, random.nextDouble(-3, 1.9));
        StandIn standIn = random.nextBoolean()
                ? StandIn.pareto(mean, shape, mean * Math.pow(10, random.nextDouble(0.01, 11.9)))
                : StandIn.lognormal(mean, Math.pow(10, random.nextDouble(-6, 6)));

        assertThat(standIn.law().mean()).isCloseTo(mean, withinPercentage(1e-11));
        assertThat(standIn.gap()).isLessThan(0.12);
        assertThat(standIn.law().phases()).isLessThanOrEqualTo(45);
    }

    /** For Erlang(k) the gap is at 1, where it is k^k e^-k / k!. */
    @Test
    void theGapOfAConstantIsThatOfItsErlangLaw() {
        assertThat(StandIn.constant(7).gap())
                .isCloseTo(Math.pow(16 / Math.E, 16) / 20_922_789_888_000.0, within(1e-12));
    }

    @Test
    void refusesALawWithoutAMean() {
        assertThatThrownBy(() -> StandIn.pareto(1, 1, 100)).hasMessageStartingWith("shape: must be above 1");
        assertThatThrownBy(() -> StandIn.pareto(1, 2, 1)).hasMessageStartingWith("max: must be above the mean");
    }

    private static Law lognormal(double scv) {
        double sigma = Math.sqrt(Math.log1p(scv));
        return new Law(
                "lognormal " + scv,
                StandIn.lognormal(1, scv),
                random -> Math.exp(sigma * random.nextGaussian() - sigma * sigma / 2));
    }

    private static Law pareto(double shape, double max) {
        double low = 0.1;
        for (int round = 0; round < 200; round++) {
            low = (shape - 1) / shape * (1 - Math.pow(low / max, shape)) / (1 - Math.pow(low / max, shape - 1));
        }
        double least = low;
        double kept = 1 - Math.pow(low / max, shape);
        return new Law(
                "Pareto " + shape,
                StandIn.pareto(1, shape, max),
                random -> least * Math.pow(1 - kept * random.nextDouble(), -1 / shape));
    }

    /** Follows each flow to its end, which the shared simulator, being for Markov chains, cannot. */
    private static double[] tailAndLoss(Law law) {
        SplittableRandom random = new SplittableRandom(1);
        PriorityQueue<Double> ends = new PriorityQueue<>();
        double now = 0;
        double nextStart = 0;
        double level = 0;
        double above = 0;
        double lost = 0;
        for (int started = 0; started < FLOWS; ) {
            boolean starts = ends.isEmpty() || nextStart < ends.peek();
            double span = (starts ? nextStart : ends.peek()) - now;
            double net = ends.size() - OUTPUT_RATE;
            double toMark = Math.max(0, Math.min(span, (LEVEL - level) / net));
            above += net > 0 ? span - toMark : toMark;
            lost += Math.max(0, level + net * span - BUFFER);
            level = Math.max(0, Math.min(BUFFER, level + net * span));
            now += span;
            if (starts) {
                ends.add(now + law.draw.applyAsDouble(random));
                nextStart = now + random.nextExponential() / ARRIVAL_RATE;
                started++;
            } else {
                ends.remove();
            }
        }
        return new double[] {above / now, lost / now / ARRIVAL_RATE};
    }
}
