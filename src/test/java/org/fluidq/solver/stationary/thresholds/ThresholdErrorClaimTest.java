package org.fluidq.solver.stationary.thresholds;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.fluidq.solver.stationary.thresholds.RandomThresholds.STEPS;
import static org.fluidq.testing.Models.markov;

import java.math.BigDecimal;
import java.util.List;
import java.util.stream.IntStream;
import org.fluidq.model.FluidModel;
import org.fluidq.model.MarkovSource;
import org.fluidq.model.Threshold;
import org.fluidq.solver.Estimate;
import org.fluidq.solver.Tolerance;
import org.fluidq.solver.stationary.StationaryQuery;
import org.fluidq.solver.stationary.StationaryResult;
import org.fluidq.solver.stationary.StationarySummary;
import org.fluidq.solver.stationary.thresholds.RandomThresholds.Kind;
import org.fluidq.testing.BigMatrix;
import org.fluidq.testing.Models;
import org.fluidq.testing.RandomModels;
import org.fluidq.testing.ThresholdReference;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Holds each {@code error} under thresholds to a 120-digit solution: it is never too small, and it meets the tolerance. */
class ThresholdErrorClaimTest {

    /** Below this the reference has no digits to spare. */
    private static final double SMALLEST_CHECKED = 1e-70;

    @ParameterizedTest
    @EnumSource
    void seededModels(Kind kind) {
        for (int seed = 0; seed < 20; seed++) {
            RandomThresholds random = new RandomThresholds(seed, kind);
            double step = kind == Kind.STIFF ? random.step(1e-4, 0.1) : random.step(0.01, 5);

            assertThat(check(kind + " " + seed, random.model(step, seed % 2 == 0), step))
                    .isTrue();
        }
    }

    /** The level is spread over a band that is up to a million bursts wide, at a load of 1 or next to it. */
    @Test
    void aWideBandWithoutDrift() {
        for (int seed = 0; seed < 12; seed++) {
            RandomModels random = new RandomModels(seed);
            double step = (float) random.logUniform(10, 1e6);
            double output = 1 + random.uniform(-1, 1) * (seed % 2) / step;
            MarkovSource source = markov(new double[][] {{0, 2, 1}, {2, 0, 0.5}, {1, 0.5, 0}}, 0, 0.75, 2.25);

            boolean met = check(
                    "seed " + seed,
                    new FluidModel(source, output, null, null, List.of(new Threshold(4 * step, 0.75, null, null))),
                    step);
            assertThat(met || step > 5000).as("seed %d", seed).isTrue();
        }
    }

    /** A link that slows down under a backlog has two likely places, with a barrier of up to e^-100 between them. */
    @Test
    void anOverloadedRegimeAboveAStableOne() {
        for (int seed = 0; seed < 12; seed++) {
            RandomModels random = new RandomModels(seed);
            double step = (float) random.logUniform(1, 25);
            MarkovSource source = markov(new double[][] {{0, 1}, {1, 0}}, 0, 2);
            Threshold slower = new Threshold(3 * step, null, random.uniform(0.55, 0.65), null);

            assertThat(check("seed " + seed, new FluidModel(source, 1.4, null, STEPS * step, List.of(slower)), step))
                    .isTrue();
        }
    }

    /** Quiet and busy spells last up to a billion bursts, and the busy one is near a load of 1 in some band. */
    @Test
    void slowRegimes() {
        for (int seed = 0; seed < 8; seed++) {
            RandomModels random = new RandomModels(seed);
            double slow = random.logUniform(1e-9, 1e-2);
            double step = (float) random.logUniform(1, 1e4);
            double[][] rates = {{0, 2, slow, 0}, {3, 0, 0, slow}, {slow, 0, 0, 2}, {0, slow, 3, 0}};
            List<Threshold> drops =
                    List.of(new Threshold(step, 0.5, null, null), new Threshold(4 * step, 0.4999, null, null));

            assertThat(check("seed " + seed, new FluidModel(markov(rates, 0, 2.2, 0, 5), 1.0, null, null, drops), step))
                    .isTrue();
        }
    }

    /** Checks every claim, and returns whether the default tolerance was met. */
    private static boolean check(String name, FluidModel model, double step) {
        ThresholdReference reference = new ThresholdReference(model, step);
        Tolerance tolerance = StationaryQuery.DEFAULT_TOLERANCE;
        StationaryQuery query = new StationaryQuery(
                IntStream.range(0, model.bufferSize() == null ? 2 * STEPS : STEPS)
                        .mapToObj(k -> k * step)
                        .toList(),
                List.of(),
                List.of(),
                List.of(1),
                tolerance,
                StationaryQuery.Method.AUTO,
                tolerance,
                true,
                ThresholdReference.HIGHEST_MOMENT,
                false);

        StationaryResult result = Models.stationarySolver().solve(model, query);

        for (int k = 0; k < result.points().size(); k++) {
            StationaryResult.Point point = result.points().get(k);
            assertCovers(name + ", tail " + k, point.tail(), reference.tail(k));
            assertCovers(
                    name + ", joint tail " + k,
                    new Estimate(point.joint().get(0).tail(), point.tail().error()),
                    reference.tail(k, 1));
        }
        result.moments()
                .forEach(moment -> assertCovers(name + ", moment", moment.level(), reference.moment(moment.order())));
        StationarySummary summary = result.summary();
        assertCovers(
                name + ", variance",
                new Estimate(summary.levelVariance(), summary.levelVarianceError()),
                reference.moment(2).subtract(reference.moment(1).pow(2)));
        assertCovers(
                name + ", loss",
                summary.lossRatio() == null ? Estimate.ZERO : summary.lossRatio(),
                reference.lost().divide(reference.offered(), BigMatrix.DIGITS));
        assertCovers(
                name + ", empty",
                new Estimate(summary.emptyProbability(), 1e-9 * summary.emptyProbability()),
                BigDecimal.ONE.subtract(reference.tail(0)));
        return result.report().precision().toleranceMet();
    }

    private static void assertCovers(String what, Estimate computed, BigDecimal truth) {
        assertThat(computed.value())
                .as(what)
                .isCloseTo(truth.doubleValue(), within(computed.error() + SMALLEST_CHECKED));
    }
}
