package org.fluidq.solver.stationary;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.fluidq.solver.stationary.Queries.assertAgree;
import static org.fluidq.solver.stationary.Queries.assertRelative;
import static org.fluidq.solver.stationary.Queries.assertSameTails;
import static org.fluidq.solver.stationary.Queries.at;
import static org.fluidq.solver.stationary.Queries.by;
import static org.fluidq.solver.stationary.Queries.solve;

import java.util.List;
import org.fluidq.chain.Chain.Depth;
import org.fluidq.model.FluidModel;
import org.fluidq.model.OnOffSource;
import org.fluidq.model.PhaseType;
import org.fluidq.model.QueueSource;
import org.fluidq.model.Refusal;
import org.fluidq.numerics.Budget;
import org.fluidq.numerics.Work;
import org.fluidq.solver.Estimate;
import org.fluidq.solver.Precision;
import org.fluidq.solver.Precision.ErrorKind;
import org.fluidq.solver.stationary.StationaryQuery.Method;
import org.fluidq.testing.Models;
import org.junit.jupiter.api.Test;

/** Large trunks and busy queues: what {@code auto} does with them, and that it is still exact. */
class ReachTest {

    /** The value is from the paper's own formulas, with every product taken in 50 digits. */
    @Test
    void aHundredThousandSourcesKeepTheirDigits() {
        StationaryResult result = solve(Models.voice(100_000, 2271e6 / 64000), at(0, 1000));

        assertThat(precision(result).errorKind()).isEqualTo(ErrorKind.BOUND);
        assertThat(precision(result).worstError()).isLessThan(2e-12);
        assertAgree(result.points().get(1).tail(), new Estimate(2.2724091440306783e-33, 0));
    }

    @Test
    void aFewHundredSourcesTakeTheClosedFormAndAgreeWithTheirChain() {
        FluidModel model = Models.voice(200, 85.5);
        StationaryResult result = solve(model, at(30));

        assertThat(precision(result).method()).isEqualTo("closedForm");
        assertAgree(
                result.points().get(0).tail(),
                solve(model, by(Method.SERIES, List.of(), 30)).points().get(0).tail());
    }

    @Test
    void theClosedFormLeavesToAChainWhatItDoesNotGive() {
        FluidModel model = Models.voice(10, 5);

        assertThat(precision(solve(model, by(Method.CLOSED_FORM, List.of(), 1))).method())
                .isEqualTo("closedForm");
        assertThat(solve(model, by(Method.CLOSED_FORM, List.of(7), 1)).points())
                .isEqualTo(solve(model, by(Method.AUTO, List.of(7), 1)).points());
        assertThat(precision(solve(Models.voice(10, 10), by(Method.CLOSED_FORM, List.of(), 1)))
                        .method())
                .isEqualTo("direct");
        assertThatThrownBy(() -> solve(Models.voice(100_000, 35_000), at(0)))
                .isInstanceOfSatisfying(
                        Refusal.class, refusal -> assertThat(refusal.reason()).isEqualTo(Refusal.Reason.UNSTABLE));
    }

    /** The truth is load / η, from the means as they are parsed. Turning them into rates moves it by 3e-7 of itself. */
    @Test
    void aMeanNearALoadOfOneSaysHowFarOffItMayBe() {
        FluidModel model = FluidModel.of(
                new OnOffSource(1, 3, PhaseType.exponential(1 / 0.1), PhaseType.exponential(1 / 0.3)), 0.7500000001);

        for (StationaryResult result : List.of(solve(model, at()), Queries.solveAt(Depth.DEEPEST, model, at()))) {
            assertAgree(Queries.mean(result), new Estimate(1265625553.9, 0.05));
            assertThat(result.summary().meanLevelError()).isLessThan(1e-4 * 1265625553.9);
            assertThat(precision(result).toleranceMet()).isFalse();
        }
    }

    @Test
    void theChainOfAQueueGrowsOnlyAsTheLogarithmOfItsLength() {
        for (double spare : new double[] {1, 1e-1, 1e-2, 2e-3}) {
            StationaryResult result =
                    solve(FluidModel.of(Models.queue(20 - spare, 20, 1), 20 - spare / 2), StationaryQuery.at(null));

            assertThat(precision(result).phases()).isLessThan(400);
            assertThat(result.report().warnings()).isEmpty();
        }
    }

    @Test
    void statesInsideALongQueueAreToldApart() {
        FluidModel model = FluidModel.of(Models.queue(0.99, 1, 1.005), 1);
        List<Integer> states = List.of(0, 3, 250);

        StationaryResult whole = solve(model, by(Method.AUTO, states, 0.2, 100));
        StationaryResult formula = solve(model, by(Method.CLOSED_FORM, states, 0.2, 100));

        assertThat(precision(whole).phases()).isBetween(250, 500);
        Queries.assertSameJoints(whole, formula);
    }

    @Test
    void theCutFollowsTheToleranceAndDeepensForAFarTail() {
        FluidModel model = Models.voice(700, 270.5).withBufferSize(8.0);
        FluidModel lighter = Models.voice(700, 335.5).withBufferSize(8.0);

        StationaryResult deepest = Queries.solveAt(Depth.DEEPEST, model, at(0, 4));
        StationaryResult usual = solve(model, at(0, 4));
        StationaryResult loose = solve(model, Queries.withTolerance(1e-3, 0, 4));
        StationaryResult far = solve(lighter, at(0, 4));

        assertThat(precision(usual).phases())
                .isBetween(precision(loose).phases() + 1, precision(far).phases() - 1);
        assertSameTails(usual, deepest);
        assertSameTails(loose, deepest);
        assertThat(far.summary().lossRatio().value()).isLessThan(1e-18);
        assertSameTails(far, Queries.solveAt(Depth.DEEPEST, lighter, at(0, 4)));
    }

    @Test
    void theCutDeepensForATinyChanceOfAnEmptyBuffer() {
        FluidModel overloaded = Models.voice(700, 170.5).withBufferSize(8.0);

        double empty = solve(overloaded, at(4)).summary().emptyProbability();

        assertThat(empty).isLessThan(1e-18);
        assertRelative(
                empty,
                Queries.solveAt(Depth.DEEPEST, overloaded, at(4)).summary().emptyProbability(),
                1e-9);
    }

    @Test
    void aSeriesThatNeedsMuchMemoryGivesWayWhateverIsCached() {
        QueueSource stiff =
                new QueueSource(PhaseType.exponential(1 / 0.0009652), PhaseType.of(1000, 931), 1, 3, 505_100_000);
        FluidModel model = FluidModel.of(stiff, 336569979.1178536);
        StationarySolver solver = Models.stationarySolver();

        for (double before : new double[] {0, 1099, 1e10}) {
            solver.solve(model, by(Method.SERIES, List.of(1), before));
            StationaryResult result = Work.within(
                    withMemory(160e6), () -> solver.solve(model, by(Method.SERIES, List.of(2, 3), 4.709e11)));

            assertThat(result.report().warnings()).singleElement().asString().contains("squaring");
            assertRelative(result.points().get(0).tail().value(), 1.7654183778565973e-174, 1e-9);
        }
    }

    private static Precision precision(StationaryResult result) {
        return result.report().precision();
    }

    private static Budget withMemory(double bytes) {
        return new Budget() {
            private double reserved;

            @Override
            public void spend(double operations) {}

            @Override
            public void reserve(double more) {
                reserved += more;
                assertThat(reserved).isLessThan(bytes);
            }
        };
    }
}
