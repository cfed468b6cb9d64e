package org.fluidq.model;

import static org.fluidq.model.Refusal.number;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoublePredicate;
import org.fluidq.numerics.PublicApi;
import org.fluidq.numerics.SparseMatrix;

/** Range checks that name the field. None of them lets NaN through. */
@PublicApi
public final class Checks {

    /** Quantities stay between this and its reciprocal, so that their products and squares cannot overflow. */
    public static final double LARGEST = 1e60;

    static final double SMALLEST = 1e-60;

    /** How far from 1 probabilities may add up, as when thirds are typed to six places. */
    private static final double PROBABILITY_SLACK = 1e-5;

    private Checks() {}

    public static double positive(String field, double value) {
        if (!(value > 0)) {
            throw Refusal.invalid(field, "must be greater than 0, but is " + number(value));
        }
        return nonNegative(field, value);
    }

    /** Returns the value, with -0 as 0. */
    public static double nonNegative(String field, double value) {
        if (!(value >= 0)) {
            throw Refusal.invalid(field, "must be 0 or more, but is " + number(value));
        }
        if (!inRange(value)) {
            throw Refusal.invalid(field, "must lie between 1e-60 and 1e60, but is " + number(value) + "; change units");
        }
        return value + 0.0;
    }

    public static List<Double> nonNegative(String field, List<Double> values) {
        List<Double> checked = new ArrayList<>(values.size());
        for (double value : values) {
            checked.add(inRange(value) ? value + 0.0 : nonNegative(field + "[" + checked.size() + "]", value));
        }
        return List.copyOf(checked);
    }

    /** Returns levels or times at which to answer. Unlike a model's quantities, they may be of any finite size. */
    public static List<Double> positions(String field, List<Double> values) {
        requireEach(field, values, value -> value >= 0 && Double.isFinite(value), "must be finite and 0 or more");
        return values.stream().map(value -> value + 0.0).toList();
    }

    /** A probability that a target may name: neither 0 nor 1. */
    public static void bound(String field, double value) {
        if (!(value > 0 && value < 1)) {
            throw Refusal.invalid(field, "must be above 0 and below 1, but is " + number(value));
        }
    }

    /** Returns the tails at which to find quantiles. */
    public static List<Double> tails(List<Double> tails) {
        return tails("tailProbabilities", tails);
    }

    public static List<Double> tails(String field, List<Double> tails) {
        requireEach(field, tails, tail -> tail > 0 && tail <= 1, "must be above 0 and at most 1");
        return List.copyOf(tails);
    }

    /** Returns the probabilities, scaled to add up to 1. */
    public static List<Double> probabilities(String field, List<Double> values) {
        requireEach(field, values, value -> value >= 0, "must be 0 or more");
        double total = values.stream().mapToDouble(Double::doubleValue).sum();
        if (!(Math.abs(total - 1) <= PROBABILITY_SLACK)) {
            throw Refusal.invalid(field, "the probabilities must add up to 1, but add up to " + number(total));
        }
        return values.stream().map(value -> value / total + 0.0).toList();
    }

    static void atLeast(String field, int value, int least) {
        if (value < least) {
            throw Refusal.invalid(field, "must be " + least + " or more, but is " + value);
        }
    }

    static void length(String field, List<Double> values, int expected) {
        if (values.size() != expected) {
            throw Refusal.invalid(field, "must have " + expected + " entries, but has " + values.size());
        }
    }

    static void rates(String field, SparseMatrix matrix, int rows, int columns) {
        if (matrix.rows() != rows || matrix.columns() != columns) {
            throw Refusal.invalid(
                    field,
                    "must be %s by %s, but is %s by %s".formatted(rows, columns, matrix.rows(), matrix.columns()));
        }
        matrix.forEach((row, column, rate) -> {
            if (!inRange(rate)) {
                nonNegative(field + "[" + row + "][" + column + "]", rate);
            }
        });
    }

    static void offDiagonalRates(String field, SparseMatrix matrix, int size) {
        rates(field, matrix, size, size);
        matrix.forEach((row, column, rate) -> {
            if (row == column) {
                throw Refusal.invalid(
                        field + "[" + row + "][" + row + "]", "must be left out: the diagonal is implied");
            }
        });
    }

    private static void requireEach(String field, List<Double> values, DoublePredicate holds, String rule) {
        for (int i = 0; i < values.size(); i++) {
            if (!holds.test(values.get(i))) {
                throw Refusal.invalid(field + "[" + i + "]", rule + ", but is " + number(values.get(i)));
            }
        }
    }

    private static boolean inRange(double value) {
        return value == 0 || (value >= SMALLEST && value <= LARGEST);
    }
}
