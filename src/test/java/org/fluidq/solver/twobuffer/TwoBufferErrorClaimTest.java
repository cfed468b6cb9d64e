package org.fluidq.solver.twobuffer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.fluidq.solver.twobuffer.TwoBufferSolverTest.creditAtLoad;
import static org.fluidq.solver.twobuffer.TwoBufferSolverTest.query;
import static org.fluidq.testing.Models.list;
import static org.fluidq.testing.Models.markov;

import java.util.List;
import org.fluidq.chain.PhaseLimits;
import org.fluidq.model.Credit;
import org.fluidq.model.FluidModel;
import org.fluidq.solver.Estimate;
import org.fluidq.solver.stationary.StationaryQuery;
import org.fluidq.solver.twobuffer.TwoBufferResult.Point;
import org.fluidq.testing.Models;
import org.fluidq.testing.RandomModels;
import org.junit.jupiter.api.Test;

/** Holds {@code error} and {@code cdfError} to a 32-digit solution: they are never too small, and the tolerance is met. */
class TwoBufferErrorClaimTest {

    /** The size of a finite data buffer. */
    private static final int STEPS = 8;

    /** A cdf of the reference is a difference, and has no digits below this. */
    private static final double SMALLEST_CDF = 1e-24;

    private final TwoBufferSolver solver = new TwoBufferSolver(Models.emptyCache(), PhaseLimits.DEFAULT);

    @Test
    void theCdfHasAnErrorOfItsOwn() {
        FluidModel model = FluidModel.of(markov(new double[][] {{0, 1.0 / 3}, {1, 0}}, 0, 2), 1);
        Credit credit = new Credit(0.9999, 1);

        Point point = solver.solve(model, credit, query(list(50), list(20000), List.of()))
                .points()
                .get(0);

        assertThat(point.cdf()).isCloseTo(0.35888966755497814, within(point.cdfError()));
        assertThat(point.cdf())
                .isCloseTo(new KroneckerReference(model, credit, 50).cdf(1, 20000), within(point.cdfError()));
        assertThat(point.cdfError()).isLessThan(1e-10);
    }

    @Test
    void unlimitedBuffers() {
        for (int seed = 0; seed < 12; seed++) {
            RandomModels random = new RandomModels(seed);
            double load = seed % 2 == 0 ? random.uniform(0.1, 0.99) : random.logUniform(1e-4, 0.1);
            FluidModel model = seed % 4 == 0 ? random.oneDraining(load, true) : random.mild(load);

            check("unlimited " + seed, model, random.logUniform(1e-3, 0.99), usualStep(model));
        }
    }

    @Test
    void finiteBuffersAtAnyLoad() {
        for (int seed = 1000; seed < 1012; seed++) {
            RandomModels random = new RandomModels(seed);
            double step = (float) random.logUniform(1e-3, 1);
            FluidModel model = random.mild(seed % 4 == 0 ? 1 : random.logUniform(0.05, 2));

            check("finite " + seed, model.withBufferSize(STEPS * step), random.logUniform(0.01, 0.99), step);
        }
    }

    @Test
    void stiffSources() {
        for (int seed = 2000; seed < 2012; seed++) {
            RandomModels random = new RandomModels(seed);
            FluidModel model = random.stiff(random.uniform(0.1, 0.9));
            boolean finite = seed % 3 == 0;
            double step = usualStep(model) / (finite ? STEPS : 1);

            check(
                    "stiff " + seed,
                    model.withBufferSize(finite ? STEPS * step : null),
                    random.uniform(0.05, 0.95),
                    step);
        }
    }

    @Test
    void creditNearInstability() {
        for (int seed = 3000; seed < 3004; seed++) {
            RandomModels random = new RandomModels(seed);
            FluidModel model = random.mild(random.uniform(0.2, 0.9));

            check("near " + seed, model, 1 - random.logUniform(1e-7, 1e-2), usualStep(model));
        }
    }

