package org.fluidq.planning;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import org.fluidq.chain.MeanRates;
import org.fluidq.chain.PhaseLimits;
import org.fluidq.model.FluidModel;
import org.fluidq.model.OnOffSource;
import org.fluidq.model.PhaseType;
import org.fluidq.model.QueueSource;
import org.fluidq.model.Source;
import org.fluidq.model.StandIn;
import org.fluidq.model.Superposition;
import org.fluidq.solver.stationary.StationaryQuery.Method;
import org.fluidq.testing.Models;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * The approximate rate against the one that method auto finds, which is exact but for the heavy tails. With -Dseeds=100 it
 * prints the table of docs/methods/traffic.md.
 */
class ApproximationTest {

    private static final int SEEDS = Integer.getInteger("seeds", 6);

    private record Case(Source source, Double bufferSize, Target target) {}

    enum Family {
        MIXES(random -> waiting(random, mix(random))),
        FINITE_BUFFERS(random -> buffered(random, waiting(random, mix(random)))),
        LOSSES(random -> losing(random, random.nextBoolean() ? mix(random) : flows(random, 300, exponential()))),
        FLOWS(random -> waiting(random, flows(random, 300, exponential()))),
        HEAVY_TAILS(random -> waiting(random, flows(random, 50, heavyTail(random)))),
        RARE_LARGE_SOURCES(random -> waiting(random, withRareSources(random)));

        @SuppressWarnings("ImmutableEnumChecker") // It holds no state.
        private final Function<SplittableRandom, Case> draw;

        Family(Function<SplittableRandom, Case> draw) {
            this.draw = draw;
        }
    }

    @ParameterizedTest
    @EnumSource
    void theRateIsFrom2PercentBelowTo8AboveUnlessAWarningSaysThatItIsWeak(Family family) {
        Sizer sizer = new Sizer(Models.stationarySolver(), PhaseLimits.DEFAULT);
        DoubleSummaryStatistics all = new DoubleSummaryStatistics();
        DoubleSummaryStatistics unwarned = new DoubleSummaryStatistics();
        for (int seed = 0; seed < SEEDS; seed++) {
            Case drawn =
                    family.draw.apply(new SplittableRandom(1000L * family.name().length() + seed));
            FluidModel model = FluidModel.of(drawn.source, 1).withBufferSize(drawn.bufferSize);
            Unknown rate = Unknown.of(Parameter.OUTPUT_RATE);

            Sizing rough = sizer.size(model, rate, drawn.target, Accuracy.SIZING.by(Method.APPROXIMATION));
            Sizing right = sizer.size(model, rate, drawn.target, Accuracy.SIZING);

            double excess = 100 * (rough.value().value() / right.value().value() - 1);
            all.accept(excess);
            if (rough.report().warnings().stream().noneMatch(warning -> warning.contains("weak"))) {
                unwarned.accept(excess);
            }
        }

        System.out.printf(
                "%s: %.1f%% to %.1f%%; the %d without a warning %.1f%% to %.1f%%%n",
                family, all.getMin(), all.getMax(), unwarned.getCount(), unwarned.getMin(), unwarned.getMax());
        assertThat(unwarned.getMin()).isGreaterThan(-2);
        assertThat(unwarned.getMax()).isLessThan(8);
        assertThat(all.getMin()).isGreaterThan(-5);
        assertThat(all.getMax()).isLessThan(15);
    }

    /** Bursts last about 1 throughout. */
    private static Case waiting(SplittableRandom random, Source source) {
        double delay = between(random, 1e-3, 10);
        double tail = between(random, 1e-6, 1e-2);
        double meanRate =
                MeanRates.of(FluidModel.of(source, 1), PhaseLimits.DEFAULT).input();
        return new Case(
                source,
                null,
                random.nextInt(3) > 0 ? new Target.Delay(delay, tail) : new Target.Backlog(delay * meanRate, tail));
    }

    /** With a buffer of 1.5 to 10 times the backlog that the target is about, at the highest rate that could be needed. */
    private static Case buffered(SplittableRandom random, Case waiting) {
        double room = waiting.target instanceof Target.Delay wait
                ? wait.delay() * PeakRate.of(waiting.source)
                : ((Target.Backlog) waiting.target).level();
        return new Case(waiting.source, between(random, 1.5, 10) * room, waiting.target);
    }

    private static Case losing(SplittableRandom random, Source source) {
        double meanRate =
                MeanRates.of(FluidModel.of(source, 1), PhaseLimits.DEFAULT).input();
        return new Case(source, between(random, 1e-3, 3) * meanRate, new Target.Loss(between(random, 1e-7, 1e-2)));
    }

    /** Two or three classes, with few enough states for the exact solver. */
    private static Source mix(SplittableRandom random) {
        int classes = random.nextInt(2, 4);
        List<Source> sources = new ArrayList<>();
        while (sources.size() < classes) {
            double on = between(random, 0.3, 3);
            sources.add(onOff(
                    random.nextInt(3, classes == 2 ? 20 : 7), between(random, 1, 5), on, on * between(random, 1, 10)));
        }
        return new Superposition(sources);
    }

    private static Source flows(SplittableRandom random, double most, PhaseType size) {
        return QueueSource.flows(between(random, 1, most), 1, size);
    }

    private static PhaseType exponential() {
        return PhaseType.exponential(1);
    }

    private static PhaseType heavyTail(SplittableRandom random) {
        return random.nextBoolean()
                ? StandIn.pareto(1, random.nextDouble(1.2, 2), 100).law()
                : StandIn.lognormal(1, between(random, 2, 10)).law();
    }

    /** Beside many small sources, a few that each send up to several times the mean of those. */
    private static Source withRareSources(SplittableRandom random) {
        int small = random.nextInt(10, 60);
        double on = between(random, 0.1, 10);
        return new Superposition(List.of(
                onOff(small, 1, 1, 2),
                onOff(random.nextInt(1, 4), small * between(random, 0.1, 2), on, on * between(random, 30, 3000))));
    }

    private static Source onOff(int count, double peakRate, double on, double off) {
        return new OnOffSource(count, peakRate, PhaseType.exponential(1 / on), PhaseType.exponential(1 / off));
    }

    /** Even in the logarithm. */
    private static double between(SplittableRandom random, double low, double high) {
        return low * Math.pow(high / low, random.nextDouble());
    }
}
