package org.fluidq.trace;

import static org.fluidq.model.Refusal.number;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.fluidq.model.Checks;
import org.fluidq.model.Refusal;
import org.jspecify.annotations.Nullable;

/** The samples that have a value, in time order, with the sampling interval and a warning for each irregularity. */
final class Timeline {

    /** Neighbours this many intervals apart, or more, have a gap between them; less is jitter. */
    private static final double GAP = 1.5;

    private static final double CROWDED = 0.5;
    private static final double INTERVAL_SLACK = 0.01;
    private static final double STAMP_ROUNDING = 1e-6;

    private final Samples samples;
    private final @Nullable Stamps stamps;
    private final int[] order;
    private final OptionalDouble step;
    private final double interval;
    private final List<String> warnings;

    Timeline(Samples samples, @Nullable Double givenInterval) {
        this.samples = samples;
        stamps = samples.stamps();
        order = (stamps == null ? IntStream.range(0, samples.size()) : Arrays.stream(stamps.order()))
                .filter(index -> !Double.isNaN(samples.value(index)))
                .toArray();
        if (order.length < 2) {
            throw Samples.refusal("A trace needs 2 samples with a value or more, but this has " + order.length + ".");
        }
        warnings = new ArrayList<>(samples.warnings());
        step = stamps == null ? OptionalDouble.empty() : stamps.step();
        interval = givenInterval == null ? intervalOfStamps() : checked(givenInterval);
        warnOfMissingValues();
        if (stamps != null) {
            warnOfUnevenStamps();
        }
    }

    int size() {
        return order.length;
    }

    double value(int position) {
        return samples.value(order[position]);
    }

    double interval() {
        return interval;
    }

    /** The time since the sample before, in intervals: 0 for a repeated stamp. */
    double intervalsBefore(int position) {
        if (stamps == null) {
            return order[position] - order[position - 1];
        }
        double intervals = stamps.between(order[position - 1], order[position]) / step.orElse(interval);
        return Math.abs(intervals - 1) < STAMP_ROUNDING ? 1 : intervals;
    }

    List<String> warnings() {
        return List.copyOf(warnings);
    }

    /** Warns of the samples, from the second on, that have some fault. */
    void warn(String fault, IntPredicate atPosition, String consequence) {
        int[] found = IntStream.range(1, order.length)
                .filter(atPosition)
                .map(position -> order[position])
                .toArray();
        warn(fault, found, consequence);
    }

    private void warn(String fault, int[] indices, String consequence) {
        if (indices.length > 0) {
            String count =
                    indices.length == 1 ? "1 " + fault + ", at" : indices.length + " " + fault + "s, the first at";
            warnings.add("Found " + count + " " + samples.place(indices[0]) + ". " + consequence);
        }
    }

    private double intervalOfStamps() {
        if (stamps == null || step.isEmpty()) {
            throw Refusal.invalid(
                    "interval",
                    "is required, as the samples have " + (stamps == null ? "no timestamps" : "one and the same stamp")
                            + ": give the seconds between samples, such as interval=60");
        }
        if (stamps.assumedUnit() != null) {
            warnings.add("The times are bare numbers and were read as " + stamps.assumedUnit()
                    + ", which makes the interval " + number(step.getAsDouble()) + " s. If it is not, give interval.");
        }
        return step.getAsDouble();
    }

    private double checked(double given) {
        Checks.positive("interval", given);
        boolean stampsDecide = stamps != null && stamps.assumedUnit() == null;
        if (stampsDecide && Math.abs(step.orElse(given) - given) > INTERVAL_SLACK * given) {
            throw Refusal.invalid(
                    "interval",
                    "is " + number(given) + ", but the timestamps are " + number(step.getAsDouble())
                            + " s apart; leave it out, or remove the timestamps");
        }
        return given;
    }

    private void warnOfMissingValues() {
        int[] missing = IntStream.range(0, samples.size())
                .filter(index -> Double.isNaN(samples.value(index)))
                .toArray();
        warn("missing value", missing, "A sample that is empty or NaN is left out, not taken as 0.");
    }

    private void warnOfUnevenStamps() {
        warn(
                "gap",
                position -> intervalsBefore(position) >= GAP,
                "The samples on either side are taken as consecutive.");
        IntPredicate repeated = position -> position < size() && position > 0 && intervalsBefore(position) == 0;
        long sharing = IntStream.range(0, size())
                .filter(position -> repeated.test(position) || repeated.test(position + 1))
                .count();
        warn(
                "repeated timestamp",
                repeated,
                "The " + sharing + " samples that share a stamp are all kept, in file order."
                        + (2 * sharing > size()
                                ? " So many suggest several series in one file, or stamps that were rounded:"
                                        + " the fit is wrong in either case."
                                : ""));
        warn(
                "early sample",
                position -> intervalsBefore(position) > 0 && intervalsBefore(position) < CROWDED,
                "A sample that comes within half an interval of the last still counts as a whole interval.");
    }
}