    /** With little credit, busy periods hardly pass any on, and K is next to the Jordan block of the off period. */
    @Test
    void erlangOffPeriods() {
        double[][] rates = {{0, 3, 0, 0}, {0, 0, 3, 0}, {0, 0, 0, 3}, {2, 0, 0, 0}};
        FluidModel model = FluidModel.of(markov(rates, 0, 0, 0, 2), 1);
        for (double load : new double[] {1e-9, 1e-6, 1e-3, 0.1, 0.9}) {
            check("erlang " + load, model, load, usualStep(model));
        }
    }

    /** Quiet and busy spells last up to a billion bursts, and the busy one may be overloaded by itself. */
    @Test
    void slowRegimes() {
        for (int seed = 4000; seed < 4012; seed++) {
            RandomModels random = new RandomModels(seed);
            double slow = random.logUniform(1e-9, 1e-2);
            double[][] rates = {{0, 2, slow, 0}, {3, 0, 0, slow}, {2 * slow, 0, 0, 2}, {0, 2 * slow, 3, 0}};
            FluidModel model =
                    FluidModel.of(markov(rates, 0, 1.2, 0, seed % 3 == 0 ? 2.5 : random.uniform(1.5, 3.5)), 1);
            boolean finite = seed % 2 == 0;
            double step = finite ? (float) random.logUniform(0.1, 100) : usualStep(model);

            assertThat(worstError(
                            "slow " + seed,
                            model.withBufferSize(finite ? STEPS * step : null),
                            random.uniform(0.05, 0.95),
                            step))
                    .isLessThan(1e-8);
        }
    }

    /** One over which the far tail falls by e^-4. */
    private static double usualStep(FluidModel model) {
        return (float) (4
                / Models.stationarySolver()
                        .solve(model, StationaryQuery.at(list()))
                        .summary()
                        .decayRate());
    }

    private void check(String name, FluidModel model, double creditLoad, double step) {
        assertThat(worstError(name, model, creditLoad, step))
                .as(name)
                .isLessThan(Math.max(1e-9, 1e-11 / (1 - creditLoad)));
    }

    /** Checks every claim, and returns the largest relative error among them. */
    private double worstError(String name, FluidModel model, double creditLoad, double step) {
        Credit credit = creditAtLoad(model, creditLoad);
        KroneckerReference reference = new KroneckerReference(model, credit, step);
        double unit = 1
                / solver.solve(model, credit, query(list(), list(), List.of()))
                        .summary()
                        .creditDecayRate();

        TwoBufferResult result = solver.solve(
                model, credit, query(list(0, step, 7 * step), list(0, unit / 1000, unit, 40 * unit), List.of(1)));

        for (Point point : result.points()) {
            int steps = (int) Math.round(point.dataLevel() / step);
            double level = point.creditLevel();
            String where = name + " at " + steps + ", " + level / unit;
            assertCovers(where + ": tail", point.tail(), reference.tail(steps, level));
            assertCovers(
                    where + ": joint tail",
                    new Estimate(point.joint().get(0).tail(), point.tail().error()),
                    reference.tail(steps, level, 1));
            assertCovers(
                    where + ": cdf",
                    new Estimate(point.cdf(), point.cdfError() + SMALLEST_CDF),
                    reference.cdf(steps, level));
        }
        result.credit().forEach(row -> assertCovers(name + ": credit", row.tail(), reference.creditTail(row.level())));
        TwoBufferResult.Summary summary = result.summary();
        double share = Math.max(1e-9, result.report().precision().worstError());
        assertCovers(
                name + ": mean",
                new Estimate(summary.meanCredit(), share * summary.meanCredit()),
                reference.meanCredit());
        assertCovers(name + ": correlation", new Estimate(summary.correlation(), share), reference.correlation());
        return result.report().precision().worstError();
    }

    private static void assertCovers(String what, Estimate computed, double truth) {
        assertThat(computed.value()).as(what).isCloseTo(truth, within(computed.error()));
    }
}
