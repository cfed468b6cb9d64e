package org.fluidq.trace.formats;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fluidq.numerics.Work;
import org.fluidq.trace.Samples;

/** Finds the samples in a table: below any title, export details and headings, and above any totals. */
final class Layout {

    static final int ROWS_TO_JUDGE = 200;

    private static final int HEADING_ROWS = 2;
    private static final int MOST_FOOTER_ROWS = 5;
    private static final int OPERATIONS_PER_CELL = 2000;
    private static final Pattern TOTAL = Pattern.compile("(?i)(grand )?(totals?|sum|average|mean):?");

    /** What a row of totals has in place of a date: nothing, or a note such as "Sums (of 288 values)". */
    private static final Pattern SUMMARY = Pattern.compile("(\\p{L}++ \\(.*\\))?");

    private final Table table;
    private final Pattern timeHeading;
    private final List<CellType> types;
    private final int firstRow;
    private final int endRow;
    private final List<Column> columns;

    /** @param table whose sections have been joined */
    Layout(Table table, Pattern timeHeading) {
        this.table = table;
        this.timeHeading = timeHeading;
        types = withSparseColumns(table, columnTypes(table));
        firstRow = findFirstRow();
        endRow = findEndRow();
        requireNoSplitCells();
        requireNoLostCells();
        columns = IntStream.range(0, types.size())
                .mapToObj(index ->
                        new Column(table, index, firstRow, endRow - firstRow, types.get(index), headings(index)))
                .map(column -> column.holdsNames() ? column.asText() : column)
                .toList();
    }

    static Layout of(Table table) {
        return new Sections(table, ColumnChoice.TIME_HEADING).layout();
    }

    Pattern timeHeading() {
        return timeHeading;
    }

    List<Column> columns() {
        return columns;
    }

    /** The nearest heading of each column. */
    List<String> headings() {
        return columns.stream().map(Column::heading).toList();
    }

    /** Names the rows below the samples, unless they hold nothing that could be part of one. */
    List<String> footers() {
        return IntStream.range(endRow, table.rows())
                .filter(row ->
                        table.row(row).stream().anyMatch(cell -> cell.chars().anyMatch(Character::isDigit)))
                .mapToObj(row -> "At " + table.place(row) + ", the row " + quoteRow(table, row)
                        + " was taken for a footer and left out.")
                .toList();
    }

    /** What most cells of each column hold, in rows from all over the table that hold any data. */
    private static List<CellType> columnTypes(Table table) {
        if (table.rows() == 0) {
            throw Samples.refusal(Exports.EMPTY);
        }
        int judged = Math.min(table.rows(), ROWS_TO_JUDGE);
        List<List<CellType>> rows = IntStream.range(0, judged)
                .mapToObj(i -> cellTypes(table, (int) ((long) i * table.rows() / judged)))
                .filter(row -> row.stream().anyMatch(CellType::isData))
                .toList();
        if (rows.isEmpty()) {
            int last = table.rows() - 1;
            throw table.refusal(
                    last,
                    quoteRow(table, last) + " holds no sample, and nor do the lines above it. A sample is a number,"
                            + " in cells divided by commas, semicolons, tabs or spaces.");
        }
        int filled = rows.stream().mapToInt(List::size).max().orElseThrow();
        int headed = IntStream.range(0, judged).map(table::width).max().orElseThrow();
        return IntStream.range(0, filled == 1 ? 1 : Math.max(filled, headed))
                .mapToObj(column -> commonestType(rows, column))
                .toList();
    }

    /** A column that is mostly empty may have no value in the rows that were judged, so the rest are searched for one. */
    private static List<CellType> withSparseColumns(Table table, List<CellType> judged) {
        List<CellType> types = new ArrayList<>(judged);
        int stamps = IntStream.range(0, judged.size())
                .filter(column -> judged.get(column).isData())
                .findFirst()
                .orElse(0);
        for (int row = 0; row < table.rows() && table.rows() > ROWS_TO_JUDGE; row++) {
            for (int column = stamps + 1; column < table.width(row); column++) {
                if ((column >= types.size() || types.get(column) == CellType.MISSING)
                        && !CellType.isMissing(table.cell(row, column))) {
                    Work.spend(OPERATIONS_PER_CELL);
                    CellType type = CellType.of(table.cell(row, column));
                    if (type.isData() && CellType.of(table.cell(row, stamps)) == judged.get(stamps)) {
                        types.addAll(Collections.nCopies(Math.max(0, column + 1 - types.size()), CellType.MISSING));
                        types.set(column, type);
                    }
                }
            }
        }
        return types;
    }

    private static List<CellType> cellTypes(Table table, int row) {
        Work.spend((double) OPERATIONS_PER_CELL * table.width(row));
        return table.row(row).stream().map(CellType::of).toList();
    }

    private static CellType commonestType(List<List<CellType>> rows, int column) {
        Map<CellType, Long> counts = rows.stream()
                .filter(row -> column < row.size() && row.get(column) != CellType.MISSING)
                .collect(Collectors.groupingBy(
                        row -> row.get(column), () -> new EnumMap<>(CellType.class), Collectors.counting()));
        return counts.entrySet().stream()
                .max(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey)
                .orElse(CellType.MISSING);
    }

