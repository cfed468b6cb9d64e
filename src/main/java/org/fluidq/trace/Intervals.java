package org.fluidq.trace;

import static org.fluidq.model.Refusal.number;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.fluidq.model.Refusal;
import org.fluidq.numerics.Vectors;
import org.fluidq.numerics.Work;

/**
 * Rates over intervals of one length, and the ways to get them from a timeline. None makes or loses fluid.
 *
 * @param times of each interval, rising, in seconds from the timeline's origin
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Intervals(double[] rates, double[] times, double length) {

    private static final int BYTES_PER_INTERVAL = 48;
    private static final double MOST_INTERVALS = 2e7;

    /** Of an interval: stamps are no more exact than this. */
    private static final double ROUNDING = 1e-6;

    static Intervals ofRates(Timeline timeline) {
        if (timeline.isEven()) {
            return oneEach(timeline, 1);
        }
        timeline.warn("The samples are not evenly timed. Each rate was taken to hold since the sample before, and"
                + " averaged over the intervals. If they are packets or other events, give kind=volume.");
        double[] times = Vectors.of(timeline.size(), timeline::time);
        double[] amounts = new double[times.length];
        for (int at = 1; at < times.length; at++) {
            amounts[at] = timeline.value(at) * (times[at] - times[at - 1]);
        }
        return spread(times, amounts, timeline.interval());
    }

    /** Uneven volumes are summed into intervals that start at the first of them. */
    static Intervals ofVolumes(Timeline timeline) {
        double length = timeline.interval();
        if (timeline.isEven()) {
            return oneEach(timeline, length);
        }
        if (timeline.sampling() != Meaning.Sampling.EVENTS) {
            timeline.warn("The samples were summed into intervals of " + number(length)
                    + " s. An interval without a sample counts as 0.");
        }
        double start = timeline.time(0);
        int count = affordable(Math.floor((timeline.time(timeline.size() - 1) - start) / length + ROUNDING) + 1);
        double[] sums = new double[count];
        for (int at = 0; at < timeline.size(); at++) {
            sums[(int) ((timeline.time(at) - start) / length + ROUNDING)] += timeline.value(at);
        }
        return new Intervals(
                Vectors.map(sums, sum -> sum / length), Vectors.of(count, i -> start + i * length), length);
    }

    /**
     * Spreads amounts evenly over the times that they took, and cuts the flow into intervals.
     *
     * @param amounts at index i, what flowed between times i - 1 and i; NaN leaves that time out
     */
    static Intervals spread(double[] times, double[] amounts, double length) {
        DoubleStream.Builder rates = DoubleStream.builder();
        DoubleStream.Builder starts = DoubleStream.builder();
        for (int first = 0, last; first < times.length; first = last + 1) {
            last = first;
            while (last + 1 < times.length && !Double.isNaN(amounts[last + 1])) {
                last++;
            }
            int count = affordable(intervalsIn(times, first, last, length));
            double width = (times[last] - times[first]) / count;
            int at = first + 1;
            double now = times[first];
            for (int interval = 1; interval <= count; interval++) {
                double end = times[first] + interval * width;
                starts.add(now);
                double sum = 0;
                while (at <= last && (now < end - ROUNDING * width || interval == count)) {
                    double until = times[at] <= end + ROUNDING * width || interval == count ? times[at] : end;
                    sum += until == now ? 0 : amounts[at] * ((until - now) / (times[at] - times[at - 1]));
                    now = until;
                    at += until == times[at] ? 1 : 0;
                }
                rates.add(sum / (Math.abs(width / length - 1) < ROUNDING ? length : width));
            }
        }
        return new Intervals(rates.build().toArray(), starts.build().toArray(), length);
    }

    /** Polls that are each a little late keep one interval each, so that no burst is split between two. */
    private static double intervalsIn(double[] times, int first, int last, double length) {
        double[] lengths = IntStream.range(first, last)
                .mapToDouble(at -> (times[at + 1] - times[at]) / length)
                .toArray();
        return Arrays.stream(lengths).allMatch(Spacing::isWhole)
                ? Arrays.stream(lengths).map(Math::rint).sum()
                : Math.rint((times[last] - times[first]) / length);
    }

    private static Intervals oneEach(Timeline timeline, double seconds) {
        timeline.warnOfUnevenStamps();
        return new Intervals(
                Vectors.of(timeline.size(), at -> timeline.value(at) / seconds),
                Vectors.of(timeline.size(), timeline::time),
                timeline.interval());
    }

    static int affordable(double count) {
        if (count > MOST_INTERVALS) {
            throw new Refusal(
                    Refusal.Reason.TOO_LARGE,
                    "The samples span " + number(count) + " intervals, past the limit of " + number(MOST_INTERVALS)
                            + ". Give a longer interval, or check the first and the last timestamp.");
        }
        Work.reserve(BYTES_PER_INTERVAL * count);
        Work.spend(BYTES_PER_INTERVAL * count);
        return (int) count;
    }
}
