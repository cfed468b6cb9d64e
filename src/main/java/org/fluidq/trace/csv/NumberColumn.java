package org.fluidq.trace.csv;

import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import org.fluidq.model.Refusal;
import org.jspecify.annotations.Nullable;

/** Reads a column of numbers, all with one decimal mark. A single cell such as 0,5 or 12.75 settles which. */
final class NumberColumn {

    private static final String REMEDY = "Give decimal=point or decimal=comma.";

    private NumberColumn() {}

    /** The numbers, with NaN where a cell has no value. */
    static double[] read(Column column, @Nullable DecimalMark given, Consumer<String> warnings) {
        DecimalMark mark = given != null ? given : findMark(column, warnings);
        return column.read(sample -> {
            String cell = column.cell(sample);
            double number = mark.parse(cell);
            if (Double.isNaN(number) && !CellType.isMissing(cell)) {
                throw unreadable(column, sample, mark);
            }
            return number;
        });
    }

    private static DecimalMark findMark(Column column, Consumer<String> warnings) {
        IntPredicate marked = sample ->
                column.cell(sample).contains(".") || column.cell(sample).contains(",");
        OptionalInt decisive = column.first(marked.and(sample ->
                reads(DecimalMark.POINT, column.cell(sample)) != reads(DecimalMark.COMMA, column.cell(sample))));
        if (decisive.isPresent()) {
            return reads(DecimalMark.POINT, column.cell(decisive.getAsInt())) ? DecimalMark.POINT : DecimalMark.COMMA;
        }
        OptionalInt ambiguous = column.first(marked.and(sample -> reads(DecimalMark.POINT, column.cell(sample))));
        if (ambiguous.isEmpty()) {
            return DecimalMark.POINT;
        }
        boolean someAreWhole = column.first(
                        marked.negate().and(sample -> reads(DecimalMark.POINT, column.cell(sample))))
                .isPresent();
        return markByCustom(column, ambiguous.getAsInt(), someAreWhole, warnings);
    }

    /**
     * Every mark in the column has three digits after it, as in 1.234. A point between commas is a decimal point.
     * Elsewhere, whole numbers among the rest suggest grouped thousands, and so does a comma without semicolons.
     */
    private static DecimalMark markByCustom(
            Column column, int sample, boolean someAreWhole, Consumer<String> warnings) {
        char separator = column.table().separator();
        boolean point = column.cell(sample).contains(".");
        if (point && separator == ',') {
            return DecimalMark.POINT;
        }
        if (someAreWhole || (!point && separator != ';')) {
            throw column.refusal(
                    sample, "may have three decimals or grouped thousands, and no other cell says which. " + REMEDY);
        }
        warnings.accept("At " + column.place(sample) + ", " + Table.quote(column.cell(sample))
                + " was read with three decimals, as was the whole column. If the mark groups thousands, give decimal="
                + (point ? "comma." : "point."));
        return point ? DecimalMark.POINT : DecimalMark.COMMA;
    }

    private static boolean reads(DecimalMark mark, String cell) {
        return !Double.isNaN(mark.parse(cell));
    }

    private static Refusal unreadable(Column column, int sample, DecimalMark mark) {
        if (Double.isNaN(DecimalMark.parseEither(column.cell(sample)))) {
            return column.refusal(
                    sample, "is not a finite number. Write it in the digits 0 to 9 without a unit, or empty the cell.");
        }
        return column.refusal(
                sample,
                "cannot be read with the decimal " + (mark == DecimalMark.POINT ? "point" : "comma")
                        + " that holds for the column. Write all its numbers in one way.");
    }
}
