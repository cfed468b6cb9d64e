package org.fluidq.numerics;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Arithmetic on plain arrays. Long sums are halved until they are short, and those run on four accumulators. Added one
 * by one, many equal terms would all be rounded the same way.
 */
public final class Vectors {

    private static final int LONGEST_RUN = 64;

    private Vectors() {}

    public static double[] of(List<Double> values) {
        return of(values, Double::doubleValue);
    }

    public static <T> double[] of(List<T> items, ToDoubleFunction<? super T> entry) {
        return items.stream().mapToDouble(entry).toArray();
    }

    public static double[] of(int length, IntToDoubleFunction entries) {
        double[] vector = new double[length];
        Arrays.setAll(vector, entries);
        return vector;
    }

    public static double[] map(double[] values, DoubleUnaryOperator function) {
        return of(values.length, at -> function.applyAsDouble(values[at]));
    }

    public static double[] filled(int length, double value) {
        double[] vector = new double[length];
        Arrays.fill(vector, value);
        return vector;
    }

    public static double sum(double[] values) {
        return sum(values, 0, values.length);
    }

    public static double sum(double[] values, int first, int end) {
        if (end - first > LONGEST_RUN) {
            int middle = (first + end) >>> 1;
            return sum(values, first, middle) + sum(values, middle, end);
        }
        double a = 0;
        double b = 0;
        double c = 0;
        double d = 0;
        int at = first;
        for (; at + 3 < end; at += 4) {
            a += values[at];
            b += values[at + 1];
            c += values[at + 2];
            d += values[at + 3];
        }
        for (; at < end; at++) {
            a += values[at];
        }
        return (a + b) + (c + d);
    }

    /** The sum of products over the length of {@code weights}; {@code values} may be longer. */
    public static double dot(double[] weights, double[] values) {
        return dot(weights, values, 0, weights.length);
    }

    private static double dot(double[] weights, double[] values, int first, int end) {
        if (end - first > LONGEST_RUN) {
            int middle = (first + end) >>> 1;
            return dot(weights, values, first, middle) + dot(weights, values, middle, end);
        }
        double a = 0;
        double b = 0;
        double c = 0;
        double d = 0;
        int at = first;
        for (; at + 3 < end; at += 4) {
            a += weights[at] * values[at];
            b += weights[at + 1] * values[at + 1];
            c += weights[at + 2] * values[at + 2];
            d += weights[at + 3] * values[at + 3];
        }
        for (; at < end; at++) {
            a += weights[at] * values[at];
        }
        return (a + b) + (c + d);
    }

    /** Adds a multiple of {@code values} to {@code sum}, over the length of {@code sum}. */
    public static void addTo(double[] sum, double multiple, double[] values) {
        for (int at = 0; at < sum.length; at++) {
            sum[at] += multiple * values[at];
        }
    }

    /** The largest value, or 0 if none is larger. */
    public static double max(double[] values) {
        double largest = 0;
        for (double value : values) {
            largest = Math.max(largest, value);
        }
        return largest;
    }

    /** The entries with the given indices, in the given order. */
    public static double[] select(double[] values, int[] indices) {
        return of(indices.length, at -> values[indices[at]]);
    }

    public static int[] select(int[] values, int[] indices) {
        return Arrays.stream(indices).map(at -> values[at]).toArray();
    }

    /** The indices of the entries that meet a condition, in rising order. */
    public static int[] indicesWhere(double[] values, DoublePredicate condition) {
        return indicesWhere(values.length, at -> condition.test(values[at]));
    }

    /** The indices below a length that meet a condition, in rising order. */
    public static int[] indicesWhere(int length, IntPredicate condition) {
        return IntStream.range(0, length).filter(condition).toArray();
    }
}
