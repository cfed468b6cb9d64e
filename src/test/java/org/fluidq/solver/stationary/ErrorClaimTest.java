package org.fluidq.solver.stationary;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.fluidq.solver.stationary.Queries.assertRelative;
import static org.fluidq.solver.stationary.Queries.solve;

import java.util.List;
import java.util.stream.IntStream;
import org.fluidq.chain.Chain;
import org.fluidq.chain.Chain.Depth;
import org.fluidq.model.FluidModel;
import org.fluidq.model.MarkovSource;
import org.fluidq.numerics.SparseMatrix;
import org.fluidq.solver.Estimate;
import org.fluidq.solver.Precision.ErrorKind;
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

    /** Every fourth output rate is a whole number of peaks, so that one state is still. */
    @Test
    void theBoundsOfAnickMitraAndSondhi() {
        for (int seed = 4000; seed < 4060; seed++) {
            RandomModels random = new RandomModels(seed);
            int count = random.between(2, 8);
            double outputRate = seed % 4 == 0 ? random.between(1, count - 1) : random.uniform(0.01, count);
            double load = seed % 5 == 0 ? 1 - random.logUniform(1e-12, 1e-3) : stableLoad(random, seed);
            double activity = load * outputRate / count;
            FluidModel model = FluidModel.of(Models.onOff(count, activity, 1 - activity), outputRate);
            double step = shortened(random.logUniform(0.001, 12) / Queries.decayRate(model));
            SpectralReference reference = new SpectralReference(model, step);

            StationaryResult result = solve(model, Queries.withMoments(Method.CLOSED_FORM, 20, false, multiples(step)));

            assertThat(result.report().precision().errorKind()).isEqualTo(ErrorKind.BOUND);
            assertThat(result.report().precision().worstError()).isLessThan(1e-13 / (1 - load));
            for (int k = 0; k < SpectralReference.STEPS; k++) {
                assertCovers(seed, result.points().get(k).tail(), reference.tail(k));
            }
            assertCoversMoments(seed, result, reference);
            assertRelative(result.summary().emptyProbability(), reference.emptyProbability(), 1e-13);
        }
    }

    @Test
    void theBoundsOfBarbotAndSericola() {
        for (int seed = 5000; seed < 5020; seed++) {
            RandomModels random = new RandomModels(seed);
            double utilization = seed % 2 == 0 ? random.logUniform(1e-4, 0.5) : 1 - random.logUniform(1e-6, 0.5);
            double peak = 1 + random.uniform(0.01, 0.999) * (1 / utilization - 1);
            double top = random.logUniform(1, 3000) * (peak - 1);

            StationaryResult result = solve(
                    FluidModel.of(Models.queue(1 / (1 / utilization), 1, peak), 1),
                    Queries.withMoments(Method.CLOSED_FORM, 3, false, 0, top / 100, top));

            assertThat(result.report().precision().errorKind()).isEqualTo(ErrorKind.BOUND);
            assertCoversQueue(seed, result, new Mm1Reference(1 / utilization, peak));
        }
    }

    @Test
    void aQueueThatIsSolvedAsABusyPeriod() {
        for (int seed = 6000; seed < 6020; seed++) {
            RandomModels random = new RandomModels(seed);
            double utilization = 1 - random.logUniform(1e-7, 0.3);
            double peak = 1 + random.uniform(0.01, 0.99) * (1 / utilization - 1);
            Mm1Reference reference = new Mm1Reference(1 / utilization, peak);
            double unit = reference.moment(3) / (3 * reference.moment(2));

            StationaryResult result = Queries.solveAt(
                    new Depth(Chain.NEGLIGIBLE, 0),
                    FluidModel.of(Models.queue(1 / (1 / utilization), 1, peak), 1),
                    Queries.withMoments(Method.AUTO, 3, false, 0, peak - 1, unit / 100, unit, 15 * unit));

            assertThat(result.report().precision().phases()).isLessThan(400);
            assertCoversQueue(seed, result, reference);
        }
    }

    private static void assertCoversQueue(int seed, StationaryResult result, Mm1Reference reference) {
        assertThat(result.report().precision().worstError())
                .as("seed %d", seed)
                .isLessThan(1e-11 / (1 - result.summary().load()));
        result.points().stream()
                .filter(point -> point.tail().value() > 1e-15)
                .forEach(point -> assertCovers(seed, point.tail(), reference.tail(point.level())));
        result.moments().forEach(moment -> assertCovers(seed, moment.level(), reference.moment(moment.order())));
    }

    private static void assertCoversMoments(int seed, StationaryResult result, SpectralReference reference) {
        assertCovers(seed, Queries.mean(result), reference.mean());
        assertCovers(seed, Queries.variance(result), reference.variance());
        assertThat(result.moments()).hasSize(20);
        for (int order : new int[] {1, 2, 3, 7, 20}) {
            Estimate moment = result.moments().get(order - 1).level();
            if (reference.knowsMoment(order)) {
                assertThat(moment.value())
                        .as("seed %d, order %d", seed, order)
                        .isCloseTo(reference.moment(order), within(moment.error()));
            }
        }
    }

    private static double[] multiples(double step) {
        return IntStream.range(0, SpectralReference.STEPS)
                .mapToDouble(k -> k * step)
                .toArray();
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
        double[] levels = multiples(step);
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
        StationaryResult moments = solve(model, Queries.withMoments(Method.AUTO, 20, false));
        assertCoversMoments(seed, moments, reference);
        assertCovers(seed, Queries.mean(usual), reference.mean());
        assertCovers(seed, Queries.variance(usual), reference.variance());
        boolean met = usual.report().precision().toleranceMet();
        assertThat(usual.report().warnings().isEmpty()).isEqualTo(met);
        if (met) {
            assertThat(moments.moments())
                    .as("seed %d", seed)
                    .allMatch(moment ->
                            moment.level().error() <= 1e-9 * moment.level().value());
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
