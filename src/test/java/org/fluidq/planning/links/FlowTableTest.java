package org.fluidq.planning.links;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import org.fluidq.model.PhaseType;
import org.fluidq.model.QueueSource;
import org.fluidq.model.Source;
import org.fluidq.solver.stationary.StationarySolver;
import org.fluidq.testing.Models;
import org.fluidq.trace.SampleKind;
import org.fluidq.trace.Samples;
import org.fluidq.trace.Trace;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Plans with described flows, against the exact solver on every sample. With -Dseeds=300 it prints the figures of docs/methods/bursts.md. */
class FlowTableTest {

    private static final int SEEDS = Integer.getInteger("seeds", 24);
    private static final StationarySolver SOLVER = Models.stationarySolver();

    @ParameterizedTest
    @CsvSource({"0.05, 10", "15, 150"})
    void theRateAndTheLoadsAreThoseOfExactSolvesOrALittleSafer(double fewest, double most) {
        DoubleSummaryStatistics rates = new DoubleSummaryStatistics();
        for (int seed = 0; seed < (fewest < 1 ? SEEDS : SEEDS / 4); seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            double busy = between(random, fewest, most);
            double[] means = {busy, 0.9 * busy, 0.6 * busy, 0.2 * busy};
            LinkTarget target = target(random, seed, busy);
            BurstSizer sizer = new BurstSizer(SOLVER, List.of(target), new Bursts.Described(1, 1));
            Loads loads = loads(means);

            double rate = sizer.leastRate(loads);
            double capacity = 1.2 * rate;
            double headroom = sizer.headroom(loads, capacity);
            double safe = sizer.safeUtilization(loads, capacity) * capacity;

            String name = "seed " + seed + ": " + target + " at " + busy;
            double excess = 1 / root(factor -> exact(target, means, 1, factor * rate) / target.bound() - 1);
            rates.accept(100 * (excess - 1));
            assertThat(excess).as(name).isBetween(0.98, 1.08);
            assertThat(exact(target, means, 0.97 * headroom, capacity)).as(name).isLessThan(target.bound());
            assertThat(exact(target, means, 1.05 * headroom, 0.95 * capacity))
                    .as(name)
                    .isGreaterThan(target.bound());
            assertThat(exact(target, new double[] {safe}, 0.97, capacity))
                    .as(name)
                    .isLessThan(target.bound());
        }
        System.out.printf("%s to %s flows: %.1f%% to %.1f%%%n", fewest, most, rates.getMin(), rates.getMax());
    }

    /** With no buffer the loss is E (N - c)+ / E N for a Poisson N, whatever the sizes. */
    @Test
    void theFastestFlowsForALossFollowFromThePoissonLaw() {
        LinkTarget target = new LinkTarget(LinkTarget.Kind.LOSS, 1e6, 1e-3);

        double fastest = new FastestFlows(SOLVER, List.of(target)).of(loads(new double[] {30, 30}), 100);

        int flows = (int) Math.rint(100 / fastest);
        assertThat(poissonLoss(flows + 1)).isLessThan(1e-3);
        assertThat(poissonLoss(flows)).isGreaterThan(1e-3);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.1, 0.3, 0.5})
    void noSlowerFlowsOfAnySizeMissTheTarget(double load) {
        LinkTarget target = new LinkTarget(LinkTarget.Kind.DELAY, 0.005, 1e-3);

        double fastest = new FastestFlows(SOLVER, List.of(target)).of(loads(new double[] {load, load}), 1);

        for (double flows = 1 / fastest + 1e-9; flows < 1 / fastest + 3; flows += 0.33) {
            assertThat(exact(target.withSize(0), new double[] {load * flows}, 1, flows))
                    .isLessThan(1e-3);
        }
        double faster = 0.8 / fastest - 1.001;
        assertThat(exact(target.withSize(0), new double[] {load * faster}, 1, faster))
                .isGreaterThan(1e-3);
    }

    @ParameterizedTest
    @CsvSource({"1e-12, 1e-12", "1e-12, 1e30", "1e30, 1e-12", "1e30, 1e30", "1e-3, 1e-9", "1e3, 1"})
    void flowsOfAnyScaleGetAnAnswer(double flowRate, double flowSize) {
        for (LinkTarget target : List.of(
                new LinkTarget(LinkTarget.Kind.DELAY, 0.005, 1e-3),
                new LinkTarget(LinkTarget.Kind.LEVEL, 0, 1e-9),
                new LinkTarget(LinkTarget.Kind.LOSS, 0.1, 1e-6))) {
            LinkPlan.Needs needs = SyntheticLinks.needs(
                    new double[] {1, 1, 1, 1},
                    288,
                    SyntheticLinks.query(target, 2.0)
                            .with(new Bursts.Described(flowRate, flowSize))
                            .withLoadCurves(true));

            assertThat(needs.bursts().outputRate())
                    .as("%s", target)
                    .isBetween(0.999, 1.01 + 7 * Math.sqrt(flowRate) + 20 * flowRate);
            assertThat(needs.headroom()).isBetween(0.0, 2.01);
            assertThat(needs.bursts().safeUtilization()).isBetween(0.0, 1.0);
        }
    }

    private static double poissonLoss(int capacity) {
        double mean = 0.3 * capacity;
        double chance = Math.exp(-mean);
        double excess = 0;
        for (int flows = 1; flows < 200; flows++) {
            chance *= mean / flows;
            excess += chance * Math.max(0, flows - capacity);
        }
        return excess / mean;
    }

    private static LinkTarget target(SplittableRandom random, int seed, double busy) {
        double time = between(random, 1e-4, 3);
        double bound = between(random, 1e-6, 1e-2);
        return switch (seed % 4) {
            case 0 -> new LinkTarget(LinkTarget.Kind.DELAY, time, bound);
            case 1 -> new LinkTarget(LinkTarget.Kind.LEVEL, time * busy, bound);
            case 2 -> new LinkTarget(LinkTarget.Kind.LOSS, time * busy, bound);
            default -> new LinkTarget(LinkTarget.Kind.LOSS, time, bound, true);
        };
    }

    private static Loads loads(double[] means) {
        return new Loads(Trace.of(Samples.of(means), SampleKind.RATE, 300.0), Period.ALL);
    }

    private static double exact(LinkTarget target, double[] means, double factor, double capacity) {
        double sum = 0;
        double total = 0;
        for (double mean : means) {
            double weight = target.kind() == LinkTarget.Kind.LEVEL ? 1 : mean;
            Source flows = QueueSource.flows(factor * mean, 1, PhaseType.exponential(1));
            sum += weight * target.modelledShare(SOLVER, flows, capacity).value();
            total += weight;
        }
        return sum / total;
    }

    private static double root(DoubleUnaryOperator falling) {
        double low = 0.9;
        double high = 1.06;
        while (high - low > (SEEDS > 100 ? 1e-3 : 1e-2)) {
            double middle = (low + high) / 2;
            if (falling.applyAsDouble(middle) > 0) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return (low + high) / 2;
    }

    private static double between(SplittableRandom random, double low, double high) {
        return low * Math.pow(high / low, random.nextDouble());
    }
}
