package org.fluidq.solver.timedependent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.fluidq.solver.timedependent.Transients.assertAgree;
import static org.fluidq.solver.timedependent.Transients.assertCovers;
import static org.fluidq.solver.timedependent.Transients.assertToleranceMet;
import static org.fluidq.solver.timedependent.Transients.solve;
import static org.fluidq.testing.Models.list;
import static org.fluidq.testing.Models.markov;
import static org.fluidq.testing.Models.onOff;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.PoissonDistribution;
import org.fluidq.chain.Chain;
import org.fluidq.chain.PhaseLimits;
import org.fluidq.chain.Phases;
import org.fluidq.model.FluidModel;
import org.fluidq.model.Initial;
import org.fluidq.model.OnOffSource;
import org.fluidq.model.PhaseType;
import org.fluidq.numerics.Vectors;
import org.fluidq.solver.Estimate;
import org.fluidq.solver.Tolerance;
import org.fluidq.solver.stationary.StationaryQuery;
import org.fluidq.solver.stationary.StationaryResult;
import org.fluidq.solver.timedependent.TransientQuery.Method;
import org.fluidq.testing.FluidSimulator;
import org.fluidq.testing.Models;
import org.fluidq.testing.RandomModels;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each {@code error} is a claim, tried here against references that do not share the method. */
class ErrorClaimTest {

