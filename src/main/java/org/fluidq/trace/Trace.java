package org.fluidq.trace;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.fluidq.numerics.Work;
import org.jspecify.annotations.Nullable;

/** Measured traffic: a rate, in fluid per second, for each of some consecutive intervals of one length. */
public final class Trace {

    private static final int BYTES_PER_SAMPLE = 32;
    private static final int OPERATIONS_PER_SAMPLE = 100;

    /** Rates or volumes that rise at this share of their steps, or more, were probably a counter. */
    private static final double COUNTER_LIKE = 0.95;

    private static final int FEWEST_TO_JUDGE = 20;

    private final double[] rates;
    private final double interval;
    private final DoubleSummaryStatistics statistics;
    private final List<String> warnings;

    private Trace(double[] rates, double interval, List<String> warnings) {
        this.rates = rates;
        this.interval = interval;
        this.warnings = List.copyOf(warnings);
        statistics = Arrays.stream(rates).summaryStatistics();
        if (!(statistics.getMax() > 0)) {
            throw Samples.refusal("The trace carries no traffic, so there is nothing to fit. Check column and kind.");
        }
    }

    /**
     * Puts samples in time order and turns them into rates.
     *
     * @param interval the seconds between samples, or null to take them from the stamps
     */
    public static Trace of(Samples samples, SampleKind kind, @Nullable Double interval) {
        Work.reserve((double) BYTES_PER_SAMPLE * samples.size());
        Work.spend((double) OPERATIONS_PER_SAMPLE * samples.size());
        Timeline timeline = new Timeline(samples, interval);
        double[] rates = switch (kind) {
            case RATE -> valuesOver(timeline, 1);
            case VOLUME -> valuesOver(timeline, timeline.interval());
            case COUNTER -> counterRates(timeline);
        };
        List<String> warnings = new ArrayList<>(timeline.warnings());
        if (kind != SampleKind.COUNTER && looksLikeCounter(rates)) {
            warnings.add("The values hardly ever fall. If they are a running total, give kind=counter.");
        }
        return new Trace(rates, timeline.interval(), warnings);
    }

    public int samples() {
        return rates.length;
    }

    /** In seconds. */
    public double interval() {
        return interval;
    }

    public double meanRate() {
        return statistics.getAverage();
    }

    public double peakRate() {
        return statistics.getMax();
    }

    /** What was irregular in the samples, and what was done about it. */
    public List<String> warnings() {
        return warnings;
    }

    /** The array itself, which must not be changed. */
    double[] rates() {
        return rates;
    }

    private static double[] valuesOver(Timeline timeline, double seconds) {
        return IntStream.range(0, timeline.size())
                .mapToDouble(position -> timeline.value(position) / seconds)
                .toArray();
    }

    /**
     * A counter that falls is taken to have restarted from 0. One that sums several counters falls only part of the
     * way, and that reading of it would be a burst that never happened, so a reset may not set the peak.
     */
    private static double[] counterRates(Timeline timeline) {
        IntPredicate reset = position -> timeline.value(position) < timeline.value(position - 1);
        timeline.warn(
                "counter reset",
                reset,
                "The counter is taken to have restarted from 0, and the interval is left out if that would make it"
                        + " the busiest.");
        double peak = IntStream.range(1, timeline.size())
                .filter(reset.negate())
                .mapToDouble(position -> counterRate(timeline, position))
                .max()
                .orElse(0);
        return IntStream.range(1, timeline.size())
                .mapToDouble(position -> counterRate(timeline, position))
                .filter(rate -> rate <= peak)
                .toArray();
    }

    /** The increase over the time that really passed, so that a gap makes no burst. */
    private static double counterRate(Timeline timeline, int position) {
        double before = timeline.value(position - 1);
        double now = timeline.value(position);
        double intervals = timeline.intervalsBefore(position);
        return (now < before ? now : now - before) / (timeline.interval() * (intervals == 0 ? 1 : intervals));
    }

    private static boolean looksLikeCounter(double[] values) {
        long rises = IntStream.range(1, values.length)
                .filter(i -> values[i] > values[i - 1])
                .count();
        long falls = IntStream.range(1, values.length)
                .filter(i -> values[i] < values[i - 1])
                .count();
        return rises >= FEWEST_TO_JUDGE && rises >= COUNTER_LIKE * (rises + falls);
    }
}
