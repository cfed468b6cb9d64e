package org.fluidq.solver.twobuffer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.fluidq.solver.twobuffer.TwoBufferSolverTest.assertAgree;
import static org.fluidq.solver.twobuffer.TwoBufferSolverTest.creditAtLoad;
import static org.fluidq.solver.twobuffer.TwoBufferSolverTest.query;
import static org.fluidq.testing.Models.list;

import java.util.List;
import java.util.stream.Stream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.fluidq.chain.Chain.Depth;
import org.fluidq.chain.PhaseLimits;
import org.fluidq.model.Credit;
import org.fluidq.model.FluidModel;
import org.fluidq.model.OnOffSource;
import org.fluidq.model.PhaseType;
import org.fluidq.solver.Estimate;
import org.fluidq.solver.level.ModelWork;
import org.fluidq.solver.stationary.StationaryQuery;
import org.fluidq.testing.Models;
import org.fluidq.testing.RandomModels;

/** Two buffers where the data buffer can be empty in several phases, or is finite. */
class ContourLawTest {

    private static final TwoBufferQuery GRID = query(list(0, 0.5, 6), list(0, 0.3, 10), List.of());

    private final TwoBufferSolver solver = new TwoBufferSolver(Models.emptyCache(), PhaseLimits.DEFAULT);

    @Property(tries = 30, seed = "25")
    void theChanceOfCreditMatchesItsIdentity(@ForAll long seed) {
        RandomModels random = new RandomModels(seed);
        FluidModel model = seed % 2 == 0
                ? random.mild(random.uniform(0.1, 0.95))
                : random.mild(random.logUniform(0.1, 3)).withBufferSize(random.logUniform(0.01, 5));

        assertIdentity(model, random.uniform(0.01, 0.99));
    }

    @Example
    void soItDoesForCallsErlangPeriodsAndALinkThatFails() {
        OnOffSource regular = new OnOffSource(2, 1, PhaseType.of(1, 0.5), PhaseType.of(0.5, 0.25));
        FluidModel failing = new FluidModel(
                Models.onOff(5, 0.352, 0.65), null, Models.markov(new double[][] {{0, 0.02}, {0.5, 0}}, 2.7, 0), null);

        Stream.of(Models.voice(24, 10), FluidModel.of(regular, 1.2), failing, failing.withBufferSize(3.0))
                .forEach(model -> assertIdentity(model, 0.6));
    }

    @Property(tries = 15, seed = "26")
    void withOneDrainItAgreesWithTheSeries(@ForAll long seed) {
        RandomModels random = new RandomModels(seed);
        FluidModel model = random.oneDraining(random.uniform(0.1, 0.95), false);
        Credit credit = creditAtLoad(model, random.uniform(0.05, 0.99));

        assertSame(byContour(model, Depth.DEEPEST, credit, GRID), solver.solve(model, credit, GRID));
    }

    @Example
    void aBufferThatIsNeverFullIsAnUnlimitedOne() {
        FluidModel model = Models.voice(6, 3);
        Credit credit = creditAtLoad(model, 0.7);

        assertSame(solver.solve(model.withBufferSize(1e4), credit, GRID), solver.solve(model, credit, GRID));
    }

    @Example
    void theErrorCountsThePhasesThatWereCut() {
        FluidModel model = FluidModel.of(Models.queue(0.3, 2, 1), 1.2);
        for (double load : new double[] {1e-3, 0.95}) {
            Credit credit = creditAtLoad(model, load);
            TwoBufferResult deep = byContour(model, Depth.DEEPEST.at(1e-30), credit, GRID);

            assertSame(byContour(model, Depth.DEEPEST.at(1e-9), credit, GRID), deep);
            assertSame(byContour(model, Depth.DEEPEST.at(1e-14), credit, GRID), deep);
        }
    }

    @Example
    void aLongQueueIsCutAsDeepAsItsTailsNeed() {
        FluidModel model = FluidModel.of(Models.queue(0.7, 2, 1), 1.2);
        Credit credit = creditAtLoad(model, 0.5);

        TwoBufferResult near = solver.solve(model, credit, query(list(1), list(1), List.of()));
        TwoBufferResult far = solver.solve(model, credit, query(list(1, 25), list(1), List.of()));

        assertThat(near.report().precision().phases())
                .isLessThan(far.report().precision().phases());
        assertThat(near.report().warnings()).isEmpty();
        assertThat(far.report().warnings()).isEmpty();
        assertAgree(near.points().get(0).tail(), far.points().get(0).tail());
    }

    /** Pr{C > 0} = (1 + c+ / c-) Pr{D = 0}, which the contour is not told. */
    private void assertIdentity(FluidModel model, double creditLoad) {
        Credit credit = creditAtLoad(model, creditLoad);
        double empty = Models.stationarySolver()
                .solve(model, StationaryQuery.at(list(0)))
                .summary()
                .emptyProbability();

        TwoBufferResult result = solver.solve(model, credit, GRID);

        Estimate hasCredit = result.credit().get(0).tail();
        assertThat(hasCredit.value())
                .isCloseTo((1 + credit.fillRate() / credit.drainRate()) * empty, within(hasCredit.error()));
        assertThat(result.report().warnings()).isEmpty();
    }

    private static TwoBufferResult byContour(FluidModel model, Depth depth, Credit credit, TwoBufferQuery query) {
        DataBuffer buffer =
                new DataBuffer(new ModelWork(model, PhaseLimits.DEFAULT).at(depth), Models.stationarySolver());
        return new JointMeasures(buffer, credit, new ContourLaw(buffer, credit), query).result(false);
    }

    private static void assertSame(TwoBufferResult one, TwoBufferResult other) {
        for (int at = 0; at < one.points().size(); at++) {
            TwoBufferResult.Point first = one.points().get(at);
            TwoBufferResult.Point second = other.points().get(at);
            assertAgree(first.tail(), second.tail());
            assertAgree(new Estimate(first.cdf(), first.cdfError()), new Estimate(second.cdf(), second.cdfError()));
        }
        for (int at = 0; at < one.credit().size(); at++) {
            assertAgree(one.credit().get(at).tail(), other.credit().get(at).tail());
        }
    }
}
