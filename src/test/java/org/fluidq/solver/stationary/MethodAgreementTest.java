package org.fluidq.solver.stationary;

import static org.assertj.core.api.Assertions.assertThat;
import static org.fluidq.solver.stationary.Queries.assertAgree;
import static org.fluidq.solver.stationary.Queries.assertRelative;
import static org.fluidq.solver.stationary.Queries.assertSameTails;
import static org.fluidq.solver.stationary.Queries.at;
import static org.fluidq.solver.stationary.Queries.by;
import static org.fluidq.solver.stationary.Queries.solve;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.fluidq.chain.Chain;
import org.fluidq.chain.Chain.Depth;
import org.fluidq.chain.MeanRates;
import org.fluidq.chain.PhaseLimits;
import org.fluidq.model.FluidModel;
import org.fluidq.model.MarkovSource;
import org.fluidq.model.OnOffSource;
import org.fluidq.model.PhaseType;
import org.fluidq.model.QbdSource;
import org.fluidq.model.QueueSource;
import org.fluidq.model.Source;
import org.fluidq.model.Superposition;
import org.fluidq.numerics.Effort;
import org.fluidq.numerics.SparseMatrix;
import org.fluidq.numerics.Vectors;
import org.fluidq.numerics.matrix.Matrices;
import org.fluidq.solver.level.DecayRate;
import org.fluidq.solver.stationary.StationaryQuery.Method;
import org.fluidq.testing.Models;
import org.fluidq.testing.RandomModels;
import org.fluidq.walk.FewDrainingPhases;
import org.fluidq.walk.FirstReturn;
import org.fluidq.walk.LevelWalk;

/** Where two methods apply to one model, they agree within their errors. */
class MethodAgreementTest {

    @Property(tries = 40, seed = "1")
    void theSeriesEqualsTheClosedForm(@ForAll long seed, @ForAll boolean finite) {
        RandomModels random = new RandomModels(seed);
        double utilization = random.uniform(0.02, 0.7);
        double peak = 1 + random.uniform(0.2, 0.9) * (1 / utilization - 1);
        double top = random.logUniform(1, 300) * (peak - 1);
        FluidModel model =
                FluidModel.of(Models.queue(utilization, 1, peak), 1).withBufferSize(finite ? top * 1.01 : null);
        List<Integer> states = List.of(0, 1, 4);

        StationaryResult series = solve(model, by(Method.SERIES, states, 0, top / 30, top / 3, top));
        StationaryResult closed = solve(model, by(Method.CLOSED_FORM, states, 0, top / 30, top / 3, top));

        assertThat(series.report().precision().method()).isEqualTo("series");
        assertThat(closed.report().precision().method()).isEqualTo("closedForm");
        assertSameTails(series, closed);
        assertSameSummary(series.summary(), closed.summary());
        for (int state = 0; state < states.size(); state++) {
            assertRelative(
                    series.points().get(1).joint().get(state).tail(),
                    closed.points().get(1).joint().get(state).tail(),
                    1e-9);
        }
    }

    @Property(tries = 60, seed = "2")
    void doublingEqualsTheBalanceOfOneDrainingPhase(@ForAll long seed) {
        RandomModels random = new RandomModels(seed);
        LevelWalk walk =
                new LevelWalk(Chain.of(random.oneDraining(random.uniform(0.01, 0.999), true), PhaseLimits.DEFAULT));

        double[] byBalance = FirstReturn.byBalance(walk).outcomes().data;
        double[] byDoubling = FirstReturn.byDoubling(walk).outcomes().data;

        for (int at = 0; at < byBalance.length; at++) {
            assertRelative(byDoubling[at], byBalance[at], 1e-12);
        }
    }

    @Property(tries = 25, seed = "7")
    void theSparseIterationEqualsDoubling(@ForAll long seed) {
        RandomModels random = new RandomModels(seed);
        int servers = random.between(2, 3);
        QueueSource queue = new QueueSource(
                PhaseType.of(servers * random.uniform(0.2, 0.6), random.uniform(0.5, 5)),
                PhaseType.of(1, random.uniform(0.5, 5)),
                servers,
                12,
                1);
        double meanInput =
                MeanRates.of(FluidModel.of(queue, 1), PhaseLimits.DEFAULT).input();
        LevelWalk walk = new LevelWalk(
                Chain.of(FluidModel.of(queue, meanInput / random.uniform(0.7, 0.9999)), PhaseLimits.DEFAULT));

        double[] iterated = FewDrainingPhases.firstReturn(walk, Effort.DEFAULT.operations())
                .orElseThrow()
                .outcomes()
                .data;
        double[] doubled = FirstReturn.byDoubling(walk).outcomes().data;

        for (int at = 0; at < doubled.length; at++) {
            assertRelative(iterated[at], doubled[at], 1e-13);
        }
    }

