package org.fluidq.api;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads the lists that a request asks about. */
public final class Inputs {

    private Inputs() {}

    /** A list that was left out counts as empty. */
    public static <T> List<T> orEmpty(@Nullable List<T> values) {
        return values == null ? List.of() : values;
    }

    /** Generated clients send [] for an optional list that was never set. */
    public static <T> @Nullable List<T> absentIfEmpty(@Nullable List<T> values) {
        return values == null || values.isEmpty() ? null : values;
    }
}
