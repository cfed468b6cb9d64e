package org.fluidq.trace.csv;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.fluidq.model.Refusal;
import org.fluidq.trace.Samples;
import org.jspecify.annotations.Nullable;

/** Reads one series from delimited text. */
public final class CsvSamples {

    private static final Pattern LONE_NUMBER = Pattern.compile("(?U)\\b\\d");

    private CsvSamples() {}

    /**
     * Finds the separator, the samples and their columns, and reads them.
     *
     * @param column the heading of the values, or their column's number from 1; null where only one column can be meant
     * @param decimalMark null to tell it from the numbers
     */
    public static Samples read(String text, @Nullable String column, @Nullable DecimalMark decimalMark) {
        Layout layout = new Layout(Table.of(text, separator(text, decimalMark)));
        List<Column> columns = layout.columns();
        ColumnChoice choice = ColumnChoice.of(columns, column);
        Column times = choice.times();
        Column values = choice.values();
        List<String> warnings = new ArrayList<>(layout.warnings());
        if (times == null) {
            warnings.addAll(samplesThatMayBeLost(values));
        }
        double[] numbers = NumberColumn.read(values, decimalMark, warnings::add);
        return new Samples(numbers, times == null ? null : TimeColumn.read(times, columns), values::place, warnings);
    }

    /** Without stamps, nothing tells a damaged first sample from a heading, or an empty one from a blank line. */
    private static List<String> samplesThatMayBeLost(Column values) {
        List<String> warnings = new ArrayList<>();
        if (!values.headings().isEmpty()
                && LONE_NUMBER.matcher(values.headings().get(0)).find()) {
            warnings.add("Above " + values.place(0) + ", "
                    + Table.quote(values.headings().get(0)) + " was taken for a heading, not a sample.");
        }
        values.first(sample -> sample > 0 && values.line(sample) > values.line(sample - 1) + 1)
                .ifPresent(sample -> warnings.add("Empty lines were skipped, the first above " + values.place(sample)
                        + ". If one stands for a sample without a value, write NaN there."));
        return warnings;
    }

    /** The separator that leaves the most of the first rows in cells that make sense. */
    private static char separator(String text, @Nullable DecimalMark decimalMark) {
        boolean decimalComma = decimalMark == DecimalMark.COMMA;
        char best = decimalComma ? ';' : ',';
        int bestScore = 0;
        for (char candidate : new char[] {',', ';', '\t', '|'}) {
            int score = decimalComma && candidate == ',' && !text.contains("\"") ? 0 : dataLength(text, candidate);
            if (score > bestScore) {
                best = candidate;
                bestScore = score;
            }
        }
        return best;
    }

    private static int dataLength(String text, char separator) {
        if (text.indexOf(separator) < 0) {
            return 0;
        }
        try {
            Table top = new Table(text, separator, Layout.ROWS_TO_JUDGE);
            return IntStream.range(0, top.rows())
                    .mapToObj(top::row)
                    .flatMap(List::stream)
                    .filter(cell -> CellType.of(cell).isData())
                    .mapToInt(cell -> cell.length() + 1)
                    .sum();
        } catch (Refusal refusal) {
            if (refusal.reason() != Refusal.Reason.INVALID_REQUEST) {
                throw refusal;
            }
            return 1; // It occurs, so it beats one that does not, and reading the whole text names the fault.
        }
    }
}
