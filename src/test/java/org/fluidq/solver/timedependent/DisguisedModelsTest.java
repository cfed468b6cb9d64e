package org.fluidq.solver.timedependent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.fluidq.testing.Models.list;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.fluidq.chain.PhaseLimits;
import org.fluidq.model.FluidModel;
import org.fluidq.model.Initial;
import org.fluidq.solver.Estimate;
import org.fluidq.solver.Tolerance;
import org.fluidq.solver.firstpassage.FirstPassageQuery;
import org.fluidq.solver.firstpassage.FirstPassageResult;
import org.fluidq.solver.firstpassage.FirstPassageSolver;
import org.fluidq.solver.firstpassage.Mark;
import org.fluidq.testing.Disguises;
import org.fluidq.testing.Disguises.Disguise;
import org.fluidq.testing.Models;
import org.fluidq.testing.RandomModels;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** No way of writing a model may move an answer by more than the two errors. */
class DisguisedModelsTest {

    /** A model as it is written, and where it has each state of the original. */
    private record Written(FluidModel model, IntUnaryOperator states) {}

    /** For a wider search: {@code -Dseeds=500}. */
    static IntStream seeds() {
        return IntStream.range(0, Integer.getInteger("seeds", 4));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void theLevelAtATime(int seed) {
        RandomModels random = new RandomModels(seed);
        double start = seed % 3 == 0 ? 0 : random.uniform(0, 2);
        FluidModel model = model(seed, random, random.logUniform(0.3, 2))
                .withBufferSize(random.between(0, 1) == 0 ? null : start + random.uniform(1, 3));
        List<Double> times = list(random.logUniform(5, 30), random.logUniform(30, 1e3));
        List<Double> levels = list(start + random.uniform(0, 1), random.logUniform(0.1, 30));
        Tolerance tolerance = random.between(0, 1) == 0
                ? TransientQuery.DEFAULT_TOLERANCE
                : Tolerance.relative(1e-6).withFloor(Tolerance.INVERSION_FLOOR);

        assertUnmoved(model, seed, written -> {
            Initial initial = Initial.of(start, written.states.applyAsInt(1));
            TransientResult result = Transients.solver()
                    .solve(
                            written.model,
                            new TransientQuery(
                                    times, levels, initial, List.of(), tolerance, TransientQuery.Method.TRANSFORM));
            List<Estimate> found = new ArrayList<>();
            result.points().forEach(point -> found.add(point.tail()));
            for (TransientResult.Moment moment : result.timeline()) {
                found.add(moment.emptyProbability());
                found.add(new Estimate(moment.meanLevel(), moment.meanLevelError()));
                found.add(moment.lostFluid() == null ? Estimate.ZERO : moment.lostFluid());
            }
            return found;
        });
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void aBusyPeriod(int seed) {
        RandomModels random = new RandomModels(seed);
        FluidModel model = model(seed, random, random.uniform(0.3, 0.98));
        PeriodQuery query = new PeriodQuery(
                list(random.logUniform(0.1, 5), random.logUniform(5, 100)),
                List.of(PeriodQuery.Period.values()).get(seed % 3),
                Tolerance.absolute(1e-8));

        assertUnmoved(
                model,
                seed,
                written -> new PeriodSolver(Models.emptyCache(), PhaseLimits.DEFAULT)
                        .solve(written.model, query).points().stream()
                                .map(PeriodResult.Point::tail)
                                .toList());
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void aFirstPassage(int seed) {
        RandomModels random = new RandomModels(seed);
        double low = seed % 3 == 0 ? 0 : random.uniform(0, 2);
        double high = low + random.logUniform(0.3, 20);
        boolean upward = random.between(0, 1) == 0;
        FluidModel model = model(seed, random, random.logUniform(0.3, 2))
                .withBufferSize(random.between(0, 1) == 0 ? null : high + random.between(0, 1));
        List<Double> times = list(random.logUniform(3, 30), random.logUniform(30, 1e4));

        assertUnmoved(model, seed, written -> {
            Initial initial = Initial.of(upward ? low : high, written.states.applyAsInt(0));
            FirstPassageResult result = new FirstPassageSolver(Models.emptyCache(), PhaseLimits.DEFAULT)
                    .solve(written.model, FirstPassageQuery.of(times, initial, new Mark(upward ? high : low, upward)));
            List<Estimate> found = new ArrayList<>();
            result.points().forEach(point -> found.add(point.smaller()));
            FirstPassageResult.Summary summary = Objects.requireNonNull(result.summary());
            found.add(summary.probability());
            found.add(summary.meanTime() == null ? Estimate.ZERO : summary.meanTime());
            return found;
        });
    }

    /** Every fourth model ripples. */
    private static FluidModel model(int seed, RandomModels random, double load) {
        return seed % 4 == 3
                ? regularBursts(random.between(5, 9), load)
                : seed % 4 == 2 ? random.stiff(load) : random.mild(load);
    }

    /** State 0 is off, and the others are the Erlang stages of a burst. */
    private static FluidModel regularBursts(int stages, double load) {
        double[][] rates = new double[stages + 1][stages + 1];
        double[] inputs = new double[stages + 1];
        rates[0][1] = load / (3 - load);
        for (int stage = 1; stage <= stages; stage++) {
            rates[stage][(stage + 1) % (stages + 1)] = stages;
            inputs[stage] = 3;
        }
        return FluidModel.of(Models.markov(rates, inputs), 1);
    }

    private static void assertUnmoved(FluidModel model, int seed, Function<Written, List<Estimate>> answer) {
        List<Estimate> plain = answer.apply(new Written(model, state -> state));
        assertThat(plain.get(1).error()).isLessThan(1e-6);
        for (Disguise disguise : new Disguises(model, seed).all()) {
            List<Estimate> found = answer.apply(new Written(disguise.model(), disguise::stateFor));
            for (int at = 0; at < plain.size(); at++) {
                assertThat(Math.abs(found.get(at).value() - plain.get(at).value()))
                        .as("%s, value %d: %s against %s", disguise.name(), at, found.get(at), plain.get(at))
                        .isLessThanOrEqualTo(
                                found.get(at).error() + plain.get(at).error());
            }
        }
    }
}
