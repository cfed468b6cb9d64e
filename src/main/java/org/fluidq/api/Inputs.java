package org.fluidq.api;

import static org.fluidq.model.Refusal.number;

import java.util.List;
import java.util.function.DoublePredicate;
import org.fluidq.model.Refusal;
import org.jspecify.annotations.Nullable;

/** Checks the lists that a request asks about. A list that was left out counts as empty. */
public final class Inputs {

    private Inputs() {}

    /** Levels, delays or times: 0 or more, and as large as a double allows. */
    public static List<Double> nonNegative(String field, @Nullable List<Double> values) {
        return checked(field, values, value -> value >= 0, "must be 0 or more");
    }

    public static List<Double> tailProbabilities(String field, @Nullable List<Double> values) {
        return checked(field, values, value -> value > 0 && value <= 1, "must be above 0 and at most 1");
    }

    public static <T> List<T> orEmpty(@Nullable List<T> values) {
        return values == null ? List.of() : values;
    }

    private static List<Double> checked(
            String field, @Nullable List<Double> values, DoublePredicate allowed, String rule) {
        List<Double> given = orEmpty(values);
        for (int i = 0; i < given.size(); i++) {
            if (!allowed.test(given.get(i))) {
                throw Refusal.invalid(field + "[" + i + "]", rule + ", but is " + number(given.get(i)));
            }
        }
        return given;
    }
}
