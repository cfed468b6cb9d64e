package org.fluidq.trace;

import static org.fluidq.model.Refusal.number;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.fluidq.model.Refusal;
import org.fluidq.numerics.Vectors;
import org.jspecify.annotations.Nullable;

/** The samples that have a value, in time order, with the trace's interval and a warning for each irregularity. */
final class Timeline {

    private static final double EARLY = 0.5;
    private static final double INTERVAL_SLACK = 0.01;

    /** So many equal gaps in a row are no lost samples, but a coarser part of the export. */
    private static final int COARSER_PART = 12;

    private final Samples samples;
    private final ReadingOptions options;
    private final List<String> warnings;
    private final SampleKind kind;
    private final int[] order;
    private final double[] times;

    private double origin = Double.NaN;
    private double step;
    private double interval;
    private boolean padded;
    private boolean paddingOverruled;
    private boolean even = true;

    Timeline(Samples samples, ReadingOptions options) {
        this.samples = samples;
        this.options = options;
        warnings = new ArrayList<>(samples.warnings());
        kind = samples.meaning().settle(options.kind(), warnings::add);
        int[] valued = Vectors.indicesWhere(samples.size(), this::hasValue);
        if (valued.length < 2) {
            throw Samples.refusal("A trace needs 2 samples with a value or more, but this has " + valued.length + ".");
        }
        Stamps stamps = samples.stamps();
        if (stamps == null || stamps.only(valued).step().isEmpty()) {
            step = interval = requiredInterval(stamps == null ? "no timestamps" : "one and the same stamp");
            order = valued;
            times = Arrays.stream(order).mapToDouble(index -> index * step).toArray();
        } else {
            Stamps own = kind == SampleKind.COUNTER ? stamps.only(valued).withoutRepeatedHours() : stamps.only(valued);
            int[] sorted = own.order();
            order = Vectors.select(valued, sorted);
            times = Arrays.stream(sorted).mapToDouble(own::at).toArray();
            origin = stamps.origin();
            settleInterval(spacing(stamps, own), stamps.assumedUnit());
        }
        warnOfMissingValues();
    }

    SampleKind kind() {
        return kind;
    }

    Meaning.Sampling sampling() {
        return samples.meaning().sampling();
    }

    int size() {
        return order.length;
    }

    double value(int position) {
        return samples.value(order[position]);
    }

    /** In seconds from the origin. */
    double time(int position) {
        return times[position];
    }

    /** In seconds since 1970, or NaN. */
    double origin() {
        return origin;
    }

    /** The usual time between samples. */
    double step() {
        return step;
    }

    /** That of the trace, which differs from the step where samples are gathered into it. */
    double interval() {
        return interval;
    }

    /** Whether each sample stands for one interval. */
    boolean isEven() {
        return even;
    }

    /** The time since the sample before, in steps: 0 for a repeated stamp. */
    double stepsBefore(int position) {
        return (times[position] - times[position - 1]) / step;
    }

    List<String> warnings() {
        return List.copyOf(warnings);
    }

    void warn(String warning) {
        warnings.add(warning);
    }

    /** Warns of the samples, from the second on, that have some fault. */
    void warn(String fault, IntPredicate atPosition, String consequence) {
        warn(fault, IntStream.range(1, size()).filter(atPosition).map(position -> order[position]), consequence);
    }

    /** Says where even samples are taken as consecutive although their stamps are not. */
    void warnOfUnevenStamps() {
        if (kind == SampleKind.VOLUME && paddingOverruled) {
            warn(
                    "The values keep to a longer step than the rows, but each was taken as the volume of "
                            + number(step)
                            + " s, as interval says. If the empty rows are padding, that makes the rates too high: leave interval out.");
        } else if (kind == SampleKind.VOLUME) {
            requireOneResolution();
        }
        warn("gap", at -> stepsBefore(at) >= Spacing.GAP, "The samples on either side are taken as consecutive.");
        warn(
                "repeated timestamp",
                at -> stepsBefore(at) == 0,
                "Samples that share a stamp are all kept, in file order.");
        warn(
                "early sample",
                at -> stepsBefore(at) > 0 && stepsBefore(at) < EARLY,
                "A sample that comes within half an interval of the last still counts as a whole interval.");
    }

    private void warn(String fault, IntStream found, String consequence) {
        int[] indices = found.toArray();
        if (indices.length > 0) {
            String count =
                    indices.length == 1 ? "1 " + fault + ", at" : indices.length + " " + fault + "s, the first at";
            warnings.add("Found " + count + " " + samples.place(indices[0]) + ". " + consequence);
        }
    }

    private boolean hasValue(int index) {
        return !Double.isNaN(samples.value(index));
    }

    private double requiredInterval(String cause) {
        if (options.interval() == null) {
            throw Refusal.invalid(
                    "interval",
                    "is required, as the samples have " + cause
                            + ": give the seconds between samples, such as interval=60");
        }
        return options.interval();
    }

