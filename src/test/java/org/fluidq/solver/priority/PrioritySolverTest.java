package org.fluidq.solver.priority;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.fluidq.testing.Models.list;
import static org.fluidq.testing.Models.markov;
import static org.fluidq.testing.Models.onOff;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.fluidq.chain.PhaseLimits;
import org.fluidq.model.FluidModel;
import org.fluidq.model.MarkovSource;
import org.fluidq.model.OnOffSource;
import org.fluidq.model.PhaseType;
import org.fluidq.model.Refusal;
import org.fluidq.model.Source;
import org.fluidq.numerics.SparseMatrix;
import org.fluidq.solver.Estimate;
import org.fluidq.solver.priority.PriorityResult.Refused;
import org.fluidq.solver.stationary.StationaryQuery;
import org.fluidq.solver.stationary.StationaryQuery.Method;
import org.fluidq.solver.stationary.StationaryResult;
import org.fluidq.solver.stationary.StationaryResult.Delay;
import org.fluidq.solver.stationary.StationaryResult.Point;
import org.fluidq.solver.stationary.StationarySummary;
import org.fluidq.testing.BatchMeans;
import org.fluidq.testing.FluidSimulator;
import org.fluidq.testing.Integrals;
import org.fluidq.testing.Meter;
import org.fluidq.testing.Models;
import org.fluidq.testing.RandomModels;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class PrioritySolverTest {

    private static final List<Double> NONE = List.of();

    private final PrioritySolver solver =
            new PrioritySolver(Models.emptyCache(), PhaseLimits.DEFAULT, Models.stationarySolver());

    static IntStream seeds() {
        return IntStream.range(0, Integer.getInteger("seeds", 8));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void theTopClassHasTheLinkToItself(int seed) {
        PriorityModel model = random(seed);
        List<Double> points = list(0, 0.4, 3);
        ClassResult top = solveAll(model, PriorityQuery.at(points, points)).get(0);
        StationaryResult alone = alone(model.upTo(0), model.outputRate(), points);
        for (int at = 0; at < points.size(); at++) {
            assertAgree(top.points().get(at).tail(), alone.points().get(at).tail());
            assertAgree(top.delays().get(at).tail(), alone.delays().get(at).tail());
        }
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void theMeanBacklogsAddUpToThatOfTheMergedQueue(int seed) {
        PriorityModel model = random(seed);
        List<ClassResult> classes = solveAll(model, PriorityQuery.at(NONE, NONE));
        Estimate sum = Estimate.ZERO;
        for (int at = 0; at < model.size(); at++) {
            Estimate mean = classes.get(at).summary().meanLevel();
            sum = new Estimate(sum.value() + mean.value(), sum.error() + mean.error());
            StationarySummary merged =
                    alone(model.upTo(at), model.outputRate(), NONE).summary();
            assertAgree(sum, new Estimate(merged.meanLevel(), merged.meanLevelError()));
        }
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void theTailsOfEachClassObeyLittlesLaw(int seed) {
        PriorityModel model = random(seed);
        for (int position = 1; position < model.size(); position++) {
            int own = position;
            ClassResult.Summary summary =
                    solver.solveClass(model, own, PriorityQuery.at(NONE, NONE)).summary();
            double[] breaks = {0, 3, 60, 3000};
            double level = Integrals.moment(
                    levels -> solver.solveClass(model, own, PriorityQuery.at(list(levels), NONE)).points().stream()
                            .map(Point::tail)
                            .toList(),
                    1,
                    breaks);
            double delay = Integrals.moment(
                    delays -> solver.solveClass(model, own, PriorityQuery.at(NONE, list(delays))).delays().stream()
                            .map(Delay::tail)
                            .toList(),
                    1,
                    breaks);
            assertThat(level).isCloseTo(summary.meanLevel().value(), withinPercentage(1e-4));
            assertThat(delay * summary.meanInputRate()).isCloseTo(level, withinPercentage(1e-4));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 2, 4, 6})
    void aSimulationAgrees(int seed) {
        PriorityModel model = random(seed);
        double[] delays = {1e-6, 0.4, 1.5};
        double[] levels = {0, 0.2, 1};
        List<Meter> meters = new FluidSimulator(FluidModel.of(model.upTo(0), model.outputRate()), seed)
                .measureClasses(30_000, delays, levels, model.classes().subList(1, model.size()));
        List<ClassResult> classes = solveAll(model, PriorityQuery.at(list(levels), list(delays)));
        for (int own = 0; own < model.size(); own++) {
            List<Estimate> tails = tails(classes.get(own));
            for (int at = 0; at < tails.size(); at++) {
                BatchMeans.assertCovers(
                        "class " + own + ", row " + at,
                        meters.get(own).tail(at),
                        tails.get(at).value(),
                        0.03);
            }
        }
    }

    /** The regular periods need a ladder of tilts, and ripple. The link alone is solved without a transform. */
    @ParameterizedTest
    @ValueSource(ints = {1, 4, 40})
    void aConstantClassAboveIsASlowerLink(int stages) {
        Source bursts = new OnOffSource(1, 3, PhaseType.of(1, 1.0 / stages), PhaseType.of(1 / 3.0, 1.0 / stages));
        List<Double> points = list(0, 1e-9, 0.5, 1.5, 2, 3, 4, 30);
        ClassResult lower = solver.solveClass(
                PriorityModel.independent(List.of(constant(0.5), bursts), 1.75), 1, PriorityQuery.at(points, points));
        StationaryResult alone = alone(bursts, 1.25, points);
        for (int at = 0; at < points.size(); at++) {
            assertAgree(lower.points().get(at).tail(), alone.points().get(at).tail());
            assertAgree(lower.delays().get(at).tail(), alone.delays().get(at).tail());
        }
    }

    /** It holds just what arrived within the delay of its oldest fluid. */
    @Test
    void theBacklogOfAConstantClassIsItsDelayInOtherUnits() {
        PriorityModel model = PriorityModel.independent(List.of(onOff(5, 1, 2), constant(0.25)), 3);
        ClassResult lower = solver.solveClass(model, 1, PriorityQuery.at(list(0, 0.25, 10), list(0, 1, 40)));
        for (int at = 0; at < 3; at++) {
            assertAgree(lower.points().get(at).tail(), lower.delays().get(at).tail());
        }
    }

    @Test
    void independentClassesEqualTheirProductAsAnEnvironment() {
        SparseMatrix product =
                SparseMatrix.of(new double[][] {{0, 1, 0.5, 0}, {2, 0, 0, 0.5}, {1, 0, 0, 1}, {0, 1, 2, 0}});
        PriorityQuery query = PriorityQuery.at(list(0, 1, 30), list(0, 1, 30));
        List<Estimate> shared = tails(solver.solveClass(
                PriorityModel.inEnvironment(product, List.of(list(0, 1, 0, 1), list(0, 0, 1, 1)), 0.9), 1, query));
        List<Estimate> apart = tails(solver.solveClass(
                PriorityModel.independent(List.of(onOff(1, 0.5, 1), onOff(1, 1, 2)), 0.9), 1, query));
        IntStream.range(0, shared.size()).forEach(at -> assertAgree(shared.get(at), apart.get(at)));
    }

    @Test
    void aClassThatNeverSendsChangesNothingAndNeverWaits() {
        Source calls = Models.queue(0.5, 1, 2);
        List<Double> points = list(0, 1, 20);
        List<ClassResult> classes = solveAll(
                PriorityModel.independent(List.of(constant(0), calls, constant(0)), 1.5),
                PriorityQuery.at(points, points));
        StationaryResult alone = alone(calls, 1.5, points);
        for (int at = 0; at < points.size(); at++) {
            assertAgree(
                    classes.get(1).points().get(at).tail(),
                    alone.points().get(at).tail());
            assertAgree(
                    classes.get(1).delays().get(at).tail(),
                    alone.delays().get(at).tail());
        }
        assertThat(tails(classes.get(2))).containsOnly(Estimate.ZERO);
        assertThat(classes.get(2).summary().meanDelay()).isNull();
    }

    @Test
    void anUnstableClassTakesThoseBelowItAlong() {
        PriorityModel model =
                PriorityModel.independent(List.of(constant(0.1), constant(0.2), onOff(1, 1, 1), constant(0)), 0.3);
        PriorityResult result = solver.solve(model, PriorityQuery.at(list(0), list(0)));
        assertThat(tails((ClassResult) result.classes().get(1))).containsOnly(Estimate.ZERO);
        assertThat(result.classes().subList(2, 4))
                .allMatch(outcome -> ((Refused) outcome).reason() == Refusal.Reason.UNSTABLE);
        assertThatThrownBy(() -> solver.solveClass(model.withOutputRate(0.8), 2, PriorityQuery.at(NONE, NONE)))
                .hasMessageContaining("unstable");
    }

    @Test
    void theGridEndsNearATailOfOneInABillion() {
        List<Point> points = solver.solveClass(random(1), 2, new PriorityQuery(null, NONE, null, Method.AUTO))
                .points();
        assertThat(points).hasSize(StationaryQuery.GRID_LEVELS);
        assertThat(points.get(points.size() - 1).tail().value()).isBetween(5e-10, 2e-9);
    }

    /**
     * Three classes, in one environment for an even seed. Rates are multiples of a half, so that phases are often still
     * for the classes above or for the merged queue.
     */
    private PriorityModel random(int seed) {
        RandomModels random = new RandomModels(seed);
        SparseMatrix environment = ((MarkovSource) random.mild(1).source()).rates();
        List<Source> classes = new ArrayList<>();
        while (classes.size() < 3) {
            SparseMatrix rates = seed % 2 == 0
                    ? environment
                    : SparseMatrix.of(new double[][] {{0, random.uniform(0.3, 2)}, {random.uniform(0.5, 3), 0}});
            double[] inputs = DoubleStream.generate(() -> Math.max(0, random.between(-3, 4)) / 2.0)
                    .limit(rates.rows())
                    .toArray();
            inputs[1] = random.between(3, 8) / 2.0;
            classes.add(new MarkovSource(rates, list(inputs), null));
        }
        PriorityModel model = new PriorityModel(classes, seed % 2 == 0, 1);
        double total = solver.meanRates(model).stream()
                .mapToDouble(Double::doubleValue)
                .sum();
        return model.withOutputRate(Math.ceil(2 * total / 0.85) / 2);
    }

    private List<ClassResult> solveAll(PriorityModel model, PriorityQuery query) {
        PriorityResult result = solver.solve(model, query);
        assertThat(result.report().warnings()).isEmpty();
        return result.classes().stream().map(ClassResult.class::cast).toList();
    }

    private static List<Estimate> tails(ClassResult result) {
        List<Estimate> tails =
                new ArrayList<>(result.delays().stream().map(Delay::tail).toList());
        result.points().forEach(point -> tails.add(point.tail()));
        return tails;
    }

    private static Source constant(double rate) {
        return markov(new double[][] {{0}}, rate);
    }

    private static StationaryResult alone(Source source, double outputRate, List<Double> points) {
        return Models.stationarySolver()
                .solve(
                        FluidModel.of(source, outputRate),
                        new StationaryQuery(
                                points, NONE, points, List.of(), StationaryQuery.DEFAULT_TOLERANCE, Method.AUTO));
    }

    private static void assertAgree(Estimate found, Estimate expected) {
        assertThat(found.value()).isCloseTo(expected.value(), within(found.error() + expected.error()));
        assertThat(found.error()).as("error of %s", found).isLessThanOrEqualTo(1e-6 * Math.max(found.value(), 1e-15));
    }
}
