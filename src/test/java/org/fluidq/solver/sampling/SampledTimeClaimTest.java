package org.fluidq.solver.sampling;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.Stream;
import org.fluidq.chain.PhaseLimits;
import org.fluidq.model.FluidModel;
import org.fluidq.model.Initial;
import org.fluidq.model.Refusal;
import org.fluidq.solver.Estimate;
import org.fluidq.solver.Tolerance;
import org.fluidq.solver.firstpassage.FirstPassageQuery;
import org.fluidq.solver.firstpassage.FirstPassageResult;
import org.fluidq.solver.firstpassage.FirstPassageSolver;
import org.fluidq.solver.firstpassage.Mark;
import org.fluidq.solver.timedependent.TransientQuery;
import org.fluidq.solver.timedependent.TransientResult;
import org.fluidq.solver.timedependent.TransientSolver;
import org.fluidq.testing.Models;
import org.junit.jupiter.api.Test;

/** The errors of sampled answers about time, against the exact solvers on mixes that are small enough for both. */
class SampledTimeClaimTest {

    private static final int MOST_PHASES = 10;
    private static final Tolerance EXACT = Tolerance.relative(1e-3).withFloor(Tolerance.INVERSION_FLOOR);

    private final Claims claims = new Claims();

    @Test
    void theLevelAtATime() {
        check(this::checkLevel);
    }

    @Test
    void aFirstPassage() {
        check(this::checkPassage);
    }

    /** The backlog mostly clears in a few units of time. One source in 10,000 starts in a burst that adds 50,000. */
    @Test
    void aRareBurstThatCarriesTheMeanTimeIsNotMissed() {
        double[][] rates = {{0, 1, 0}, {1, 0, 2e-6}, {0.01, 0, 0}};
        FluidModel model = FluidModel.of(Models.markov(rates, 0, 1, 500), 1.5);

        List<Estimate> means =
                byBothMethods(model, List.of(), new Initial(2, null, null), Mark.below(0), Tolerance.SAMPLED).stream()
                        .map(result ->
                                requireNonNull(requireNonNull(result.summary()).meanTime()))
                        .toList();

        assertThat(means.get(1).value()).isGreaterThan(6);
        assertThat(means.get(0).value())
                .isCloseTo(means.get(1).value(), within(means.get(0).error()));
    }

    private void check(IntConsumer oneSeed) {
        int seeds = Claims.seeds(10);
        int refused = 0;
        for (int seed = 0; seed < seeds; seed++) {
            try {
                oneSeed.accept(seed);
            } catch (Refusal refusal) {
                assertThat(refusal.reason()).as("seed %d", seed).isEqualTo(Refusal.Reason.TOO_LARGE);
                refused++;
            }
        }
        assertThat(10 * refused).as("refused").isLessThan(seeds);
        claims.assertHonest();
    }

    private void checkLevel(int seed) {
        RandomMixes random = new RandomMixes(seed);
        double backlog = seed % 3 == 0 ? 0 : random.logUniform(0.1, 5);
        double level = backlog + random.logUniform(0.1, 10);
        FluidModel model = model(random).withBufferSize(seed % 2 == 0 ? null : level * random.logUniform(1.01, 2));
        List<Double> times = List.of(random.logUniform(0.1, 5), random.logUniform(5, 100));
        List<Double> levels = List.of(level * random.logUniform(0.01, 0.9), level);
        TransientQuery query = new TransientQuery(
                times,
                levels,
                new Initial(backlog, null, null),
                List.of(),
                EXACT,
                TransientQuery.Method.TRANSFORM,
                List.of(),
                loose(random));
        TransientSolver solver = new TransientSolver(Models.emptyCache(), PhaseLimits.DEFAULT);

        TransientResult exact = solver.solve(model, query);
        TransientResult sampled = solver.solve(model, query.withMethod(TransientQuery.Method.SIMULATION));

        for (int at = 0; at < exact.points().size(); at++) {
            claims.add(
                    "seed " + seed + ", point " + at,
                    sampled.points().get(at).tail(),
                    exact.points().get(at).tail());
        }
        for (int at = 0; at < times.size(); at++) {
            TransientResult.Moment found = sampled.timeline().get(at);
            TransientResult.Moment truth = exact.timeline().get(at);
            String where = "seed " + seed + ", time " + at;
            claims.add(where + ", empty", found.emptyProbability(), truth.emptyProbability());
            claims.add(
                    where + ", mean",
                    new Estimate(found.meanLevel(), found.meanLevelError()),
                    new Estimate(truth.meanLevel(), truth.meanLevelError()));
            if (truth.lostFluid() != null) {
                claims.add(where + ", lost", requireNonNull(found.lostFluid()), truth.lostFluid());
            }
        }
    }

    private void checkPassage(int seed) {
        RandomMixes random = new RandomMixes(seed);
        boolean upward = seed % 3 != 0;
        double low = random.chance(0.5) ? 0 : random.logUniform(0.1, 3);
        double high = low + random.logUniform(0.3, 10);
        FluidModel model = model(random).withBufferSize(seed % 2 == 0 ? null : high * (random.chance(0.5) ? 1 : 1.5));
        List<Double> times =
                List.of(random.logUniform(1, 10), random.logUniform(10, 30), random.logUniform(30, upward ? 1e3 : 100));
        Initial initial = new Initial(upward ? low : high, null, null);
        Mark mark = new Mark(upward ? high : low, upward);

        List<FirstPassageResult> results = byBothMethods(model, times, initial, mark, loose(random));

        for (int at = 0; at < times.size(); at++) {
            FirstPassageResult.Point found = results.get(0).points().get(at);
            FirstPassageResult.Point truth = results.get(1).points().get(at);
            double sameSide = truth.cdf() < truth.tail() ? found.cdf() : found.tail();
            claims.add("seed " + seed + ", time " + at, new Estimate(sameSide, found.error()), truth.smaller());
        }
        FirstPassageResult.Summary found = requireNonNull(results.get(0).summary());
        FirstPassageResult.Summary truth = requireNonNull(results.get(1).summary());
        claims.add("seed " + seed + ", ever", found.probability(), truth.probability());
        if (found.meanTime() != null) {
            claims.add("seed " + seed + ", mean", found.meanTime(), requireNonNull(truth.meanTime()));
        }
    }

    /** The sampled answer, and then the exact one. */
    private static List<FirstPassageResult> byBothMethods(
            FluidModel model, List<Double> times, Initial initial, Mark mark, Tolerance loose) {
        FirstPassageSolver solver = new FirstPassageSolver(Models.emptyCache(), PhaseLimits.DEFAULT);
        return Stream.of(FirstPassageQuery.Method.SIMULATION, FirstPassageQuery.Method.TRANSFORM)
                .map(method -> solver.solve(
                        model, new FirstPassageQuery(times, initial, mark, List.of(), EXACT, method, loose, true)))
                .toList();
    }

    private static FluidModel model(RandomMixes random) {
        return random.model(random.chance(0.25) ? random.logUniform(1.01, 2) : random.stableLoad(), MOST_PHASES);
    }

    /** Loose tolerances take few paths, where an error is hardest to tell. */
    private static Tolerance loose(RandomMixes random) {
        return Tolerance.relative(random.logUniform(0.2, 0.5)).withFloor(Tolerance.INVERSION_FLOOR);
    }
}
