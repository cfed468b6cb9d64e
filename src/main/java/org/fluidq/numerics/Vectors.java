package org.fluidq.numerics;

import java.util.Arrays;
import java.util.List;

/** Arithmetic on plain arrays. Long sums run on four accumulators, which is both faster and more accurate than one. */
public final class Vectors {

    private Vectors() {}

    public static double[] of(List<Double> values) {
        return values.stream().mapToDouble(Double::doubleValue).toArray();
    }

    public static double[] filled(int length, double value) {
        double[] vector = new double[length];
        Arrays.fill(vector, value);
        return vector;
    }

    public static double sum(double[] values) {
        return sum(values, 0, values.length);
    }

    static double sum(double[] values, int first, int end) {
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
        double a = 0;
        double b = 0;
        double c = 0;
        double d = 0;
        int at = 0;
        for (; at + 3 < weights.length; at += 4) {
            a += weights[at] * values[at];
            b += weights[at + 1] * values[at + 1];
            c += weights[at + 2] * values[at + 2];
            d += weights[at + 3] * values[at + 3];
        }
        for (; at < weights.length; at++) {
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
        double[] selected = new double[indices.length];
        Arrays.setAll(selected, at -> values[indices[at]]);
        return selected;
    }
}
