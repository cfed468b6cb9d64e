package org.fluidq;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.DoubleAdder;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.fluidq.chain.PhaseLimits;
import org.fluidq.model.Credit;
import org.fluidq.model.FluidModel;
import org.fluidq.model.Initial;
import org.fluidq.model.Superposition;
import org.fluidq.numerics.Effort;
import org.fluidq.numerics.Work;
import org.fluidq.planning.Accuracy;
import org.fluidq.planning.Parameter;
import org.fluidq.planning.Probe;
import org.fluidq.planning.Sizer;
import org.fluidq.planning.Sizing;
import org.fluidq.planning.Sweep;
import org.fluidq.planning.Sweeper;
import org.fluidq.planning.Target;
import org.fluidq.planning.Unknown;
import org.fluidq.solver.Estimate;
import org.fluidq.solver.Precision;
import org.fluidq.solver.SolverCache;
import org.fluidq.solver.Tolerance;
import org.fluidq.solver.stationary.StationaryQuery;
import org.fluidq.solver.stationary.StationaryQuery.Method;
import org.fluidq.solver.stationary.StationaryResult;
import org.fluidq.solver.stationary.StationarySolver;
import org.fluidq.solver.timedependent.TransientQuery;
import org.fluidq.solver.timedependent.TransientSolver;
import org.fluidq.solver.twobuffer.TwoBufferQuery;
import org.fluidq.solver.twobuffer.TwoBufferSolver;
import org.fluidq.testing.Models;
import org.junit.jupiter.api.Test;

/** What a caller's effort and tolerance change, in every solver that draws paths or refuses by cost. */
class EffortTest {

    private static final FluidModel MIX =
            FluidModel.of(new Superposition(List.of(Models.onOff(20, 0.35, 0.65), Models.onOff(14, 2, 6)), 1), 15.5);

    private final SolverCache cache = Models.emptyCache();

    @Test
    void growsWithTheTimeAllowed() {
        assertThat(Effort.within(Duration.ofMillis(1500)).operations()).isEqualTo(Effort.DEFAULT.operations() / 20);
        assertThatThrownBy(() -> Effort.within(Duration.ZERO)).hasMessageContaining("must be positive");
    }

    @Test
    void sixteenTimesTheEffortLeavesLessThanHalfTheError() {
        StationaryQuery query = at(3, Tolerance.relative(1e-4), Method.SIMULATION);
        double truth = tail(solver(Effort.DEFAULT).solve(MIX, StationaryQuery.at(List.of(3.0))))
                .value();

        StationaryResult brief = solver(new Effort(1e8)).solve(MIX, query);
        StationaryResult longer = solver(new Effort(16e8)).solve(MIX, query);

        assertThat(brief.report().precision().toleranceMet()).isFalse();
        assertThat(tail(longer).error()).isLessThan(tail(brief).error() / 2);
        for (StationaryResult result : List.of(brief, longer)) {
            assertThat(tail(result).value())
                    .isCloseTo(truth, within(tail(result).error()));
        }
    }

    @Test
    void lessEffortSamplesWhatMoreSolvesExactlyOnTheSameCache() {
        StationaryQuery longRun = StationaryQuery.at(List.of(3.0));
        TransientQuery soon = TransientQuery.of(List.of(5.0), List.of(1.0), Initial.DEFAULT);
        List<Function<PhaseLimits, Precision>> questions = List.of(
                limits -> new StationarySolver(cache, limits)
                        .solve(MIX, longRun)
                        .report()
                        .precision(),
                limits -> new TransientSolver(cache, limits)
                        .solve(Models.voice(160, 66.5), soon)
                        .report()
                        .precision());

        for (Function<PhaseLimits, Precision> question : questions) {
            assertThat(question.apply(PhaseLimits.DEFAULT).method()).isNotEqualTo("simulation");
            assertThat(question.apply(PhaseLimits.DEFAULT.with(new Effort(4e7))).method())
                    .isEqualTo("simulation");
        }
    }

    @Test
    void whatCannotBeSampledIsRefusedByTheCallersOwnEffort() {
        FluidModel model = Models.voice(12, 5.5);
        Credit credit = new Credit(1, 100);
        TwoBufferQuery query = new TwoBufferQuery(List.of(1.0), List.of(1.0), List.of(), Tolerance.relative(1e-6));

        assertThat(new TwoBufferSolver(cache, PhaseLimits.DEFAULT)
                        .solve(model, credit, query)
                        .points())
                .hasSize(1);
        assertThatThrownBy(() -> new TwoBufferSolver(cache, PhaseLimits.DEFAULT.with(new Effort(6e5)))
                        .solve(model, credit, query))
                .hasMessageContaining("two buffers take up to 10");
    }

    @Test
    void theRowsOfASweepShareOneEffort() {
        Effort effort = new Effort(4e8);
        List<Double> rates =
                IntStream.range(0, 8).mapToObj(step -> 15.5 + step / 4.0).toList();
        Accuracy accuracy = Accuracy.SWEEP.within(Tolerance.relative(1e-4)).by(Method.SIMULATION);
        DoubleAdder spent = new DoubleAdder();

        Sweep sweep = Work.briefly(
                spent,
                () -> new Sweeper(solver(effort))
                        .sweep(MIX, Unknown.of(Parameter.OUTPUT_RATE), rates, new Probe(1.0, null), accuracy));

        assertThat(sweep.rows()).hasSize(8).allMatch(Sweep.Solved.class::isInstance);
        assertThat(spent.sum()).isBetween(effort.operations() / 2, 1.25 * effort.operations());
    }

    @Test
    void aSampledSizingThatRunsOutOfEffortIsTheSameOnAWarmCache() {
        Sizer sizer = new Sizer(solver(new Effort(3e8)), PhaseLimits.DEFAULT);
        Accuracy accuracy = Accuracy.SIZING.within(Tolerance.relative(1e-5)).by(Method.SIMULATION);
        Unknown rate = Unknown.of(Parameter.OUTPUT_RATE);

        Sizing cold = sizer.size(MIX, rate, new Target.Backlog(1, 1e-4), accuracy);
        Sizing warm = sizer.size(MIX, rate, new Target.Backlog(1, 1e-4), accuracy);

        assertThat(cold.report().precision().toleranceMet()).isFalse();
        assertThat(List.of(warm.value(), warm.achieved())).containsExactly(cold.value(), cold.achieved());
    }

    @Test
    void aToleranceThatEqualsTheDefaultStillCountsAsGiven() {
        assertThat(at(3, Tolerance.relative(1e-9), Method.AUTO).samplingTolerance())
                .isEqualTo(Tolerance.relative(1e-9));
        assertThat(at(3, StationaryQuery.DEFAULT_TOLERANCE, Method.AUTO).samplingTolerance())
                .isEqualTo(Tolerance.SAMPLED);
        assertThat(StationaryQuery.DEFAULT_TOLERANCE).isEqualTo(Tolerance.relative(1e-9));
    }

    private StationarySolver solver(Effort effort) {
        return new StationarySolver(cache, PhaseLimits.DEFAULT.with(effort));
    }

    private static StationaryQuery at(double level, Tolerance tolerance, Method method) {
        return new StationaryQuery(List.of(level), List.of(), List.of(), List.of(), tolerance, method);
    }

    private static Estimate tail(StationaryResult result) {
        return result.points().get(0).tail();
    }
}
