package org.fluidq.trace;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.fluidq.model.Refusal;
import org.fluidq.numerics.PublicApi;
import org.fluidq.numerics.Vectors;
import org.fluidq.numerics.Work;
import org.jspecify.annotations.Nullable;

/** Measured traffic: a rate, in fluid per second, for each of some consecutive intervals of one length. */
@PublicApi
public final class Trace {

    private static final int BYTES_PER_SAMPLE = 64;
    private static final int OPERATIONS_PER_SAMPLE = 200;

    /** Rates or volumes that rise at this share of their steps, or more, were probably a counter. */
    private static final double COUNTER_LIKE = 0.95;

    private static final int FEWEST_TO_JUDGE = 20;

    /** Of an interval: stamps this close are the same. */
    private static final double SAME_STAMP = 0.02;

    private final double[] rates;
    private final double[] times;
    private final double interval;
    private final double origin;
    private final @Nullable String unit;
    private final DoubleSummaryStatistics statistics = new DoubleSummaryStatistics();
    private final List<String> warnings;

    private Trace(Intervals intervals, double origin, @Nullable String unit, List<String> warnings) {
        rates = intervals.rates();
        times = intervals.times();
        interval = intervals.length();
        this.origin = origin;
        this.unit = unit;
        this.warnings = List.copyOf(warnings);
        for (double rate : rates) {
            statistics.accept(rate);
        }
    }

    /**
     * Puts samples in time order and turns them into rates.
     *
     * @param interval the seconds between samples, or null to take them from the stamps
     */
    public static Trace of(Samples samples, SampleKind kind, @Nullable Double interval) {
        return of(samples, new ReadingOptions(kind, interval, null));
    }

    /** Puts samples in time order and turns them into rates. */
    public static Trace of(Samples samples, ReadingOptions options) {
        Work.reserve((double) BYTES_PER_SAMPLE * samples.size());
        Work.spend((double) OPERATIONS_PER_SAMPLE * samples.size());
        Timeline timeline = new Timeline(samples, options);
        if (options.counterBits() != null && timeline.kind() != SampleKind.COUNTER) {
            throw Refusal.invalid("counterBits", "is for counters; give kind=counter, or leave it out");
        }
        Intervals intervals = switch (timeline.kind()) {
            case RATE -> Intervals.ofRates(timeline);
            case VOLUME -> Intervals.ofVolumes(timeline);
            case COUNTER -> Counter.intervals(timeline, options);
        };
        List<String> warnings = new ArrayList<>(timeline.warnings());
        if (timeline.kind() != SampleKind.COUNTER && looksLikeCounter(intervals.rates())) {
            warnings.add("The values hardly ever fall. If they are a running total, give kind=counter.");
        }
        Trace trace = new Trace(intervals, timeline.origin(), samples.meaning().unit(), warnings);
        if (trace.samples() == 0 && options.interval() != null) {
            throw Refusal.invalid("interval", "is longer than the time that the samples span; give a shorter one");
        }
        if (!(trace.peakRate() > 0)) {
            throw Samples.refusal("The trace carries no traffic, so there is nothing to fit. Check column and kind.");
        }
        if (!options.inBits()) {
            return trace;
        }
        double factor = InBits.factor(samples, timeline.kind(), options.bitsPerValue(), warnings::add);
        double[] bits = Vectors.map(intervals.rates(), rate -> factor * rate);
        return new Trace(
                new Intervals(bits, intervals.times(), intervals.length()), timeline.origin(), "bit/s", warnings);
    }