    /** Empty rows are lost samples, unless the values keep to a coarser step of their own: then they are padding. */
    private Spacing spacing(Stamps all, Stamps valued) {
        Spacing ofValues = Spacing.of(valued, valued.step().orElseThrow());
        double rowStep = size() == samples.size() ? ofValues.step() : all.step().orElseThrow();
        if (ofValues.step() < Spacing.GAP * rowStep) {
            return ofValues;
        }
        long closer = Arrays.stream(valued.steps())
                .filter(time -> time < 0.75 * ofValues.step())
                .count();
        boolean ownStep = ofValues.steps() >= 3 && closer <= 0.1 * ofValues.steps();
        padded = ownStep && !isGiven(rowStep);
        paddingOverruled = ownStep && !padded;
        return padded ? ofValues : Spacing.of(valued, rowStep);
    }

    private boolean isGiven(double seconds) {
        Double given = options.interval();
        return given != null && Math.abs(seconds - given) <= INTERVAL_SLACK * given;
    }

    private void settleInterval(Spacing spacing, @Nullable String assumedUnit) {
        Double given = options.interval();
        boolean events = sampling() == Meaning.Sampling.EVENTS;
        if (spacing.isCrowded() && !events && (given == null || kind != SampleKind.VOLUME)) {
            throw Samples.refusal("Many samples share a timestamp, as at " + samples.place(order[firstRepeat()])
                    + ". If the rows hold several series, name them in a column headed series. If they are events"
                    + " such as packets, give kind=volume and an interval to sum them into.");
        }
        step = spacing.step();
        interval = given == null ? step : given;
        even = !(events || spacing.isUneven() || spacing.isCrowded());
        if (!even
                && kind != SampleKind.COUNTER
                && (given == null || (kind == SampleKind.RATE && options.kind() == null))) {
            throw Refusal.invalid(
                    given == null ? "interval" : "kind",
                    "is required, as the samples are not evenly timed. To sum packets or other events by the second,"
                            + " give kind=volume&interval=1"
                            + (events ? "" : "; to average rates, kind=rate and an interval"));
        }
        if (even && given != null && (isGiven(step) || (assumedUnit != null && spacing.isStrictlyEven()))) {
            renumber(given);
            return;
        }
        if (even && given != null) {
            requireRoomToGather(spacing);
            even = false;
        }
        if (assumedUnit != null) {
            warnings.add("The times are bare numbers and were read as " + assumedUnit
                    + (even ? ", which makes the interval " + number(step) + " s. If it is not, give interval." : "."));
        }
    }

    /** The user's interval overrules bare numbers, whose unit is a guess. */
    private void renumber(double given) {
        if (!isGiven(step)) {
            if (kind == SampleKind.VOLUME && step != Math.rint(step)) {
                warnings.add("The times are " + number(step) + " apart, but each row was taken as one interval of "
                        + number(given) + " s. To sum the rows instead, write their times as dates or epoch seconds.");
            }
            double scale = given / step;
            Arrays.setAll(times, position -> times[position] * scale);
            origin = Double.NaN;
        }
        step = given;
    }

    /** Even volumes can be summed only by whole numbers of them, or some intervals would get one more than others. */
    private void requireRoomToGather(Spacing spacing) {
        double each = interval / step;
        boolean fits = switch (kind) {
            case RATE -> false;
            case VOLUME ->
                each > 1 && (Math.abs(each - Math.rint(each)) <= INTERVAL_SLACK || !spacing.isStrictlyEven());
            case COUNTER -> each > 1 || !spacing.isStrictlyEven();
        };
        if (!fits) {
            throw Refusal.invalid(
                    "interval",
                    "is " + number(interval) + ", but the timestamps are " + number(step)
                            + " s apart; leave it out, or remove the timestamps");
        }
    }

    private int firstRepeat() {
        return IntStream.range(1, size())
                .filter(position -> times[position] == times[position - 1])
                .findFirst()
                .orElseThrow();
    }

    private void requireOneResolution() {
        int run = 0;
        for (int at = 2; at < size(); at++) {
            boolean sameGap = stepsBefore(at) >= Spacing.GAP && Math.abs(stepsBefore(at) - stepsBefore(at - 1)) < EARLY;
            boolean sameEarly = stepsBefore(at) > 0 && stepsBefore(at) <= EARLY && stepsBefore(at - 1) <= EARLY;
            run = sameGap || sameEarly ? run + 1 : 0;
            if (run == COARSER_PART) {
                throw Samples.refusal("At " + samples.place(order[at - run]) + ", the samples are "
                        + number(stepsBefore(at) * step) + " s apart, and elsewhere " + number(step)
                        + " s, so their volumes cannot be compared. Export a range that has one step.");
            }
        }
    }

    private void warnOfMissingValues() {
        warn(
                "missing value",
                IntStream.range(0, samples.size()).filter(index -> !hasValue(index)),
                padded
                        ? "The values are " + number(step) + " s apart, so the empty rows between them were skipped."
                        : "A sample that is empty or NaN is left out, not taken as 0.");
    }
}
