package org.fluidq.trace.csv;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.fluidq.model.Refusal;
import org.fluidq.numerics.Work;
import org.fluidq.trace.Samples;

/** The rows of a file that are not blank. All cells share one string, as an object for each would dwarf the file. */
final class Table {

    private static final int MOST_COLUMNS = 10_000;
    private static final int BYTES_PER_CHARACTER = 10;
    private static final int OPERATIONS_PER_ROW = 1000;
    private static final int LONGEST_QUOTATION = 40;

    private final char separator;
    private final String cells;
    private final int[] cellStarts;
    private final int[] rowStarts;
    private final int[] lines;

    /** Reads up to a number of rows. */
    Table(String text, char separator, int mostRows) {
        this.separator = separator;
        StringBuilder joined = new StringBuilder();
        IntStream.Builder cellBounds = IntStream.builder().add(0);
        IntStream.Builder rowBounds = IntStream.builder().add(0);
        IntStream.Builder lineNumbers = IntStream.builder();
        int line = 1;
        int rows = 0;
        int cellCount = 0;
        try (CSVParser parser = CSVParser.parse(text, format(separator))) {
            for (CSVRecord record : parser) {
                int width = filledWidth(record, line);
                for (int column = 0; column < width; column++) {
                    cellBounds.add(joined.append(clean(record.get(column))).length());
                }
                if (width > 0) {
                    cellCount += width;
                    rowBounds.add(cellCount);
                    lineNumbers.add(line);
                    if (++rows == mostRows) {
                        break;
                    }
                }
                line = (int) parser.getCurrentLineNumber() + 1;
            }
        } catch (IOException | UncheckedIOException unclosed) {
            throw Samples.refusal("At line " + line + ", a quotation mark opens a cell and none closes it.");
        }
        cells = joined.toString();
        cellStarts = cellBounds.build().toArray();
        rowStarts = rowBounds.build().toArray();
        lines = lineNumbers.build().toArray();
    }

    static Table of(String text, char separator) {
        Work.reserve((double) BYTES_PER_CHARACTER * text.length());
        return new Table(text, separator, Integer.MAX_VALUE);
    }

    char separator() {
        return separator;
    }

    int rows() {
        return lines.length;
    }

    /** The number of cells up to the last that is not empty. */
    int width(int row) {
        return rowStarts[row + 1] - rowStarts[row];
    }

    /** A cell without the spaces around it, and empty past the end of its row. */
    String cell(int row, int column) {
        int index = rowStarts[row] + column;
        return column < width(row) ? cells.substring(cellStarts[index], cellStarts[index + 1]) : "";
    }

    List<String> row(int row) {
        return IntStream.range(0, width(row))
                .mapToObj(column -> cell(row, column))
                .toList();
    }

    int line(int row) {
        return lines[row];
    }

    /** Where the user finds a row. */
    String place(int row) {
        return "line " + lines[row];
    }

    Refusal refusal(int row, String cause) {
        return Samples.refusal("At " + place(row) + ", " + cause);
    }

    /** A cell as a message shows it. */
    static String quote(String cell) {
        return "'" + (cell.length() > LONGEST_QUOTATION ? cell.substring(0, LONGEST_QUOTATION) + "..." : cell) + "'";
    }

    private static CSVFormat format(char separator) {
        return CSVFormat.RFC4180
                .builder()
                .setDelimiter(separator)
                .setIgnoreSurroundingSpaces(true)
                .setTrailingData(true)
                .get();
    }

    private static int filledWidth(CSVRecord record, int line) {
        Work.spend(OPERATIONS_PER_ROW);
        int width = record.size();
        while (width > 0 && clean(record.get(width - 1)).isEmpty()) {
            width--;
        }
        if (width > MOST_COLUMNS) {
            throw Samples.refusal("At line " + line + ", there are more than " + MOST_COLUMNS
                    + " cells. Put each sample on a line of its own.");
        }
        return width;
    }

    /** Spreadsheets write no-break spaces inside numbers and times. */
    private static String clean(String cell) {
        return cell.replace('\u00A0', ' ').replace('\u202F', ' ').strip();
    }
}
