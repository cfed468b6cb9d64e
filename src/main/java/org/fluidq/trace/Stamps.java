package org.fluidq.trace;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Comparator;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** When each sample was taken, in seconds from any origin. */
public final class Stamps {

    /** Enough to keep any real interval, and few enough to make 0.3 - 0.2 equal 0.1. */
    private static final MathContext STEP_DIGITS = new MathContext(9);

    private final double[] seconds;
    private final @Nullable String assumedUnit;

    /**
     * Takes over the array.
     *
     * @param assumedUnit the unit in which bare numbers were read, or null if the export leaves no doubt
     */
    public Stamps(double[] seconds, @Nullable String assumedUnit) {
        this.seconds = seconds;
        this.assumedUnit = assumedUnit;
    }

    /** Stamps counted from 1970. They keep their microseconds: a double of that size holds nothing finer. */
    public static Stamps sinceEpoch(double[] ticks, double ticksPerSecond) {
        return new Stamps(
                Arrays.stream(ticks)
                        .map(tick -> Math.rint((tick - ticks[0]) / ticksPerSecond * 1e6) / 1e6)
                        .toArray(),
                null);
    }

    /** The median time between neighbouring stamps that differ. Empty if none do. */
    public OptionalDouble step() {
        double[] sorted = Arrays.stream(seconds).sorted().toArray();
        double[] steps = IntStream.range(1, sorted.length)
                .mapToDouble(i -> sorted[i] - sorted[i - 1])
                .filter(step -> step > 0)
                .sorted()
                .toArray();
        return steps.length == 0
                ? OptionalDouble.empty()
                : OptionalDouble.of(BigDecimal.valueOf(steps[(steps.length - 1) / 2])
                        .round(STEP_DIGITS)
                        .doubleValue());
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

    double between(int earlier, int later) {
        return seconds[later] - seconds[earlier];
    }

    @Nullable
    String assumedUnit() {
        return assumedUnit;
    }
}
