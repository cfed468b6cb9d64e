package org.fluidq.planning.links;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.fluidq.numerics.Vectors;
import org.fluidq.trace.Capture;
import org.fluidq.trace.Replay;
import org.fluidq.trace.SampleKind;
import org.fluidq.trace.Samples;
import org.fluidq.trace.Trace;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Plans with a capture. With -Dbellcore=FILE, of packets per 10 ms, it also prints the table of docs/methods/bursts.md. */
class CaptureTableTest {

    private static final double STEP = 0.01;

    /** The reference lays the capture over every sample, with no table between. */
    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 4, 5, 6, 7})
    void theRateIsThatOfAReplayOverEverySample(int seed) {
        double[] fine = SyntheticLinks.drifting(seed, 6000, 200, 0.25, 0.2);
        double[] means = SyntheticLinks.flat(seed, 2, 24, 0);
        LinkTarget target = switch (seed % 4) {
            case 0 -> new LinkTarget(LinkTarget.Kind.DELAY, 0.02, 1e-2);
            case 1 -> new LinkTarget(LinkTarget.Kind.LEVEL, 0.05, 1e-2);
            case 2 -> new LinkTarget(LinkTarget.Kind.LOSS, 0.05, 1e-3);
            default -> new LinkTarget(LinkTarget.Kind.LOSS, 0.03, 1e-3, true);
        };

        double rate = SyntheticLinks.needs(
                        means, 24, SyntheticLinks.query(target, null).with(captured(fine)))
                .bursts()
                .outputRate();

        assertThat(overEverySample(target, means, fine, 1.02 * rate)).isLessThan(target.bound());
        assertThat(overEverySample(target, means, fine, 0.98 * rate)).isGreaterThan(target.bound());
    }

    @Test
    void aSteadyLinkNeedsWhatItsCaptureDoesInAnyUnit() {
        double[] fine = SyntheticLinks.drifting(1, 6000, 200, 0.25, 0.2);
        LinkTarget target = new LinkTarget(LinkTarget.Kind.DELAY, 0.02, 1e-2);
        Trace trace = trace(fine);
        double own = Replay.leastRate(trace, rate -> target.replayedShare(trace, rate), 1e-2) / trace.meanRate();

        LinkPlan.Needs needs = SyntheticLinks.needs(
                new double[] {7e6, 7e6, 7e6},
                288,
                SyntheticLinks.query(target, 7e7).with(captured(fine)));

        assertThat(needs.requiredRate()).isCloseTo(7e6 * own, withinPercentage(1));
        assertThat(needs.bursts().safeUtilization()).isCloseTo(1 / own, withinPercentage(1));
        assertThat(needs.headroom()).isCloseTo(10 / own, withinPercentage(1));
    }

    /** What changes from one interval to the next is in the series already, and must not count twice. */
    @Test
    void aLongCaptureAddsOnlyWhatHappensWithinAnInterval() {
        double[] steps = IntStream.range(0, 60_000)
                .mapToDouble(at -> at < 30_000 ? 1 : 3)
                .toArray();
        LinkQuery query = SyntheticLinks.query(new LinkTarget(LinkTarget.Kind.DELAY, 0.02, 1e-2), null);

        assertThat(SyntheticLinks.needs(new double[] {5, 5, 5}, 288, query.with(captured(steps)))
                        .requiredRate())
                .isCloseTo(5, withinPercentage(1));
    }

    @Test
    @EnabledIfSystemProperty(named = "bellcore", matches = ".+")
    void eachBusyWindowOfARealTraceGivesAboutItsTrueRate() throws IOException {
        double[] all = Files.readAllLines(Path.of(System.getProperty("bellcore"))).stream()
                .mapToDouble(Double::parseDouble)
                .toArray();
        List<double[]> windows = IntStream.range(0, all.length / 30_000)
                .mapToObj(at -> Arrays.copyOfRange(all, 30_000 * at, 30_000 * (at + 1)))
                .toList();
        double[] means = Vectors.of(windows, window -> Vectors.sum(window) / window.length);
        Trace whole = trace(Arrays.copyOf(all, 30_000 * windows.size()));
        for (double delay : new double[] {0.02, 0.1}) {
            for (double tail : new double[] {1e-2, 1e-3}) {
                LinkTarget target = new LinkTarget(LinkTarget.Kind.DELAY, delay, tail);
                LinkQuery query = SyntheticLinks.query(target, null);
                double truth = Replay.leastRate(whole, rate -> target.replayedShare(whole, rate), tail);

                double[] ratios = windows.stream()
                        .sorted(Comparator.comparingDouble(window -> -Vectors.sum(window)))
                        .limit(5)
                        .mapToDouble(window -> SyntheticLinks.needs(means, 288, query.with(captured(window)))
                                        .requiredRate()
                                / truth)
                        .sorted()
                        .toArray();

                System.out.printf(
                        "%s s, %s: alone %.2f; %.2f, %.2f, %.2f%n",
                        delay,
                        tail,
                        SyntheticLinks.needs(means, 288, query).requiredRate() / truth,
                        ratios[0],
                        ratios[2],
                        ratios[4]);
                assertThat(ratios[0]).isGreaterThan(0.8);
                assertThat(ratios[2]).isBetween(0.9, 1.15);
                assertThat(ratios[4]).isLessThan(1.3);
            }
        }
    }

    private static double overEverySample(LinkTarget target, double[] means, double[] fine, double rate) {
        double busyHour = (Vectors.max(Arrays.copyOf(means, 24)) + Vectors.max(Arrays.copyOfRange(means, 24, 48))) / 2;
        double unit = busyHour / trace(fine).meanRate();
        double sum = 0;
        double total = 0;
        for (double mean : means) {
            double scale = Math.max(mean / busyHour, Math.sqrt(mean / busyHour));
            Trace laid = trace(Vectors.map(fine, value -> Math.max(0, mean + (unit * value - busyHour) * scale)));
            double weight = target.kind() == LinkTarget.Kind.LEVEL ? 1 : mean;
            sum += weight
                    * (mean > rate && target.kind() != LinkTarget.Kind.LOSS ? 1 : target.replayedShare(laid, rate));
            total += weight;
        }
        return sum / total;
    }

    private static Bursts captured(double[] fine) {
        return new Bursts.Captured(new Capture(trace(fine)));
    }

    private static Trace trace(double[] fine) {
        return Trace.of(Samples.of(fine), SampleKind.RATE, STEP);
    }
}
