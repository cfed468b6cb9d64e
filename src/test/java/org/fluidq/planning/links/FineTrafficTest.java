package org.fluidq.planning.links;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Plans from five-minute averages, against a replay of the traffic by the millisecond. Its flows have Pareto sizes, and its day is
 * three hours long. With -Dhours=168 a week of whole days gives the table of docs/methods/bursts.md.
 */
class FineTrafficTest {

    private static final int HOURS = Integer.getInteger("hours", 3);
    private static final double STEP = 1e-3;
    private static final int STEPS_IN_SAMPLE = 300_000;
    private static final double DELAY = 0.005;
    private static final double TAIL = 1e-3;

    // Flows send at rate 1. The Pareto law is cut off, and its lower end gives the mean.
    private static final double MEAN_SIZE = 0.4;
    private static final double SHAPE = 1.5;
    private static final double LEAST_SIZE = 0.1358;
    private static final double LARGEST_SIZE = 400;

    /** The steps ahead in which a flow can end. */
    private static final int AHEAD = 1 << 19;

    @ParameterizedTest
    @ValueSource(ints = {5, 50, 500})
    void theRateIsFrom4PercentBelowTo10AboveThatOfTheFineTraffic(int present) {
        double[] averages = new double[12 * HOURS];
        play(present, (step, rate) -> averages[(int) (step / STEPS_IN_SAMPLE)] += rate / STEPS_IN_SAMPLE);
        LinkQuery query = SyntheticLinks.query(new LinkTarget(LinkTarget.Kind.DELAY, DELAY, TAIL), null);

        double alone = SyntheticLinks.needs(averages, 288, query).requiredRate();
        double planned = SyntheticLinks.needs(averages, 288, query.with(new Bursts.Described(1, MEAN_SIZE)))
                .requiredRate();

        double needed = needed(present, planned);
        System.out.printf(
                "%d flows: %.3f with the flows, %.3f from the averages%n", present, planned / needed, alone / needed);
        assertThat(planned / needed).isBetween(0.96, 1.10);
        assertThat(alone / needed).isLessThan(0.93);
    }

    /** Replays at rates 2% apart around the planned one, and interpolates the logarithm of the late share. */
    private static double needed(int present, double planned) {
        double[] rates = IntStream.rangeClosed(-6, 3)
                .mapToDouble(at -> planned * (1 + 0.02 * at))
                .toArray();
        double[] backlogs = new double[rates.length];
        double[] late = new double[rates.length];
        double[] total = new double[1];
        play(present, (step, rate) -> {
            total[0] += rate;
            for (int at = 0; at < rates.length && (rate > rates[at] || backlogs[at] > 0); at++) {
                double change = (rate - rates[at]) * STEP;
                double over = backlogs[at] + Math.max(0, change) - DELAY * rates[at];
                late[at] += over > 0 ? rate * Math.min(1, over / Math.abs(change)) : 0;
                backlogs[at] = Math.max(0, backlogs[at] + change);
            }
        });
        int above = IntStream.range(1, rates.length)
                .filter(at -> late[at] <= TAIL * total[0])
                .findFirst()
                .orElseThrow();
        double share = Math.log(late[above - 1] / (TAIL * total[0])) / Math.log(late[above - 1] / late[above]);
        return rates[above - 1] + share * (rates[above] - rates[above - 1]);
    }

    private interface Listener {
        void hear(long step, double rate);
    }

    /** The same traffic each time. So many flows are present at the day's peak, and a fifth as many at night. */
    private static void play(int present, Listener listener) {
        SplittableRandom random = new SplittableRandom(present);
        double[] partial = new double[AHEAD];
        int[] ending = new int[AHEAD];
        double stepsInDay = Math.min(24, HOURS) * 3600 / STEP;
        double kept = 1 - Math.pow(LEAST_SIZE / LARGEST_SIZE, SHAPE);
        double nextStart = 0;
        int flows = 0;
        for (long step = 0; step < 12L * HOURS * STEPS_IN_SAMPLE; step++) {
            int now = (int) (step % AHEAD);
            for (; nextStart < step + 1; flows++) {
                double end = nextStart + LEAST_SIZE * Math.pow(1 - kept * random.nextDouble(), -1 / SHAPE) / STEP;
                partial[now] -= nextStart - step;
                partial[(int) ((long) end % AHEAD)] += end % 1;
                ending[(int) ((long) end % AHEAD)]++;
                double load = present * (0.6 - 0.4 * Math.cos(2 * Math.PI * step / stepsInDay));
                nextStart += random.nextExponential() * MEAN_SIZE / load / STEP;
            }
            flows -= ending[now];
            listener.hear(step, flows + partial[now]);
            partial[now] = 0;
            ending[now] = 0;
        }
    }
}