    /** For a wider search: {@code -Dseeds=500}. */
    static IntStream seeds() {
        return IntStream.range(0, Integer.getInteger("seeds", 9));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void theTwoMethodsAgreeOnAndBesideJumps(int seed) {
        RandomModels random = new RandomModels(seed);
        double load = random.logUniform(0.3, 3);
        FluidModel model = seed % 2 == 0 ? random.mild(load) : random.stiff(load);
        Phases phases = Chain.of(model, PhaseLimits.DEFAULT).phases();
        double time = random.logUniform(0.05, 300) / Vectors.max(phases.rates().rowSums());
        double jump = phases.get(1).netRate() * time;
        double[] levels = {0, jump * random.uniform(0, 0.9), jump * 0.97, jump, jump * 1.03};

        TransientResult inverted = solve(model, Initial.of(0, 1), Method.TRANSFORM, time, levels);
        TransientResult uniformized = solve(model, Initial.of(0, 1), Method.UNIFORMIZATION, time, levels);

        assertAgree(inverted, uniformized);
        assertToleranceMet(uniformized);
        assertThat(inverted.points().get(0).tail().error()).isLessThan(1e-8);
        assertThat(inverted.timeline().get(0).meanLevel())
                .isCloseTo(uniformized.timeline().get(0).meanLevel(), within(1e-7 * jump));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void backlogsAndFiniteBuffersMeetTheToleranceOnJumpsAndKinks(int seed) {
        RandomModels random = new RandomModels(seed);
        int states = random.between(2, 3);
        int[] netRates =
                Arrays.copyOf(new int[] {-random.between(1, 2), random.between(1, 2), random.between(-2, 2)}, states);
        double[][] rates = new double[states][states];
        for (int from = 0; from < states; from++) {
            for (int to = 0; to < states; to++) {
                rates[from][to] = from == to ? 0 : random.logUniform(0.1, 2);
            }
        }
        double start = LatticeReference.UNIT * random.between(seed % 3 == 0 ? 1 : 0, 4);
        double size = seed % 3 == 0
                ? Double.POSITIVE_INFINITY
                : start + LatticeReference.UNIT * random.between(start == 0 ? 1 : 0, 3);
        double time = LatticeReference.UNIT * random.between(1, 6);
        int state = random.between(0, states - 1);
        double[] levels = {0, 0.25, 0.5, 0.75, 1, 1.5};
        double[] inputs = Arrays.stream(netRates).mapToDouble(rate -> rate + 2).toArray();
        FluidModel model = FluidModel.of(markov(rates, inputs), 2).withBufferSize(Double.isFinite(size) ? size : null);
        LatticeReference.Law truth = new LatticeReference(rates, netRates, state, start, size).at(time, levels);

        for (Method method : List.of(Method.AUTO, Method.TRANSFORM)) {
            TransientQuery query = new TransientQuery(
                    List.of(time),
                    list(levels),
                    Initial.of(start, state),
                    IntStream.range(0, states).boxed().toList(),
                    TransientQuery.DEFAULT_TOLERANCE,
                    method);
            TransientResult result = Transients.solver().solve(model, query);

            assertToleranceMet(result);
            assertThat(truth.uncertainty()).isLessThan(1e-8);
            for (int level = 0; level < levels.length; level++) {
                TransientResult.Point point = result.points().get(level);
                double[] joint = Arrays.copyOfRange(truth.values(), level * states, (level + 1) * states);
                assertCovers(point.tail(), Vectors.sum(joint), states * truth.uncertainty());
                point.joint().forEach(row -> assertThat(row.tail()).isCloseTo(joint[row.state()], within(1e-8)));
            }
            assertThat(result.timeline().get(0).meanLevel())
                    .isCloseTo(truth.values()[levels.length * states], within(1e-8));
        }
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void backlogsAndFiniteBuffersAgreeWithSimulation(int seed) {
        RandomModels random = new RandomModels(seed);
        double start = random.uniform(0, 2);
        FluidModel model = random.mild(random.logUniform(0.5, 2))
                .withBufferSize(seed % 2 == 0 ? null : start + random.uniform(0, 2));
        double time = random.logUniform(0.2, 8);
        double[] levels = {0, start / 2, start + 0.1};
        FluidSimulator simulator = new FluidSimulator(model, 7);
        int runs = 20_000;
        double[] ends = IntStream.range(0, runs)
                .mapToDouble(run -> {
                    simulator.restart(0, start);
                    simulator.runFor(time);
                    return simulator.level();
                })
                .toArray();

        TransientResult result = solve(model, Initial.of(start, 0), Method.AUTO, time, levels);

        for (TransientResult.Point point : result.points()) {
            double share =
                    Arrays.stream(ends).filter(end -> end > point.level()).count() / (double) runs;
            assertCovers(point.tail(), share, 5 * Math.sqrt((share * (1 - share) + 5.0 / runs) / runs));
        }
        assertToleranceMet(result);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void aLongHorizonMeetsTheStationaryLaw(int seed) {
        RandomModels random = new RandomModels(seed);
        boolean finite = seed % 3 == 0;
        double load = finite ? random.logUniform(0.3, 3) : 1 - random.logUniform(1e-4, 0.9);
        FluidModel model = (seed % 2 == 0 ? random.mild(load) : random.stiff(load))
                .withBufferSize(finite ? random.logUniform(0.01, 100) : null);
        double mean = Models.stationarySolver()
                .solve(model, StationaryQuery.at(List.of()))
                .summary()
                .meanLevel();
        double[] levels = {0, mean / 3, mean, 1.5 * mean};
        StationaryResult truth = Models.stationarySolver().solve(model, StationaryQuery.at(list(levels)));

        TransientResult result = solve(model, Initial.of(seed % 4 < 2 ? 0 : mean / 2, 0), Method.AUTO, 1e20, levels);

        assertToleranceMet(result);
        for (int level = 0; level < levels.length; level++) {
            Estimate tail = truth.points().get(level).tail();
            assertCovers(result.points().get(level).tail(), tail.value(), tail.error());
        }
        assertThat(result.timeline().get(0).meanLevel()).isCloseTo(mean, within(1e-7 * mean));
    }

    /**
     * A source that starts on is on for longer than u by time t if its off periods end at least as often in t - u as its
     * on periods do in u. The backlog is too large to run out, but not so large that it cannot.
     */
    @ParameterizedTest
    @ValueSource(doubles = {1e3, 1e6})
    void aLongOverloadFollowsItsNarrowFront(double time) {
        double backlog = 200;
        double[] onTimes = {time / 2 - Math.sqrt(time), time / 2, time / 2 + Math.sqrt(time) / 3};
        double[] levels =
                Arrays.stream(onTimes).map(on -> backlog + on - time / 4).toArray();

        TransientResult result =
                solve(FluidModel.of(onOff(1, 1, 1), 0.25), Initial.of(backlog, 1), Method.AUTO, time, levels);

        assertToleranceMet(result);
        for (int at = 0; at < levels.length; at++) {
            PoissonDistribution onEnds = PoissonDistribution.of(onTimes[at]);
            PoissonDistribution offEnds = PoissonDistribution.of(time - onTimes[at]);
            double truth = IntStream.rangeClosed(
                            onEnds.inverseCumulativeProbability(1e-16), onEnds.inverseSurvivalProbability(1e-16))
                    .mapToDouble(ends -> onEnds.probability(ends) * offEnds.survivalProbability(ends - 1))
                    .sum();
            assertCovers(result.points().get(at).tail(), truth, 1e-11);
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {-1e-2, -1e-5, -1e-9, 1e-9, 1e-5})
    void aHairFromAJumpTheErrorStillCoversTheTruth(double offset) {
        FluidModel model = FluidModel.of(onOff(2, 1, 2), 0.75);
        TransientQuery query = new TransientQuery(
                List.of(1.0),
                List.of(0.25 + offset),
                Initial.of(0, 1),
                List.of(),
                Tolerance.absolute(1e-3),
                Method.TRANSFORM);

        TransientResult inverted = Transients.solver().solve(model, query);

        assertAgree(inverted, solve(model, Initial.of(0, 1), Method.UNIFORMIZATION, 1, 0.25 + offset));
        assertThat(inverted.report().precision().toleranceMet()).isTrue();
    }

    @Test
    void aToleranceOutOfReachIsReportedWithTheRealError() {
        FluidModel model = FluidModel.of(onOff(1, 1, 2), 0.75);

        TransientResult inverted = solve(model, Initial.of(0, 1), Method.TRANSFORM, 1, 0.25 - 1e-6);

        assertAgree(inverted, solve(model, Initial.of(0, 1), Method.UNIFORMIZATION, 1, 0.25 - 1e-6));
        assertThat(inverted.report().precision().toleranceMet()).isFalse();
        assertThat(inverted.report().warnings()).singleElement().asString().contains("out of reach");
    }

    /** The source is still in step after 30 cycles, at a frequency that the first terms do not reach. */
    @Test
    void aNearlyPeriodicSourceIsNotTakenForSettled() {
        PhaseType erlang = PhaseType.of(1, 1.0 / 25);
        FluidModel model = FluidModel.of(new OnOffSource(1, 2, erlang, erlang), 1.5);

        TransientResult inverted = solve(model, Initial.of(0, 1), Method.TRANSFORM, 64, 0.2);

        assertAgree(inverted, solve(model, Initial.of(0, 1), Method.UNIFORMIZATION, 64, 0.2));
        assertToleranceMet(inverted);
    }

    /** The off periods are random, so the source itself does not ring. The level does, as the bursts are alike. */
    @Test
    void theRipplesOfRegularBurstsAreNotMissed() {
        OnOffSource source = new OnOffSource(1, 1, PhaseType.of(1, 1.0 / 25), PhaseType.exponential(0.36));
        FluidModel model = FluidModel.of(source, 0.3655);

        TransientResult inverted = solve(model, Initial.of(0, 0), Method.TRANSFORM, 38.25, 0, 1);

        assertAgree(inverted, solve(model, Initial.of(0, 0), Method.UNIFORMIZATION, 38.25, 0, 1));
        assertToleranceMet(inverted);
    }

    @Test
    void bothMethodsReachTheTightestTolerance() {
        FluidModel model = FluidModel.of(onOff(2, 1, 2), 1);
        TransientQuery query = new TransientQuery(
                List.of(3.0), list(0, 0.5), Initial.DEFAULT, List.of(), Tolerance.absolute(1e-13), Method.TRANSFORM);

        TransientResult inverted = Transients.solver().solve(model, query);
        TransientResult uniformized = Transients.solver().solve(model, query.withMethod(Method.UNIFORMIZATION));

        assertAgree(inverted, uniformized);
        assertToleranceMet(inverted);
        assertToleranceMet(uniformized);
    }
}
