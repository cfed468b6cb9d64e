package org.fluidq.api;

import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Turns a solver's results into the rows of an answer. */
public final class Rows {

    private Rows() {}

    public static <T, R> List<R> of(List<T> results, Function<T, R> toRow) {
        return results.stream().map(toRow).toList();
    }

    /** An error as an answer shows it: null where none is known, as in an approximation. */
    public static @Nullable Double error(@Nullable Double error) {
        return error != null && Double.isFinite(error) ? error : null;
    }

    /** Null if there are none, so that the field is left out. */
    public static <T, R> @Nullable List<R> orAbsent(List<T> results, Function<T, R> toRow) {
        return results.isEmpty() ? null : of(results, toRow);
    }
}
