package org.fluidq.trace.formats;

import java.util.HashMap;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import org.fluidq.model.Refusal;
import org.fluidq.numerics.Work;
import org.fluidq.text.Unit;
import org.fluidq.trace.Meaning;
import org.fluidq.trace.SampleKind;
import org.fluidq.trace.csv.DecimalMark;
import org.jspecify.annotations.Nullable;

/** Reads a column of numbers, all with one decimal mark. A single cell such as 0,5 or 12.75 settles which. */
class NumberColumn {

    private static final String REMEDY = "Give decimal=point or decimal=comma.";

    /** Numbers in a unit without a prefix, with NaN where a cell has no value. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Numbers(double[] values, Unit unit) {}

    private final Column column;
    private @Nullable DecimalMark settled;
    private @Nullable Refusal unsettled;
    private @Nullable String guess;

    /**
     * Reads nothing yet.
     *
     * @param given null to tell the mark from the numbers
     */
    NumberColumn(Column column, @Nullable DecimalMark given) {
        this.column = column;
        settled = given;
    }

    Column column() {
        return column;
    }

    /** Reads some of the samples, whose units may differ only in their prefixes. A 0 needs none. */
    Numbers read(int[] samples, Consumer<String> warnings) {
        DecimalMark mark = mark(warnings);
        Work.reserve((double) Double.BYTES * samples.length);
        double[] values = new double[samples.length];
        Map<String, Unit> units = new HashMap<>();
        int first = -1;
        Unit common = Unit.NONE;
        for (int i = 0; i < samples.length; i++) {
            Work.spend(Column.OPERATIONS_PER_CELL);
            int sample = samples[i];
            Quantity quantity = Quantity.of(column.cell(sample));
            values[i] = mark.parse(quantity.number());
            if (Double.isNaN(values[i]) && !CellType.isMissing(column.cell(sample))) {
                throw unreadable(sample, mark);
            }
            values[i] = mended(sample, values[i], mark);
            if (values[i] != 0 && !Double.isNaN(values[i])) {
                Unit unit = units.computeIfAbsent(quantity.unit(), text -> unit(sample));
                if (first < 0) {
                    first = sample;
                    common = unit;
                } else if (!unit.isLike(common)) {
                    throw column.refusal(
                            sample,
                            "is not in the unit of " + Table.quote(column.cell(first)) + " at " + column.place(first)
                                    + ". Write the column in one unit.");
                }
                values[i] = unit.convert(values[i]);
            }
        }
        settleDoubts(units, first, warnings);
        return new Numbers(values, common);
    }

    /** The value to use for a cell that shows this number, in the cell's own unit. */
    double mended(int sample, double shown, DecimalMark mark) {
        return shown;
    }

    /** Whether the rest of the table shows that a cell, which both marks can read, means this number. */
    boolean confirms(int sample, double number) {
        return false;
    }

    /** Whether every prefix of bytes is known to mean 1024s. */
    boolean hasBinaryBytes() {
        return false;
    }

    private Unit unit(int sample) {
        String text = Quantity.of(column.cell(sample)).unit();
        return text.isEmpty()
                ? Unit.NONE
                : Unit.parse(text, hasBinaryBytes())
                        .orElseThrow(() -> column.refusal(
                                sample, "is not in bits, bytes or packets. Export the values without their unit."));
    }

    private void settleDoubts(Map<String, Unit> units, int first, Consumer<String> warnings) {
        if (units.size() == 1 && unit(first).factor() == 1e-3) {
            throw column.refusal(first, "may be in thousandths or in millions. Write M for mega.");
        }
        if (!hasBinaryBytes() && units.keySet().stream().anyMatch(text -> text.matches("KB(/.*|p?s)?"))) {
            warnings.accept("KB was read as 1000 bytes. If the tool means 1024, the rates are a few percent low.");
        }
    }

    /** One mark holds for all series in the column, so it is found once. */
    private synchronized DecimalMark mark(Consumer<String> warnings) {
        if (unsettled != null) {
            throw unsettled;
        }
        if (settled == null) {
            settled = findMark();
        }
        if (guess != null) {
            warnings.accept(guess);
        }
        return settled;
    }

    private String number(int sample) {
        return Quantity.of(column.cell(sample)).number();
    }

    private boolean reads(DecimalMark mark, int sample) {
        Work.spend(Column.OPERATIONS_PER_CELL);
        return !Double.isNaN(mark.parse(number(sample)));
    }

    private DecimalMark findMark() {
        IntPredicate marked = sample ->
                column.cell(sample).contains(".") || column.cell(sample).contains(",");
        OptionalInt decisive = column.first(
                marked.and(sample -> reads(DecimalMark.POINT, sample) != reads(DecimalMark.COMMA, sample)));
        if (decisive.isPresent()) {
            return reads(DecimalMark.POINT, decisive.getAsInt()) ? DecimalMark.POINT : DecimalMark.COMMA;
        }
        OptionalInt ambiguous = column.first(marked.and(sample -> reads(DecimalMark.POINT, sample)));
        if (ambiguous.isEmpty()) {
            return DecimalMark.POINT;
        }
        for (DecimalMark mark : DecimalMark.values()) {
            if (confirms(ambiguous.getAsInt(), mark.parse(number(ambiguous.getAsInt())))) {
                return mark;
            }
        }
        boolean someAreWhole = column.first(marked.negate().and(sample -> reads(DecimalMark.POINT, sample)))
                .isPresent();
        return markByCustom(ambiguous.getAsInt(), someAreWhole);
    }

    /**
     * Every mark in the column has three digits after it, as in 1.234. A point between commas is a decimal point.
     * Elsewhere, whole numbers among the rest suggest grouped thousands, and so does a comma without semicolons.
     */
    private DecimalMark markByCustom(int sample, boolean someAreWhole) {
        char separator = column.table().separator();
        boolean point = column.cell(sample).contains(".");
        if (point && (separator == ',' || separator == ' ')) {
            return DecimalMark.POINT;
        }
        if (someAreWhole || (!point && separator != ';')) {
            unsettled = column.refusal(
                    sample, "may have three decimals or grouped thousands, and no other cell says which. " + REMEDY);
            throw unsettled;
        }
        guess = "At " + column.place(sample) + ", " + Table.quote(column.cell(sample))
                + " was read with three decimals, as was the whole column. If the mark groups thousands, give decimal="
                + (point ? "comma." : "point.");
        return point ? DecimalMark.POINT : DecimalMark.COMMA;
    }

    private Refusal unreadable(int sample, DecimalMark mark) {
        if (Double.isNaN(DecimalMark.parseEither(number(sample)))) {
            return column.refusal(sample, "is not a finite number. Write it in the digits 0 to 9, or empty the cell.");
        }
        return column.refusal(
                sample,
                "cannot be read with the decimal " + (mark == DecimalMark.POINT ? "point" : "comma")
                        + " that holds for the column. Write all its numbers in one way.");
    }

    static Meaning meaningOf(Unit unit) {
        if (unit.base().isEmpty()) {
            return Meaning.UNKNOWN;
        }
        String ofRate = unit.base().equals("%") ? "%" : unit.base() + "/s";
        return unit.perSecond() ? Meaning.of(SampleKind.RATE, ofRate) : Meaning.ofAmounts(ofRate);
    }
}