    /**
     * The samples are the unbroken run of rows around a typical one. A row that is only partly like them belongs to
     * the run, so that a damaged first sample is refused and not skipped as a title.
     */
    private int findFirstRow() {
        int row = IntStream.range(0, Math.min(table.rows(), ROWS_TO_JUDGE))
                .boxed()
                .collect(Collectors.groupingBy(this::fittingCells))
                .entrySet()
                .stream()
                .filter(alike -> !alike.getKey().isEmpty())
                .max(Comparator.<Map.Entry<BitSet, List<Integer>>>comparingInt(
                                alike -> alike.getValue().size())
                        .thenComparing(alike -> alike.getKey().cardinality())
                        .thenComparing(alike -> alike.getValue().get(0)))
                .map(alike -> alike.getValue().get(0))
                .orElseThrow(() -> table.refusal(0, "and in the next " + ROWS_TO_JUDGE + " rows, there is no sample."));
        while (row > 0 && !headsTheTimes(row - 1) && (!fittingCells(row - 1).isEmpty() || isAllMissing(row - 1))) {
            row--;
        }
        return row;
    }

    /** Such a row holds headings even if the others are numbers, as those of ports are. */
    private boolean headsTheTimes(int row) {
        return IntStream.range(0, Math.min(table.width(row), types.size()))
                .anyMatch(column -> types.get(column).isData()
                        && timeHeading.matcher(table.cell(row, column)).matches());
    }

    private int findEndRow() {
        int end = table.rows();
        while (end > firstRow + 1 && end > table.rows() - MOST_FOOTER_ROWS && isFooter(end - 1)) {
            end--;
        }
        return end;
    }

    private boolean isFooter(int row) {
        int dateColumn = types.indexOf(CellType.DATE);
        List<String> labels = table.row(firstRow);
        return table.row(row).stream().anyMatch(cell -> TOTAL.matcher(cell).matches() && !labels.contains(cell))
                || (fittingCells(row).isEmpty() && !isAllMissing(row))
                || (dateColumn >= 0
                        && SUMMARY.matcher(table.cell(row, dateColumn)).matches());
    }

    /** The columns in which the row holds data of the column's type. */
    private BitSet fittingCells(int row) {
        List<CellType> found = cellTypes(table, row);
        BitSet fitting = new BitSet();
        IntStream.range(0, Math.min(found.size(), types.size()))
                .filter(column -> found.get(column).isData() && found.get(column) == types.get(column))
                .forEach(fitting::set);
        return fitting;
    }

    /** Whether the row is a sample without a value, such as a lone NaN. A row of units such as ",-" is not. */
    private boolean isAllMissing(int row) {
        return !table.cell(row, 0).isEmpty() && table.row(row).stream().allMatch(CellType::isMissing);
    }

    /** A lone cell above several columns is a title, and heads none of them. */
    private List<String> headings(int column) {
        return IntStream.rangeClosed(1, Math.min(firstRow, HEADING_ROWS))
                .filter(above -> table.width(firstRow - above) > 1 || types.size() == 1)
                .filter(above -> above == 1 || CellType.of(table.cell(firstRow - above, column)) == CellType.TEXT)
                .mapToObj(above -> table.cell(firstRow - above, column))
                .filter(heading -> !CellType.isMissing(heading))
                .toList();
    }

    /** A comma inside a number that has no quotes splits it, and its first part alone would pass for a value. */
    private void requireNoSplitCells() {
        int headed = IntStream.range(Math.max(0, firstRow - HEADING_ROWS), firstRow)
                .map(table::width)
                .max()
                .orElse(0);
        int expected = headed > 1 ? headed : usual(table::width);
        int written = headed > 1 ? 0 : usual(table::writtenWidth);
        for (int row = firstRow; row < endRow; row++) {
            if (table.width(row) > expected
                    && table.writtenWidth(row) > written
                    && CellType.of(table.cell(row, expected)) == CellType.NUMBER) {
                throw table.refusal(
                        row,
                        quoteRow(table, row) + " has " + table.width(row) + " cells where " + expected
                                + " were expected. If a number holds a comma, put it in quotes, or divide the"
                                + " cells with semicolons and give decimal=comma.");
            }
        }
    }

    /** Where spaces divide the cells, an empty one vanishes, and its neighbour would be read in its place. */
    private void requireNoLostCells() {
        int usual = usual(table::width);
        for (int row = firstRow; row < endRow && table.separator() == ' '; row++) {
            if (table.width(row) > 1 && table.width(row) < usual) {
                throw table.refusal(
                        row,
                        quoteRow(table, row) + " has " + table.width(row) + " cells where " + usual
                                + " were expected. Write NaN where a value is missing.");
            }
        }
    }

    /** Rows with an empty last cell are narrower than the table, so the widest tenth decide. */
    private int usual(IntUnaryOperator width) {
        int[] widths = IntStream.range(firstRow, endRow).map(width).sorted().toArray();
        return widths[(int) (0.9 * widths.length)];
    }

    private static String quoteRow(Table table, int row) {
        return Table.quote(String.join(String.valueOf(table.separator()), table.row(row)));
    }
}