    @Property(tries = 60, seed = "3")
    void squaringEqualsTheSeries(@ForAll long seed) {
        RandomModels random = new RandomModels(seed);
        FluidModel model = random.mild(random.uniform(0.1, 0.9));
        double unit = 1 / Queries.decayRate(model);
        double[] levels = {0, 0.3 * unit, 20 * unit, 600 * unit};

        StationaryResult squaring = solve(model, Queries.withTolerance(1e-13, levels));
        StationaryResult series = solve(model, by(Method.SERIES, List.of(), levels));

        assertThat(squaring.report().precision().method()).isEqualTo("squaring");
        assertThat(series.report().precision().method()).isEqualTo("series");
        assertThat(series.points().get(3).tail().value()).isBetween(1e-280, 1e-250);
        for (int at = 0; at < levels.length; at++) {
            assertAgree(
                    squaring.points().get(at).tail(), series.points().get(at).tail());
            assertRelative(
                    squaring.points().get(at).tail().value(),
                    series.points().get(at).tail().value(),
                    1e-9);
        }
    }

    @Property(tries = 60, seed = "4")
    void aLargeFiniteBufferIsAnUnlimitedOne(@ForAll long seed, @ForAll boolean vast) {
        RandomModels random = new RandomModels(seed);
        FluidModel model = random.stiff(random.uniform(0.1, 0.95));
        double unit = 1 / Queries.decayRate(model);

        StationaryResult unlimited = solve(model, at(0, unit, 10 * unit));
        StationaryResult finite = solve(model.withBufferSize(vast ? 1e50 : 80 * unit), at(0, unit, 10 * unit));

        assertSameTails(unlimited, finite);
        assertRelative(finite.summary().meanLevel(), unlimited.summary().meanLevel(), 1e-10);
        assertRelative(finite.summary().levelVariance(), unlimited.summary().levelVariance(), 1e-10);
    }

    @Property(tries = 15, seed = "5")
    void countingSourcesEqualsFollowingEachOne(@ForAll long seed) {
        RandomModels random = new RandomModels(seed);
        OnOffSource one = new OnOffSource(
                1, 1, PhaseType.of(1, random.uniform(0.5, 4)), PhaseType.of(0.3, random.uniform(0.5, 4)));
        double outputRate = random.uniform(0.8, 2.9);

        StationaryResult counted = solve(FluidModel.of(one.withCount(3), outputRate), at(0, 1, 10));
        StationaryResult followed =
                solve(FluidModel.of(new Superposition(List.of(one, one, one)), outputRate), at(0, 1, 10));

        assertSameTails(counted, followed);
        assertSameSummary(counted.summary(), followed.summary());
    }

    @Property(tries = 30, seed = "6")
    void bothWaysToTheDecayRateAgree(@ForAll long seed) {
        RandomModels random = new RandomModels(seed);
        MarkovSource link = Models.markov(new double[][] {{0, 0.1}, {random.uniform(0.5, 2), 0}}, 6, 2);
        Superposition classes = new Superposition(
                List.of(Models.onOff(5, random.uniform(0.2, 1), 1), Models.onOff(3, 10, random.uniform(10, 50))));
        FluidModel model = new FluidModel(classes, null, link, null);

        assertRelative(
                DecayRate.byBandwidths(model, PhaseLimits.DEFAULT).orElseThrow(), Queries.decayRate(model), 1e-11);
    }

    @Property(tries = 20, seed = "8")
    void anickMitraAndSondhiEqualTheChain(@ForAll long seed, @ForAll boolean wholePeaks) {
        RandomModels random = new RandomModels(seed);
        int count = random.between(30, 300);
        double activity = random.logUniform(0.01, 0.6);
        double margin = random.uniform(0.1, 4) * Math.sqrt(count * activity * (1 - activity));
        double outputRate = wholePeaks ? Math.ceil(count * activity + margin) : count * activity + margin;
        // Tenths do not add up exactly, so the state that is still is so only but for rounding.
        OnOffSource source =
                new OnOffSource(count, 0.1, PhaseType.exponential(1 - activity), PhaseType.exponential(activity));
        FluidModel model = FluidModel.of(source, outputRate / 10);
        double unit = 1 / Queries.decayRate(model);
        double[] levels = {0, unit / 1000, unit, 20 * unit};

        StationaryResult closed = solve(model, Queries.withMoments(Method.CLOSED_FORM, 20, false, levels));
        StationaryResult chain =
                Queries.solveAt(Depth.DEEPEST, model, Queries.withMoments(Method.AUTO, 20, false, levels));

        assertThat(closed.report().precision().method()).isEqualTo("closedForm");
        assertSameTails(closed, chain);
        Queries.assertWithinErrors(closed, chain);
        assertSameSummary(closed.summary(), chain.summary());
        assertRelative(closed.summary().decayRate(), chain.summary().decayRate(), 1e-11);
    }

