package org.fluidq.solver.firstpassage;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.fluidq.testing.Models.list;
import static org.fluidq.testing.Models.onOff;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.fluidq.chain.PhaseLimits;
import org.fluidq.model.FluidModel;
import org.fluidq.model.Initial;
import org.fluidq.model.MarkovSource;
import org.fluidq.model.Refusal;
import org.fluidq.model.Superposition;
import org.fluidq.solver.Estimate;
import org.fluidq.solver.Tolerance;
import org.fluidq.solver.firstpassage.FirstPassageQuery.Method;
import org.fluidq.solver.firstpassage.FirstPassageResult.Point;
import org.fluidq.solver.firstpassage.FirstPassageResult.Summary;
import org.fluidq.testing.FluidSimulator;
import org.fluidq.testing.Models;
import org.fluidq.testing.RandomModels;
import org.fluidq.testing.Segment;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class FirstPassageSolverTest {

    private static final FluidModel THREE_SOURCES = FluidModel.of(onOff(3, 1, 1.5), 1.6);

    private final FirstPassageSolver solver = new FirstPassageSolver(Models.emptyCache(), PhaseLimits.DEFAULT);

    /** For a wider search: {@code -Dseeds=500}. */
    static IntStream seeds() {
        return IntStream.range(0, Integer.getInteger("seeds", 12));
    }

    /** The times lie before and after the atom of the starting state, and around the usual passage. */
    @ParameterizedTest
    @MethodSource("seeds")
    void agreesWithSimulation(int seed) {
        RandomModels random = new RandomModels(seed);
        boolean upward = seed % 2 == 0;
        double low = seed % 3 == 0 ? 0 : random.uniform(0, 1);
        double high = low + random.uniform(0.2, 2);
        FluidModel model = random.mild(random.logUniform(0.5, 2))
                .withBufferSize(seed % 4 < 2 ? null : high + random.between(0, 1));
        Initial initial = Initial.of(upward ? low : high, upward ? 1 : 0);
        Mark mark = new Mark(upward ? high : low, upward);
        MarkovSource source = (MarkovSource) model.source();
        double atom = (high - low)
                / (upward
                        ? source.inputRates().get(1)
                        : requireNonNull(source.outputRates()).get(0));
        double[] times = {atom / 2, 0.97 * atom, 1.03 * atom, 2.3 * atom, 7 * atom};
        int runs = 20_000;
        FluidSimulator simulator = new FluidSimulator(model, seed);
        double[] passages = DoubleStream.generate(() -> passageTime(simulator, initial, mark, times[4]))
                .limit(runs)
                .toArray();

        for (Point point : solve(model, initial, mark, times).points()) {
            double share =
                    Arrays.stream(passages).filter(time -> time <= point.time()).count() / (double) runs;
            assertThat(point.cdf()).isCloseTo(share, within(5 * Math.sqrt((share * (1 - share) + 5.0 / runs) / runs)));
            assertThat(point.error()).isLessThan(1e-4);
        }
    }

    /** The values come from the eigenvectors of the transform's equation, inverted in 70 digits. */
    @ParameterizedTest
    @CsvSource({
        "0, 60, , 100,   4.046161516270920e-26, 1e-13",
        "0, 60, , 86400, 4.804400721178999e-20, 1e-15",
        "2, 20, , 16,    1.39967562e-12,        1e-7",
        "3, 0, 4, 150,   4.367260254557010e-12, 1e-15",
        "3, 0,  , 200,   4.489770523998557e-10, 1e-15"
    })
    void aFarEndKeepsItsDigits(double start, double mark, Double size, double time, double truth, double doubt) {
        FirstPassageResult result = solve(
                THREE_SOURCES.withBufferSize(size), new Initial(start, null, null), new Mark(mark, mark > start), time);

        Estimate chance = result.points().get(0).smaller();
        assertThat(chance.value()).isCloseTo(truth, within(chance.error() + doubt * truth));
        assertThat(result.report().precision().toleranceMet()).isTrue();
    }

    /** From the same eigenvectors, in 150 digits. */
    @Test
    void soDoAVastMeanAndATinyChanceOfEverArriving() {
        Summary rare = summary(THREE_SOURCES, Initial.DEFAULT, Mark.above(60));
        Summary overloaded = summary(FluidModel.of(onOff(3, 1, 1.5), 0.7), new Initial(20, null, null), Mark.below(0));

        assertCovers(requireNonNull(rare.meanTime()), 1.795235355153036e24);
        assertCovers(overloaded.probability(), 1.560370521278596e-14);
        assertThat(overloaded.meanTime()).isNull();
    }

    /** A source that is off ends its passage as it began, so by Wald's identity the mean is the backlog over the drift. */
    @ParameterizedTest
    @ValueSource(doubles = {0.5, 0.99, 1 - 0x1p-20})
    void theMeanTimeToClearIsTheBacklogOverTheDrift(double load) {
        FluidModel model = FluidModel.of(Models.markov(new double[][] {{0, 1}, {1, 0}}, 0, 2 * load * 2), 2);

        Estimate mean = summary(model, Initial.of(7, 0), Mark.below(1)).meanTime();

        assertThat(requireNonNull(mean).value()).isCloseTo(6 / (2 - 2 * load), within(mean.error()));
        assertThat(mean.error()).isLessThan(1e-6 * mean.value());
    }

    @Test
    void atALoadOfOneTheBacklogClearsButHasNoMean() {
        FirstPassageResult result = solve(FluidModel.of(onOff(1, 1, 1), 0.5), Initial.of(1, 0), Mark.below(0));

        assertThat(requireNonNull(result.summary()).probability().value()).isCloseTo(1, within(1e-12));
        assertThat(result.summary().meanTime()).isNull();
        assertThat(result.report().warnings()).singleElement().asString().contains("no meanTime");
    }

    @Test
    void theAtomOfAnUnbrokenBurstCountsFromItsOwnTimeOn() {
        List<Point> points = solve(FluidModel.of(onOff(1, 2, 1), 0.7), Initial.of(0, 1), Mark.above(0.3), 0.999, 1)
                .points();

        assertThat(points.get(0).cdf()).isZero();
        assertThat(points.get(1).cdf())
                .isCloseTo(Math.exp(-0.5), within(points.get(1).error() + 1e-15));
        assertThat(points.get(1).error()).isLessThan(1e-6);
    }

    @ParameterizedTest
    @CsvSource({"0, 12", "12, 0"})
    void aQuantileHasTheTailThatWasAskedFor(double start, double level) {
        Initial initial = new Initial(start, null, null);
        Mark mark = new Mark(level, level > start);

        for (FirstPassageResult.Quantile quantile : quantiles(THREE_SOURCES, initial, mark, 0.999, 0.5, 1e-9)) {
            Point point = solve(THREE_SOURCES, initial, mark, quantile.time())
                    .points()
                    .get(0);
            assertThat(point.tail()).isCloseTo(quantile.tail(), withinPercentage(1e-3));
            assertThat(point.cdf()).isCloseTo(1 - quantile.tail(), withinPercentage(1e-3));
        }
    }

    /** The first off period clears the backlog with a chance of 1/e, and with one of 1 - e^-0.5 nothing ever does. */
    @Test
    void aQuantileMayLieOnAnAtomOrNowhere() {
        FluidModel overloaded = FluidModel.of(Models.markov(new double[][] {{0, 1}, {0.5, 0}}, 0, 2), 1);

        List<FirstPassageResult.Quantile> found = quantiles(overloaded, Initial.of(1, 0), Mark.below(0), 0.8, 0.3);

        assertThat(found.get(0).time()).isCloseTo(1, within(1e-8));
        assertThat(found.get(1).time()).isInfinite();
    }

    @Test
    void autoSamplesOnlyWhatTheTransformCannotFinish() {
        FirstPassageQuery query = FirstPassageQuery.of(List.of(3600.0), Initial.DEFAULT, Mark.above(10));
        Superposition mix = new Superposition(List.of(onOff(500, 0.352, 0.65), onOff(100, 2, 6), onOff(50, 0.1, 1.9)));

        assertThat(solver.isSampled(Models.voice(200, 80), query, 1)).isFalse();
        assertThat(solver.isSampled(Models.voice(200, 80), query, 100)).isTrue();
        assertThat(solver.isSampled(FluidModel.of(mix, 230), query, 1)).isTrue();
    }

    @Test
    void whatNoMethodCanFinishIsRefusedWithAWayOut() {
        assertThatThrownBy(() -> solve(Models.voice(2000, 800), Initial.of(0, 0), Mark.above(5), 10))
                .isInstanceOf(Refusal.class)
                .hasMessageContaining("Leave out initial.state");
    }

    private FirstPassageResult solve(FluidModel model, Initial initial, Mark mark, double... times) {
        return solver.solve(model, FirstPassageQuery.of(list(times), initial, mark));
    }

    private Summary summary(FluidModel model, Initial initial, Mark mark) {
        return requireNonNull(solve(model, initial, mark).summary());
    }

    private List<FirstPassageResult.Quantile> quantiles(FluidModel model, Initial initial, Mark mark, double... tails) {
        Tolerance usual = FirstPassageQuery.DEFAULT_TOLERANCE;
        return solver.solve(
                        model,
                        new FirstPassageQuery(
                                List.of(), initial, mark, list(tails), usual, Method.TRANSFORM, usual, false))
                .quantiles();
    }

    private static void assertCovers(Estimate found, double truth) {
        assertThat(found.value()).isCloseTo(truth, within(found.error() + 1e-15 * truth));
        assertThat(found.error()).isLessThan(1e-9 * truth);
    }

    /** The time of one simulated passage; infinite if it is past a limit. */
    private static double passageTime(FluidSimulator simulator, Initial initial, Mark mark, double limit) {
        simulator.restart(requireNonNull(initial.state()), initial.level());
        for (double now = 0; now <= limit; ) {
            Segment segment = simulator.next();
            double share = (mark.level() - segment.from()) / (segment.to() - segment.from());
            if (share > 0 && share <= 1) {
                return now + share * segment.duration();
            }
            now += segment.duration();
        }
        return Double.POSITIVE_INFINITY;
    }
}
