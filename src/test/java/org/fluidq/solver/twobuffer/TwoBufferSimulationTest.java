package org.fluidq.solver.twobuffer;

import static org.fluidq.testing.BatchMeans.BATCHES;
import static org.fluidq.testing.BatchMeans.assertCovers;
import static org.fluidq.testing.Models.list;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.fluidq.chain.PhaseLimits;
import org.fluidq.model.Credit;
import org.fluidq.model.FluidModel;
import org.fluidq.testing.FluidSimulator;
import org.fluidq.testing.Models;
import org.fluidq.testing.RandomModels;
import org.fluidq.testing.Segment;

/** Follows both buffers along a random path, and looks at them at regular times. */
class TwoBufferSimulationTest {

    private static final int LOOKS_PER_BATCH = 60_000;

    private record Levels(double data, double credit) {}

    @Property(tries = 5, seed = "23")
    void aSimulationAgreesWithOneDrain(@ForAll long seed) {
        RandomModels random = new RandomModels(seed);
        assertSimulated(random.oneDraining(random.uniform(0.3, 0.6), false), random, seed);
    }

    @Property(tries = 3, seed = "27")
    void andWithManyDrainsAndStillStates(@ForAll long seed) {
        RandomModels random = new RandomModels(seed);
        assertSimulated(random.mild(random.uniform(0.3, 0.6)), random, seed);
    }

    @Property(tries = 3, seed = "28")
    void andWithAFiniteDataBuffer(@ForAll long seed) {
        RandomModels random = new RandomModels(seed);
        FluidModel model = random.mild(seed % 2 == 0 ? 1 : random.uniform(0.3, 1.5));
        assertSimulated(model.withBufferSize(random.uniform(0.3, 1)), random, seed);
    }

    private static void assertSimulated(FluidModel model, RandomModels random, long seed) {
        Credit credit = TwoBufferSolverTest.creditAtLoad(model, random.uniform(0.3, 0.6));
        TwoBufferResult result = new TwoBufferSolver(Models.emptyCache(), PhaseLimits.DEFAULT)
                .solve(model, credit, TwoBufferSolverTest.query(list(0.2), list(0.3), List.of()));

        Levels[][] batches = simulate(new FluidSimulator(model, seed), credit);

        TwoBufferResult.Point point = result.points().get(0);
        TwoBufferResult.Summary summary = result.summary();
        assertCovers(
                "tail",
                means(batches, at -> at.data > 0.2 && at.credit > 0.3 ? 1 : 0),
                point.tail().value(),
                0.01);
        assertCovers("cdf", means(batches, at -> at.data <= 0.2 && at.credit <= 0.3 ? 1 : 0), point.cdf(), 0.01);
        assertCovers("no credit", means(batches, at -> at.credit == 0 ? 1 : 0), summary.creditEmptyProbability(), 0.02);
        assertCovers("mean credit", means(batches, Levels::credit), summary.meanCredit(), 0.1 * summary.meanCredit());
        assertCovers(
                "correlation",
                Arrays.stream(batches)
                        .mapToDouble(TwoBufferSimulationTest::correlation)
                        .toArray(),
                summary.correlation(),
                0.03);
    }

    private static Levels[][] simulate(FluidSimulator simulator, Credit rates) {
        Levels[][] batches = new Levels[BATCHES][LOOKS_PER_BATCH];
        double credit = 0;
        for (Levels[] batch : batches) {
            for (int look = 0; look < batch.length; look++) {
                for (Segment segment : simulator.runFor(1)) {
                    double rate = segment.isBusy() ? -rates.drainRate() : rates.fillRate();
                    credit = Math.max(0, credit + rate * segment.duration());
                }
                batch[look] = new Levels(simulator.level(), credit);
            }
        }
        return batches;
    }

    private static double[] means(Levels[][] batches, ToDoubleFunction<Levels> measure) {
        return Arrays.stream(batches).mapToDouble(batch -> mean(batch, measure)).toArray();
    }

    private static double mean(Levels[] batch, ToDoubleFunction<Levels> measure) {
        return Arrays.stream(batch).mapToDouble(measure).average().orElseThrow();
    }

    private static double correlation(Levels[] batch) {
        double data = mean(batch, Levels::data);
        double credit = mean(batch, Levels::credit);
        return mean(batch, at -> (at.data - data) * (at.credit - credit))
                / Math.sqrt(mean(batch, at -> Math.pow(at.data - data, 2))
                        * mean(batch, at -> Math.pow(at.credit - credit, 2)));
    }
}