    @Property(tries = 12, seed = "9")
    void aBusyPeriodEqualsTheStatesOfTheQueue(@ForAll long seed, @ForAll boolean finite, @ForAll boolean asBlocks) {
        RandomModels random = new RandomModels(seed);
        int servers = asBlocks ? 1 : random.between(1, 12);
        double arrivals = servers * random.uniform(0.5, 0.65);
        Source source = asBlocks ? birthAndDeath(arrivals) : Models.queue(arrivals, servers, 1);
        double outputRate = arrivals + random.uniform(finite ? -0.3 : 0.05, 0.9) * (servers - arrivals);
        FluidModel model = FluidModel.of(source, outputRate).withBufferSize(finite ? 30.0 : null);
        StationaryQuery query = Queries.withMoments(Method.AUTO, 6, false, 0, 0.1, 25);

        StationaryResult whole = Queries.solveAt(new Depth(Chain.NEGLIGIBLE, 0), model, query);
        StationaryResult byStates = Queries.solveAt(Depth.DEEPEST, model, query);

        assertThat(whole.report().precision().phases()).isLessThan(120);
        assertSameTails(whole, byStates);
        Queries.assertWithinErrors(whole, byStates);
    }

    /** At these depths the cut is most of each error. */
    @Property(tries = 40, seed = "10")
    void aShallowCutEqualsTheDeepestWithinItsError(@ForAll long seed, @ForAll boolean finite) {
        RandomModels random = new RandomModels(seed);
        Source source = switch (random.between(0, 3)) {
            case 0 -> Models.onOff(random.between(150, 250), random.logUniform(0.02, 1), 1);
            case 1 -> new OnOffSource(17, 1, PhaseType.of(5, random.logUniform(2, 100)), PhaseType.exponential(1));
            case 2 ->
                new Superposition(List.of(Models.onOff(12, 0.2, 1), Models.onOff(12, 100, random.uniform(300, 3000))));
            default -> new QueueSource(PhaseType.exponential(1), PhaseType.of(5, random.uniform(0.5, 2)), 1, null, 1);
        };
        double meanInput =
                MeanRates.of(FluidModel.of(source, 1), PhaseLimits.DEFAULT).input();
        FluidModel model = FluidModel.of(source, meanInput / random.uniform(0.3, finite ? 1.3 : 0.99))
                .withBufferSize(finite ? random.logUniform(0.1, 1000) : null);
        StationaryQuery query = Queries.withMoments(Method.AUTO, 4, false, 0, 0.05, 3, 90, 2000);

        Queries.assertWithinErrors(
                Queries.solveAt(Depth.DEEPEST.at(random.logUniform(1e-16, 1e-7)), model, query),
                Queries.solveAt(Depth.DEEPEST, model, query));
    }

    @Property(tries = 30, seed = "11")
    void thePhaseTypeFormHasTheLevelsMoments(@ForAll long seed, @ForAll boolean closedForm) {
        RandomModels random = new RandomModels(seed);
        FluidModel model = closedForm ? Models.voice(8, random.uniform(3, 7.9)) : random.mild(random.uniform(0.1, 0.9));

        StationaryResult result =
                solve(model, Queries.withMoments(closedForm ? Method.CLOSED_FORM : Method.AUTO, 5, true, 0));

        double[] initial = Vectors.of(result.phaseType().initial());
        DMatrixRMaj generator = new DMatrixRMaj(
                result.phaseType().generator().stream().map(Vectors::of).toArray(double[][]::new));
        CommonOps_DDRM.invert(generator);
        double[] row = initial;
        double factor = 1;
        assertRelative(Vectors.sum(initial), result.points().get(0).tail().value(), 1e-13);
        assertThat(result.moments()).hasSize(5);
        for (StationaryResult.Moment moment : result.moments()) {
            row = Matrices.multiply(row, generator);
            factor *= -moment.order();
            assertRelative(factor * Vectors.sum(row), moment.level().value(), 1e-10);
        }
    }

    private static QbdSource birthAndDeath(double upRate) {
        SparseMatrix up = SparseMatrix.of(new double[] {upRate});
        SparseMatrix down = SparseMatrix.of(new double[] {1});
        return new QbdSource(
                List.of(
                        new QbdSource.Block(null, null, up, List.of(0.0), null),
                        new QbdSource.Block(down, null, up, List.of(1.0), null)),
                true);
    }

    private static void assertSameSummary(StationarySummary one, StationarySummary other) {
        assertRelative(one.emptyProbability(), other.emptyProbability(), 1e-10);
        assertRelative(one.meanLevel(), other.meanLevel(), 1e-10);
        assertRelative(one.levelVariance(), other.levelVariance(), 1e-10);
        assertRelative(one.throughput(), other.throughput(), 1e-10);
        if (one.lossRatio() != null) {
            assertAgree(one.lossRatio(), other.lossRatio());
        }
    }
}
