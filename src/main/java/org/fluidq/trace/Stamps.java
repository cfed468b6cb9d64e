package org.fluidq.trace;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Comparator;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.fluidq.numerics.PublicApi;
import org.fluidq.numerics.Vectors;
import org.jspecify.annotations.Nullable;

/** When each sample was taken, in seconds from any origin. */
@PublicApi
public final class Stamps {

    /** Enough to keep any real interval, and few enough to make 0.3 - 0.2 equal 0.1. */
    private static final MathContext STEP_DIGITS = new MathContext(9);

    private static final double HOUR = 3600;

    private final double[] seconds;
    private final @Nullable String assumedUnit;
    private final double origin;

    /**
     * Takes over the array.
     *
     * @param assumedUnit the unit in which bare numbers were read, or null if the export leaves no doubt
     */
    public Stamps(double[] seconds, @Nullable String assumedUnit) {
        this(seconds, assumedUnit, Double.NaN);
    }

    private Stamps(double[] seconds, @Nullable String assumedUnit, double origin) {
        this.seconds = seconds;
        this.assumedUnit = assumedUnit;
        this.origin = origin;
    }

    /** Stamps counted from 1970. They keep their microseconds: a double of that size holds nothing finer. */
    public static Stamps sinceEpoch(double[] ticks, double ticksPerSecond) {
        return new Stamps(
                Vectors.map(ticks, tick -> Math.rint((tick - ticks[0]) / ticksPerSecond * 1e6) / 1e6),
                null,
                ticks.length == 0 ? Double.NaN : ticks[0] / ticksPerSecond);
    }

    /** The same stamps, whose 0 is this second since 1970. */
    public Stamps countedFrom(double epochSecond) {
        return new Stamps(seconds, assumedUnit, epochSecond);
    }

    /** The stamps of some of the samples. */
    public Stamps only(int[] indices) {
        return new Stamps(Arrays.stream(indices).mapToDouble(this::at).toArray(), assumedUnit, origin);
    }

    public double at(int index) {
        return seconds[index];
    }

    /** The median time between neighbouring stamps that differ. Empty if none do. */
    public OptionalDouble step() {
        double[] steps =
                Arrays.stream(steps()).filter(step -> step > 0).sorted().toArray();
        return steps.length == 0
                ? OptionalDouble.empty()
                : OptionalDouble.of(BigDecimal.valueOf(steps[(steps.length - 1) / 2])
                        .round(STEP_DIGITS)
                        .doubleValue());
    }

    /** The times between neighbouring stamps, in time order. */
    public double[] steps() {
        double[] sorted = seconds.clone();
        Arrays.sort(sorted);
        return IntStream.range(1, sorted.length)
                .mapToDouble(i -> sorted[i] - sorted[i - 1])
                .toArray();
    }

    /** Undoes the hour that local clocks repeat in autumn, known by a step back of an hour less one step. */
    Stamps withoutRepeatedHours() {
        double step = step().orElse(HOUR);
        double[] unfolded = seconds.clone();
        double direction = Math.signum(seconds[seconds.length - 1] - seconds[0]);
        double shift = 0;
        for (int i = 1; i < seconds.length && step < HOUR; i++) {
            if (Math.abs(direction * (seconds[i - 1] - seconds[i]) - (HOUR - step)) < step / 2) {
                shift += direction * HOUR;
            }
            unfolded[i] += shift;
        }
        return new Stamps(unfolded, assumedUnit, origin);
    }

    /** The samples' indices in time order, and in their own order among equal stamps. */
    int[] order() {
        IntStream indices = IntStream.range(0, seconds.length);
        if (IntStream.range(1, seconds.length).allMatch(i -> seconds[i - 1] <= seconds[i])) {
            return indices.toArray();
        }
        return indices.boxed()
                .sorted(Comparator.comparingDouble(index -> seconds[index]))
                .mapToInt(Integer::intValue)
                .toArray();
    }

    /** The second since 1970 from which they count, or NaN if they are no dates. */
    double origin() {
        return origin;
    }

    @Nullable
    String assumedUnit() {
        return assumedUnit;
    }
}
