package org.fluidq.trace.formats;

import java.util.List;
import java.util.regex.Pattern;
import org.fluidq.text.Unit;
import org.fluidq.trace.csv.DecimalMark;
import org.jspecify.annotations.Nullable;

/** PRTG's historic data. Each channel has a formatted column and a raw one. Its speeds are those with a unit of rate. */
final class Prtg extends TableFormat {

    private static final String RAW = "(RAW)";
    private static final Pattern NO_TOTAL = Pattern.compile("(?i)(?!.*(total|summe)).*");

    @Override
    public boolean recognises(Body body) {
        List<String> headings = body.layout().headings();
        return (headings.size() > 1 && headings.get(1).equals(headings.get(0) + RAW))
                || (headings.get(0).equals("Date Time") && headings.contains("Coverage"));
    }

    @Override
    List<Column> traffic(List<Column> candidates) {
        return Column.headed(candidates, NO_TOTAL).stream()
                .filter(column -> column.firstUnit().perSecond()
                        && !column.firstUnit().base().equals("%"))
                .toList();
    }

    @Override
    NumberColumn numbers(Column values, List<Column> all, @Nullable DecimalMark decimal) {
        return all.stream()
                .filter(other -> other.heading().equals(values.heading() + RAW))
                .findFirst()
                .<NumberColumn>map(raw -> new Formatted(values, decimal, raw))
                .orElseGet(() -> new NumberColumn(values, decimal));
    }

    /** A column whose raw twin repeats it in bytes and without formatting. */
    private static final class Formatted extends NumberColumn {

        /** A formatted value that rounding has moved by more than this share gives way to its twin. */
        private static final double COARSE = 0.01;

        private final Column twin;

        Formatted(Column column, @Nullable DecimalMark decimal, Column twin) {
            super(column, decimal);
            this.twin = twin;
        }

        /** A quiet link is shown as 0.02 Mbit/s, or as 0. */
        @Override
        double mended(int sample, double shown, DecimalMark mark) {
            double raw = raw(sample);
            double moved = Math.abs(raw - shown);
            return moved > COARSE * raw
                            && moved <= Quantity.of(column().cell(sample)).lastDigit(mark)
                    ? raw
                    : shown;
        }

        @Override
        boolean confirms(int sample, double number) {
            return Math.abs(number / raw(sample) - 1) < 0.1;
        }

        @Override
        boolean hasBinaryBytes() {
            return true;
        }

        /** The twin's value in the cell's own unit, or NaN if it has none. */
        private double raw(int sample) {
            return Unit.parse(Quantity.of(column().cell(sample)).unit(), true)
                    .map(unit -> DecimalMark.parseEither(twin.cell(sample))
                            * (unit.base().equals("bit") ? Byte.SIZE : 1)
                            / unit.convert(1))
                    .orElse(Double.NaN);
        }
    }
}
