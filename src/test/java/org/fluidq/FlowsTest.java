package org.fluidq;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.statistics.distribution.PoissonDistribution;
import org.fluidq.chain.PhaseLimits;
import org.fluidq.model.FluidModel;
import org.fluidq.model.Initial;
import org.fluidq.model.PhaseType;
import org.fluidq.model.QueueSource;
import org.fluidq.model.Source;
import org.fluidq.model.Superposition;
import org.fluidq.solver.Estimate;
import org.fluidq.solver.Tolerance;
import org.fluidq.solver.priority.ClassResult;
import org.fluidq.solver.priority.PriorityModel;
import org.fluidq.solver.priority.PriorityQuery;
import org.fluidq.solver.priority.PrioritySolver;
import org.fluidq.solver.stationary.StationaryQuery;
import org.fluidq.solver.stationary.StationaryQuery.Method;
import org.fluidq.solver.stationary.StationaryResult;
import org.fluidq.solver.stationary.StationarySolver;
import org.fluidq.solver.timedependent.TransientQuery;
import org.fluidq.solver.timedependent.TransientSolver;
import org.fluidq.testing.Models;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Flows, and other sources without an end, against closed forms, finite twins and one method against another. */
class FlowsTest {

    private static final PhaseType EXPONENTIAL = PhaseType.exponential(1);

    private final StationarySolver solver = Models.stationarySolver();

