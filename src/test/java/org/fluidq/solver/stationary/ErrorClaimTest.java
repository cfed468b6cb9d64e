package org.fluidq.solver.stationary;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.fluidq.solver.stationary.Queries.assertRelative;
import static org.fluidq.solver.stationary.Queries.solve;

import java.util.List;
import java.util.stream.IntStream;
import org.fluidq.model.FluidModel;
import org.fluidq.model.MarkovSource;
import org.fluidq.numerics.SparseMatrix;
import org.fluidq.solver.Estimate;
import org.fluidq.solver.stationary.StationaryQuery.Method;
import org.fluidq.testing.Models;
import org.fluidq.testing.RandomModels;
import org.junit.jupiter.api.Test;

/** Holds each {@code error} to a 120-digit solution: it is never too small, and it meets the default tolerance. */
class ErrorClaimTest {

    /** Below this the reference has no digits to spare. */
    private static final double SMALLEST_CHECKED = 1e-45;

    @Test
    void unlimitedBuffers() {
        for (int seed = 0; seed < 200; seed++) {
            RandomModels random = new RandomModels(seed);
            FluidModel model = anyKind(random, seed, stableLoad(random, seed));
            assertThat(check(seed, model, random.logUniform(0.01, 12) / Queries.decayRate(model)))
                    .as("tolerance met, seed %d", seed)
                    .isTrue();
        }
    }

    @Test
    void finiteBuffersBelowALoadOfOne() {
        for (int seed = 1000; seed < 1100; seed++) {
            RandomModels random = new RandomModels(seed);
            FluidModel model = anyKind(random, seed, stableLoad(random, seed));
            assertThat(checkFinite(seed, model, random.logUniform(0.001, 12) / Queries.decayRate(model)))
                    .as("tolerance met, seed %d", seed)
                    .isTrue();
        }
    }

    @Test
    void finiteBuffersAtAndAboveALoadOfOne() {
        for (int seed = 2000; seed < 2100; seed++) {
            RandomModels random = new RandomModels(seed);
            double load =
                    seed % 3 == 0 ? random.logUniform(1.001, 100) : 1 + random.uniform(-1e-9, 1e-9) * (seed % 3 - 1);
            assertThat(checkFinite(seed, anyKind(random, seed, load), random.logUniform(0.01, 100)))
                    .as("tolerance met, seed %d", seed)
                    .isTrue();
        }
    }

    /** The tolerance is out of reach here, and the mean load gives no sign of it. */
    @Test
    void aLongRegimeThatIsNearALoadOfOneByItself() {
        int unmet = 0;
        for (int seed = 3000; seed < 3030; seed++) {
            RandomModels random = new RandomModels(seed);
            double slow = random.logUniform(1e-13, 1e-6);
            double critical = 0.4 * (1 + random.uniform(-1, 1) * random.logUniform(1e-9, 1e-4));
            SparseMatrix rates = SparseMatrix.of(
                    new double[][] {{0, 2, slow, 0}, {3, 0, 0, slow}, {slow, 0, 0, 2}, {0, slow, 3, 0}});
            FluidModel model = new FluidModel(
                    new MarkovSource(rates, Models.list(0, 1, 0, 1), Models.list(critical, critical, 0.7, 0.7)),
                    null,
                    null,
                    null);
            unmet += check(seed, model, 8 / Queries.decayRate(model)) ? 0 : 1;
        }
        assertThat(unmet).isPositive();
    }

    private static double stableLoad(RandomModels random, int seed) {
        return switch (seed % 3) {
            case 0 -> random.uniform(0.05, 0.95);
            case 1 -> 1 - random.logUniform(1e-3, 0.05);
            default -> random.logUniform(1e-6, 0.1);
        };
    }

    private static FluidModel anyKind(RandomModels random, int seed, double load) {
        int count = random.between(1, 7);
        double activity = Math.min(load, 1) * random.uniform(0.1, 0.9);
        return switch (seed / 3 % 4) {
            case 0 -> random.mild(load);
            case 1 -> random.stiff(load);
            case 2 -> random.oneDraining(load, true);
            default -> FluidModel.of(Models.onOff(count, activity, 1 - activity), count * activity / load);
        };
    }

    private static boolean checkFinite(int seed, FluidModel model, double roughStep) {
        return check(seed, model.withBufferSize(SpectralReference.STEPS * shortened(roughStep)), roughStep);
    }

    /** Checks every claim, and returns whether the default tolerance was met. */
    private static boolean check(int seed, FluidModel model, double roughStep) {
        double step = shortened(roughStep);
        SpectralReference reference = new SpectralReference(model, step);
        double[] levels = IntStream.range(0, SpectralReference.STEPS)
                .mapToDouble(k -> k * step)
                .toArray();
        StationaryResult usual = solve(model, Queries.by(Method.AUTO, List.of(1), levels));
        StationaryResult strict = solve(model, Queries.withTolerance(1e-13, levels));
        for (int k = 0; k < levels.length; k++) {
            Estimate tail = usual.points().get(k).tail();
            assertCovers(seed, tail, reference.tail(k));
            assertCovers(seed, strict.points().get(k).tail(), reference.tail(k));
            assertCovers(
                    seed,
                    new Estimate(usual.points().get(k).joint().get(0).tail(), tail.error()),
                    reference.tail(k, 1));
        }
        StationarySummary summary = usual.summary();
        if (model.bufferSize() != null) {
            assertCovers(seed, summary.lossRatio(), reference.lossRate() / summary.meanInputRate());
        }
        boolean met = usual.report().precision().toleranceMet();
        assertThat(usual.report().warnings().isEmpty()).isEqualTo(met);
        if (met) {
            assertRelative(summary.meanLevel(), reference.mean(), 1e-9);
            assertRelative(summary.levelVariance(), reference.variance(), 1e-9);
            assertThat(summary.emptyProbability())
                    .isCloseTo(
                            reference.emptyProbability(), within(1e-9 * summary.emptyProbability() + SMALLEST_CHECKED));
        }
        return met;
    }

    /** Few enough binary digits that its multiples are exact. */
    private static double shortened(double value) {
        return (float) value;
    }

    private static void assertCovers(int seed, Estimate computed, double truth) {
        assertThat(computed.value())
                .as("seed %d", seed)
                .isCloseTo(truth, within(computed.error() + SMALLEST_CHECKED * 1e-15));
    }
}
