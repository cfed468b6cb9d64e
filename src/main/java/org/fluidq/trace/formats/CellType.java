package org.fluidq.trace.formats;

import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.fluidq.trace.csv.DecimalMark;

/** What a cell appears to hold. */
enum CellType {
    NUMBER,
    /** A number with a unit. */
    QUANTITY,
    DATE,
    TIME_OF_DAY,
    TEXT,
    MISSING;

    private static final Set<String> NO_VALUE = Set.of(
            "",
            "-",
            "nan",
            "-nan",
            "na",
            "n/a",
            "#n/a",
            "null",
            "none",
            "undefined",
            "no data",
            "u",
            "nan(ind)",
            "-nan(ind)");

    /** Values that went wrong. They count as numbers, so that one is refused and never taken for a heading. */
    private static final Pattern BROKEN_NUMBER = Pattern.compile("(?i)[-+]?inf(inity)?|#[A-Z/0]+[!?]");

    static CellType of(String cell) {
        if (isMissing(cell)) {
            return MISSING;
        }
        if (!Double.isNaN(DecimalMark.parseEither(cell))
                || BROKEN_NUMBER.matcher(cell).matches()) {
            return NUMBER;
        }
        if (DateOrder.looksLikeDate(cell)) {
            return DATE;
        }
        if (DateOrder.looksLikeTimeOfDay(cell)) {
            return TIME_OF_DAY;
        }
        return Quantity.of(cell).unit().isEmpty() ? TEXT : QUANTITY;
    }

    static boolean isMissing(String cell) {
        return NO_VALUE.contains(cell.toLowerCase(Locale.ROOT));
    }

    /** Whether it is part of a sample, as headings and labels are not. */
    boolean isData() {
        return this != TEXT && this != MISSING;
    }
}