    /** Without a buffer only the number of flows matters, and that is Poisson whatever the sizes are. */
    @ParameterizedTest
    @ValueSource(doubles = {0.5, 1, 6})
    void withoutABufferTheLossIsThatOfAPoissonCount(double scv) {
        PoissonDistribution count = PoissonDistribution.of(4);
        double excess = IntStream.range(10, 200)
                .mapToDouble(flows -> (flows - 9.5) * count.probability(flows))
                .sum();
        FluidModel model = FluidModel.of(QueueSource.flows(6, 3, PhaseType.of(0.5, scv)), 3 * 9.5);

        Estimate loss = solver.solve(model.withBufferSize(0.0), StationaryQuery.at(List.of()))
                .summary()
                .lossRatio();

        assertThat(loss.value()).isCloseTo(excess / 4, within(loss.error() + 1e-15 * loss.value()));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.5, 1, 3})
    void flowsAreAQueueWithEnoughServers(double scv) {
        PhaseType size = PhaseType.of(1, scv);
        Source queue = new QueueSource(PhaseType.exponential(0.8), size, 26, 26, 1);

        assertAgree(tail(QueueSource.flows(0.8, 1, size), 2.5, 2, Method.AUTO), tail(queue, 2.5, 2, Method.AUTO));
    }

    @Test
    void copiesOfFlowsAndSumsOfThemAreFlows() {
        Source whole = QueueSource.flows(3, 1, EXPONENTIAL);
        Source copies = new Superposition(List.of(QueueSource.flows(0.5, 1, EXPONENTIAL)), 6);
        Source sum =
                new Superposition(List.of(QueueSource.flows(1, 1, EXPONENTIAL), QueueSource.flows(2, 1, EXPONENTIAL)));

        assertAgree(tail(copies, 6.5, 3, Method.AUTO), tail(whole, 6.5, 3, Method.AUTO));
        assertAgree(tail(sum, 6.5, 3, Method.AUTO), tail(whole, 6.5, 3, Method.AUTO));
    }

    @Test
    void aQueueWithoutALimitMayBePartOfASum() {
        Source calls = Models.onOff(3, 1, 2);
        Source endless =
                new Superposition(List.of(new QueueSource(PhaseType.exponential(0.3), EXPONENTIAL, 1, null, 2), calls));
        Source ample =
                new Superposition(List.of(new QueueSource(PhaseType.exponential(0.3), EXPONENTIAL, 1, 45, 2), calls));

        assertAgree(tail(endless, 3.3, 4, Method.AUTO), tail(ample, 3.3, 4, Method.AUTO));
        assertAgree(tail(endless, 3.3, 4, Method.SIMULATION), tail(ample, 3.3, 4, Method.AUTO));
    }

    /** From flows that are hardly ever there to hundreds, with tails down to about 1e-20. */
    @Property(tries = 25, seed = "1")
    void sampledFlowsAreWithinTheirErrors(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double present = Math.pow(10, random.nextDouble(-3, 2.5));
        PhaseType size = present < 2 ? PhaseType.of(1, random.nextDouble(0.5, 4)) : EXPONENTIAL;
        double outputRate = present + 0.5 + random.nextDouble(1, 4) * Math.sqrt(present);
        double level = random.nextBoolean() ? 0 : random.nextDouble(8) * Math.sqrt(1 + present);
        Source flows = QueueSource.flows(present, 1, size);

        assertAgree(tail(flows, outputRate, level, Method.SIMULATION), tail(flows, outputRate, level, Method.SERIES));
    }

    @Test
    void sampledFlowsAgreeOverTime() {
        TransientSolver overTime = new TransientSolver(Models.emptyCache(), PhaseLimits.DEFAULT);
        FluidModel model = FluidModel.of(QueueSource.flows(5, 1, EXPONENTIAL), 8.5);
        TransientQuery query = TransientQuery.of(List.of(2.0), List.of(3.0), new Initial(1, null, null));

        assertAgree(
                overTime.solve(model, query.withMethod(TransientQuery.Method.SIMULATION))
                        .points()
                        .get(0)
                        .tail(),
                overTime.solve(model, query).points().get(0).tail());
    }

    @Test
    void aClassOfFlowsHasTheSameDelaysAndPercentilesByBothMethods() {
        PrioritySolver priority = new PrioritySolver(Models.emptyCache(), PhaseLimits.DEFAULT, solver);
        PriorityModel model =
                PriorityModel.independent(List.of(Models.onOff(3, 1, 2), QueueSource.flows(2, 1, EXPONENTIAL)), 5.5);
        List<Double> share = List.of(1e-3);

        ClassResult exact =
                priority.solveClass(model, 1, new PriorityQuery(List.of(), List.of(), null, Method.AUTO, false, share));
        double percentile = exact.delayQuantiles().get(0).delay();
        ClassResult there = priority.solveClass(model, 1, PriorityQuery.at(List.of(), List.of(percentile)));
        ClassResult sampled = priority.solveClass(
                model, 1, new PriorityQuery(List.of(), List.of(percentile), null, Method.SIMULATION, false, share));

        assertThat(there.delays().get(0).tail().value()).isCloseTo(1e-3, withinPercentage(1e-3));
        assertAgree(sampled.delays().get(0).tail(), there.delays().get(0).tail());
        assertThat(sampled.delayQuantiles().get(0).delay()).isCloseTo(percentile, withinPercentage(3));
    }

    @Test
    void theDelayAtAPercentileHasThatTailBehindAnyOutput() {
        Source flows = QueueSource.flows(2, 1, EXPONENTIAL);
        FluidModel failing = new FluidModel(flows, null, Models.onOff(6, 10, 1), null);
        for (FluidModel model : List.of(
                FluidModel.of(flows, 3.5),
                FluidModel.of(flows, 1.5).withBufferSize(9.0),
                failing,
                failing.withBufferSize(9.0))) {
            double share = model.outputRate() != null && model.bufferSize() != null ? 0.9 : 1e-3;

            double delay = solver.solve(model, delays(List.of(), List.of(share)))
                    .delayQuantiles()
                    .get(0)
                    .delay();
            StationaryResult there = solver.solve(model, delays(List.of(delay), List.of(1.0)));

            assertThat(there.delays().get(0).tail().value()).isCloseTo(share, withinPercentage(1e-6));
            assertThat(there.delayQuantiles().get(0).delay()).isZero();
        }
    }

    private Estimate tail(Source source, double outputRate, double level, Method method) {
        StationaryQuery query = new StationaryQuery(
                List.of(level), List.of(), List.of(), List.of(), StationaryQuery.DEFAULT_TOLERANCE, method);
        return solver.solve(FluidModel.of(source, outputRate), query)
                .points()
                .get(0)
                .tail();
    }

    private static StationaryQuery delays(List<Double> delays, List<Double> shares) {
        Tolerance usual = StationaryQuery.DEFAULT_TOLERANCE;
        return new StationaryQuery(
                List.of(),
                List.of(),
                delays,
                List.of(),
                usual,
                Method.AUTO,
                Tolerance.SAMPLED,
                false,
                0,
                false,
                shares);
    }

    private static void assertAgree(Estimate one, Estimate other) {
        assertThat(one.value()).isPositive().isCloseTo(other.value(), within(one.error() + other.error()));
    }
}
