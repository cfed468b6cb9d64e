package org.fluidq.trace.formats;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.fluidq.model.Refusal;
import org.fluidq.trace.Samples;
import org.fluidq.trace.csv.DecimalMark;
import org.jspecify.annotations.Nullable;

/** Cuts text into cells, at the separator that leaves the most of its first rows in cells that make sense. */
final class Delimited {

    /** Spaces also stand inside dates and numbers, so they divide cells only if that is better by this factor. */
    private static final double CLEARLY_BETTER = 1.5;

    private Delimited() {}

    static Table read(String text, @Nullable DecimalMark decimalMark) {
        return read(text, separator(text, decimalMark), Integer.MAX_VALUE);
    }

    static char separator(String text, @Nullable DecimalMark decimalMark) {
        boolean decimalComma = decimalMark == DecimalMark.COMMA;
        char best = decimalComma ? ';' : ',';
        int bestScore = 0;
        for (char candidate : new char[] {',', ';', '\t', '|'}) {
            boolean ruledOut =
                    text.indexOf(candidate) < 0 || (decimalComma && candidate == ',' && !text.contains("\""));
            int score = ruledOut ? 0 : dataLength(text, candidate);
            if (score > bestScore) {
                best = candidate;
                bestScore = score;
            }
        }
        boolean spaced = bestScore != 1 && dataLength(text, ' ') > CLEARLY_BETTER * dataLength(text, best);
        return spaced ? ' ' : best;
    }

    private static Table read(String text, char separator, int mostRows) {
        if (separator == ' ') {
            return new SpacedText().read(text, mostRows);
        }
        CSVFormat format = CSVFormat.RFC4180
                .builder()
                .setDelimiter(separator)
                .setIgnoreSurroundingSpaces(true)
                .setTrailingData(true)
                .get();
        Table.Builder table = new Table.Builder(separator);
        int line = 1;
        try (CSVParser parser = CSVParser.parse(text, format)) {
            for (CSVRecord record : parser) {
                table.add(line, List.of(record.values()));
                if (table.rows() == mostRows) {
                    break;
                }
                line = (int) parser.getCurrentLineNumber() + 1;
            }
        } catch (IOException | UncheckedIOException unclosed) {
            throw Samples.refusal("At line " + line + ", a quotation mark opens a cell and none closes it.");
        }
        return table.build();
    }

    private static int dataLength(String text, char separator) {
        try {
            Table top = read(text, separator, Layout.ROWS_TO_JUDGE);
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
