package org.fluidq.trace.formats;

import java.util.List;
import java.util.OptionalInt;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.fluidq.model.Refusal;
import org.fluidq.numerics.Work;
import org.fluidq.trace.Samples;

/** The rows of a file that are not blank. All cells share one string, as an object for each would dwarf the file. */
final class Table {

    private static final int BYTES_PER_CHARACTER = 10;
    private static final int MOST_COLUMNS = 10_000;
    private static final int OPERATIONS_PER_ROW = 1000;
    private static final int OPERATIONS_PER_CELL = 50;
    private static final int LONGEST_QUOTATION = 40;

    /** Takes rows in order. */
    static final class Builder {

        private final char separator;
        private final StringBuilder cells = new StringBuilder();
        private final IntStream.Builder cellStarts = IntStream.builder().add(0);
        private final IntStream.Builder rowStarts = IntStream.builder().add(0);
        private final IntStream.Builder lines = IntStream.builder();
        private final IntStream.Builder writtenWidths = IntStream.builder();
        private int rows;
        private int cellCount;

        Builder(char separator) {
            this.separator = separator;
        }

        void add(int line, List<String> row) {
            Work.spend(OPERATIONS_PER_ROW + (double) OPERATIONS_PER_CELL * row.size());
            int width = row.size();
            while (width > 0 && clean(row.get(width - 1)).isEmpty()) {
                width--;
            }
            if (width > MOST_COLUMNS) {
                throw Samples.refusal("At line " + line + ", there are more than " + MOST_COLUMNS
                        + " cells. Put each sample on a line of its own.");
            }
            if (width > 0) {
                row.subList(0, width)
                        .forEach(
                                cell -> cellStarts.add(cells.append(clean(cell)).length()));
                cellCount += width;
                rowStarts.add(cellCount);
                lines.add(line);
                writtenWidths.add(row.size());
                rows++;
            }
        }

        int rows() {
            return rows;
        }

        Table build() {
            return new Table(this);
        }

        /** Spreadsheets write no-break spaces inside numbers and times. */
        private static String clean(String cell) {
            return cell.replace('\u00A0', ' ').replace('\u202F', ' ').strip();
        }
    }

    private final char separator;
    private final String cells;
    private final int[] cellStarts;
    private final int[] rowStarts;
    private final int[] lines;
    private final int[] writtenWidths;

    private Table(Builder rows) {
        separator = rows.separator;
        cells = rows.cells.toString();
        cellStarts = rows.cellStarts.build().toArray();
        rowStarts = rows.rowStarts.build().toArray();
        lines = rows.lines.build().toArray();
        writtenWidths = rows.writtenWidths.build().toArray();
    }

    /** Call before building a table of this many characters. */
    static void reserve(int characters) {
        Work.reserve((double) BYTES_PER_CHARACTER * characters);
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

    /** The number of cells, with the empty ones at the end. */
    int writtenWidth(int row) {
        return writtenWidths[row];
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

    OptionalInt firstRow(IntPredicate row) {
        return IntStream.range(0, rows()).filter(row).findFirst();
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
}
