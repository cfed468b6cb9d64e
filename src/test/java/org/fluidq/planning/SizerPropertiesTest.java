package org.fluidq.planning;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.IntSummaryStatistics;
import java.util.List;
import org.fluidq.chain.MeanRates;
import org.fluidq.chain.PhaseLimits;
import org.fluidq.model.FluidModel;
import org.fluidq.model.MarkovSource;
import org.fluidq.model.OnOffSource;
import org.fluidq.model.PhaseType;
import org.fluidq.model.QbdSource;
import org.fluidq.model.QueueSource;
import org.fluidq.model.Refusal;
import org.fluidq.model.Source;
import org.fluidq.model.Superposition;
import org.fluidq.numerics.SparseMatrix;
import org.fluidq.solver.Estimate;
import org.fluidq.solver.stationary.StationaryQuery;
import org.fluidq.solver.stationary.StationarySolver;
import org.fluidq.testing.Models;
import org.fluidq.testing.RandomModels;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** On seeded models of every kind, the value meets the target and the next bolder one does not. */
class SizerPropertiesTest {

    private static final int MODELS = Integer.getInteger("sizing.models", 15);

    private final StationarySolver solver = Models.stationarySolver();
    private final Sizer sizer = new Sizer(solver, PhaseLimits.DEFAULT);

    @ParameterizedTest
    @CsvSource({
        "BUFFER_SIZE, loss, true",
        "OUTPUT_RATE, loss, true",
        "OUTPUT_RATE, backlog, true",
        "OUTPUT_RATE, backlog, false",
        "OUTPUT_RATE, delay, true",
        "OUTPUT_RATE, delay, false",
        "SOURCE_COUNT, loss, true",
        "SOURCE_COUNT, backlog, true",
        "SOURCE_COUNT, backlog, false",
        "SOURCE_COUNT, delay, true",
        "SOURCE_COUNT, delay, false"
    })
    void theValueIsTheBoldestThatMeetsTheTarget(Parameter unknown, String kind, boolean finite) {
        IntSummaryStatistics solves = new IntSummaryStatistics();
        for (int seed = 0; seed < MODELS; seed++) {
            RandomModels random = new RandomModels(seed);
            FluidModel model = model(random, unknown, kind, finite);
            Target target = target(random, model, kind);
            if (unknown == Parameter.SOURCE_COUNT
                    && measure(model, unknown, 1, target).value() > target.bound()) {
                continue;
            }

            Sizing sizing = sizer.size(model, unknown, target, Sizer.DEFAULT_TOLERANCE);

            double value = sizing.value().value();
            double bolder = unknown == Parameter.SOURCE_COUNT ? value + 1 : value * (1 - 1e-6);
            Estimate met = measure(model, unknown, value, target);
            assertThat(met.value() + met.error()).as("seed %s", seed).isLessThanOrEqualTo(target.bound());
            assertThat(sizing.report().precision().toleranceMet())
                    .as("seed %s", seed)
                    .isTrue();
            if (value > 0) {
                assertThat(measure(model, unknown, bolder, target).value())
                        .as("seed %s", seed)
                        .isGreaterThan(target.bound());
            }
            solves.accept(sizing.solves());
        }
        assertThat(solves.getCount()).isGreaterThan(MODELS / 2);
        assertThat(solves.getAverage()).isLessThan(12);
    }

    private Estimate measure(FluidModel model, Parameter unknown, double value, Target target) {
        try {
            StationaryQuery query = Probe.of(target).query(Accuracy.SWEEP, false);
            return target.measure(solver.solve(Unknown.of(unknown).set(model, value), query));
        } catch (Refusal refusal) {
            assertThat(refusal.reason()).isEqualTo(Refusal.Reason.UNSTABLE);
            return new Estimate(1, 0);
        }
    }

    private static FluidModel model(RandomModels random, Parameter unknown, String kind, boolean finite) {
        Double buffer = finite ? random.logUniform(0.1, 30) : null;
        if (unknown == Parameter.BUFFER_SIZE && random.between(0, 4) == 0) {
            return random.mild(random.uniform(0.2, 0.99));
        }
        Source source = unknown == Parameter.SOURCE_COUNT ? onOff(random, 1) : source(random);
        double mean =
                MeanRates.of(FluidModel.of(source, 1), PhaseLimits.DEFAULT).input();
        double capacity = mean * (unknown == Parameter.SOURCE_COUNT ? random.uniform(5, 25) : random.uniform(1.05, 2));
        if (unknown != Parameter.OUTPUT_RATE && !kind.equals("delay") && random.between(0, 2) == 0) {
            Source link = Models.markov(new double[][] {{0, 0.1}, {1, 0}}, 1.1 * capacity, 0.5 * capacity);
            return new FluidModel(source, null, link, buffer);
        }
        return new FluidModel(source, capacity, null, buffer);
    }

    private static Source source(RandomModels random) {
        return switch (random.between(0, 4)) {
            case 0 -> onOff(random, random.between(1, 5));
            case 1 ->
                new QueueSource(
                        PhaseType.exponential(random.uniform(0.1, 0.3)),
                        duration(random),
                        random.between(1, 3),
                        random.between(2, 8),
                        random.uniform(0.5, 3));
            case 2 -> {
                MarkovSource chain = (MarkovSource) random.mild(0.5).source();
                yield new MarkovSource(chain.rates(), chain.inputRates(), null);
            }
            case 3 -> {
                SparseMatrix up = SparseMatrix.of(new double[] {random.uniform(0.05, 0.2)});
                SparseMatrix down = SparseMatrix.of(new double[] {1});
                yield new QbdSource(
                        List.of(
                                new QbdSource.Block(null, null, up, List.of(0.2), null),
                                new QbdSource.Block(down, null, up, List.of(random.uniform(1, 3)), null)),
                        true);
            }
            default -> new Superposition(List.of(onOff(random, 2), onOff(random, 1)));
        };
    }

    private static OnOffSource onOff(RandomModels random, int count) {
        PhaseType on = count == 1 ? PhaseType.exponential(random.uniform(0.5, 2)) : duration(random);
        return new OnOffSource(count, random.uniform(0.5, 3), on, PhaseType.exponential(random.uniform(0.3, 1)));
    }

    private static PhaseType duration(RandomModels random) {
        return PhaseType.of(random.uniform(0.5, 2), random.logUniform(0.5, 5));
    }

    private static Target target(RandomModels random, FluidModel model, String kind) {
        double bound = random.logUniform(1e-10, 0.3);
        double level = random.uniform(0.05, 0.95) * (model.bufferSize() == null ? 20 : model.bufferSize());
        return switch (kind) {
            case "loss" -> new Target.Loss(bound);
            case "backlog" -> new Target.Backlog(level, bound);
            default -> new Target.Delay(level / model.outputRate(), bound);
        };
    }
}
