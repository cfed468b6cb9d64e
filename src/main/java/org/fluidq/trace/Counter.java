package org.fluidq.trace;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.fluidq.numerics.Vectors;

/**
 * The readings of a running total, and the increase at each: what flowed since the reading before. The increases start
 * as plain differences, and are mended in place; one that cannot be known becomes NaN.
 */
final class Counter {

    /** A gap longer than both of these is left out: so long a stretch at one rate would water down the bursts. */
    private static final double LONG_GAP_SECONDS = 6 * 3600;

    private static final double LONG_GAP_STEPS = 100;

    private final Timeline timeline;
    private final int[] positions;
    private final double[] times;
    private final double step;
    private final double[] increases;

    /** @param positions of the readings in the timeline */
    Counter(Timeline timeline, int[] positions, double[] times, double step) {
        this.timeline = timeline;
        this.positions = positions;
        this.times = times;
        this.step = step;
        increases = new double[positions.length];
        for (int at = 1; at < increases.length; at++) {
            increases[at] = reading(at) - reading(at - 1);
        }
    }

    static Intervals intervals(Timeline timeline, ReadingOptions options) {
        timeline.warn(
                "gap",
                position -> timeline.isEven() && timeline.stepsBefore(position) >= Spacing.GAP,
                "The increase is spread over the time that it took.");
        Counter counter = Scrapes.find(timeline).orElseGet(() -> asPolled(timeline));
        Falls.mend(counter, options.counterBits());
        Standstills.mend(counter);
        counter.leaveOutLongGaps();
        if (timeline.sampling().isQueried()) {
            timeline.warn("query_range repeats a counter's last sample, and not every step shows it, so bursts may"
                    + " come out too high. It is safer to query rate(x[1m]), with a window of four scrapes or more, and"
                    + " leave out kind. For a total, query sum(rate(x[1m])), never the sum of the counters.");
        }
        return Intervals.spread(
                counter.times, counter.increases, options.interval() == null ? counter.step : timeline.interval());
    }

    /** A reading that repeats the stamp before it is a copy, or else took a step that the stamps do not show. */
    private static Counter asPolled(Timeline timeline) {
        timeline.warn(
                "repeated timestamp",
                position -> timeline.stepsBefore(position) == 0,
                "A reading that differs from the one before is taken to be an interval later.");
        int[] positions = Vectors.indicesWhere(
                timeline.size(),
                at -> at == 0 || timeline.stepsBefore(at) > 0 || timeline.value(at) != timeline.value(at - 1));
        double[] times = new double[positions.length];
        double hidden = 0;
        for (int at = 0; at < times.length; at++) {
            hidden += at > 0 && timeline.stepsBefore(positions[at]) == 0 ? timeline.step() : 0;
            times[at] = timeline.time(positions[at]) + hidden;
        }
        return new Counter(timeline, positions, times, timeline.step());
    }

    Timeline timeline() {
        return timeline;
    }

    /** The usual time between readings. */
    double step() {
        return step;
    }

    int size() {
        return positions.length;
    }

    /** The readings that have an increase. */
    IntStream steps() {
        return IntStream.range(1, size());
    }

    double reading(int at) {
        return timeline.value(positions[at]);
    }

    double increase(int at) {
        return increases[at];
    }

    void setIncrease(int at, double increase) {
        increases[at] = increase;
    }

    /** The time that the increases from first to last took. */
    double seconds(int first, int last) {
        return times[last] - times[first - 1];
    }

    double seconds(int at) {
        return seconds(at, at);
    }

    double rate(int at) {
        return increases[at] / seconds(at);
    }

    /** Adds an amount to the increases from first to last, each by its share of the time. */
    void spread(double amount, int first, int last) {
        for (int at = first; at <= last; at++) {
            increases[at] += amount * (seconds(at) / seconds(first, last));
        }
    }

    void leaveOut(int first, int last) {
        Arrays.fill(increases, first, last + 1, Double.NaN);
    }

    void warn(String fault, BitSet readings, String consequence) {
        BitSet found = new BitSet();
        readings.stream().forEach(at -> found.set(positions[at]));
        timeline.warn(fault, found::get, consequence);
    }

    private void leaveOutLongGaps() {
        BitSet gaps = new BitSet();
        steps().filter(at -> seconds(at) > Math.max(LONG_GAP_SECONDS, LONG_GAP_STEPS * step))
                .forEach(gaps::set);
        gaps.stream().forEach(at -> leaveOut(at, at));
        warn("long gap", gaps, "A gap of more than six hours and 100 intervals is left out, with its increase.");
    }
}