    /** Whether values rise at nearly all of their steps, of which there are enough to tell. */
    public static boolean looksLikeCounter(double[] values) {
        long rises = IntStream.range(1, values.length)
                .filter(i -> values[i] > values[i - 1])
                .count();
        long falls = IntStream.range(1, values.length)
                .filter(i -> values[i] < values[i - 1])
                .count();
        return rises >= FEWEST_TO_JUDGE && rises >= COUNTER_LIKE * (rises + falls);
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

    /** As carriers bill: the highest rate once the top 5% of the samples are dropped. */
    public double percentile95() {
        double[] sorted = rates.clone();
        Arrays.sort(sorted);
        return sorted[sorted.length - 1 - sorted.length / 20];
    }

    /** Of the rates, such as {@code bit/s}, if the export names one. */
    public @Nullable String unit() {
        return unit;
    }

    public double rate(int sample) {
        return rates[sample];
    }

    /** In seconds from the first sample, gaps included. */
    public double time(int sample) {
        return times[sample] - times[0];
    }

    /** When the first sample was taken, if the stamps are dates. */
    public Optional<Instant> start() {
        return Double.isNaN(origin)
                ? Optional.empty()
                : Optional.of(Instant.ofEpochMilli(Math.round((origin + times[0]) * 1e3)));
    }

    /** What was irregular in the samples, and what was done about it. */
    public List<String> warnings() {
        return warnings;
    }

    /** This trace with each rate multiplied by a factor that depends on its {@link #time}. */
    public Trace scaled(DoubleUnaryOperator factorAt) {
        Work.reserve((double) Double.BYTES * samples());
        return withRates(Vectors.of(samples(), sample -> rates[sample] * factorAt.applyAsDouble(time(sample))));
    }

    /** This trace with the busier half of its fluid raised by a share, up to the peak, at the cost of the other half. */
    public Trace burstier(double share) {
        double[] sorted = rates.clone();
        Arrays.sort(sorted);
        int middle = 0;
        for (double below = 0; below + sorted[middle] < statistics.getSum() / 2; middle++) {
            below += sorted[middle];
        }
        double pivot = sorted[middle];
        double quiet = Arrays.stream(rates).filter(rate -> rate < pivot).sum();
        DoubleUnaryOperator raised = rate -> Math.min(peakRate(), rate * (1 + share));
        double added = Arrays.stream(rates)
                .filter(rate -> rate >= pivot)
                .map(rate -> raised.applyAsDouble(rate) - rate)
                .sum();
        if (added >= quiet) {
            return this;
        }
        return withRates(
                Vectors.map(rates, rate -> rate < pivot ? rate * (1 - added / quiet) : raised.applyAsDouble(rate)));
    }

    /** This trace with the rates of other samples in the place of its own. */
    public Trace resampled(int[] samples) {
        return withConsecutive(Arrays.stream(samples).mapToDouble(this::rate).toArray());
    }

    /** Takes over the array, whose samples have no gaps and no dates. */
    Trace withConsecutive(double[] others) {
        double[] consecutive = Vectors.of(others.length, sample -> sample * interval);
        return new Trace(new Intervals(others, consecutive, interval), Double.NaN, unit, List.of());
    }

    /** The sum of two traces, at the stamps that they share. Empty if their units or their intervals differ. */
    public Optional<Trace> plus(Trace other) {
        if (!Objects.equals(unit, other.unit)
                || Math.abs(interval - other.interval) > SAME_STAMP * interval
                || Double.isNaN(origin) != Double.isNaN(other.origin)) {
            return Optional.empty();
        }
        double shift = Double.isNaN(origin) ? 0 : other.origin - origin;
        DoubleStream.Builder sums = DoubleStream.builder();
        DoubleStream.Builder shared = DoubleStream.builder();
        int mine = 0;
        int theirs = 0;
        while (mine < samples() && theirs < other.samples()) {
            double lead = (other.times[theirs] + shift - times[mine]) / interval;
            if (Math.abs(lead) <= SAME_STAMP) {
                sums.add(rates[mine] + other.rates[theirs]);
                shared.add(times[mine]);
            }
            mine += lead >= -SAME_STAMP ? 1 : 0;
            theirs += lead <= SAME_STAMP ? 1 : 0;
        }
        Intervals sum = new Intervals(sums.build().toArray(), shared.build().toArray(), interval);
        return Optional.of(new Trace(sum, origin, unit, List.of())).filter(total -> total.peakRate() > 0);
    }

    /** Takes over the array. */
    Trace withRates(double[] others) {
        return new Trace(new Intervals(others, times, interval), origin, unit, warnings);
    }

    /** The array itself, which must not be changed. */
    double[] rates() {
        return rates;
    }
}
