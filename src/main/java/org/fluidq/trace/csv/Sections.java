package org.fluidq.trace.csv;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * Joins the sections of a table that repeats its headings, as InfluxDB does for each series and sadf after a restart.
 * Columns are matched by heading, since sections may differ in theirs.
 */
final class Sections {

    private Sections() {}

    static Table joined(Table table, Consumer<String> warnings) {
        BitSet headingRows = headingRows(table);
        int end = IntStream.range(1, table.rows())
                .filter(row -> isError(table, row))
                .findFirst()
                .orElse(table.rows());
        if (end < table.rows()) {
            warnings.accept("At " + table.place(end) + ", InfluxDB says that the query failed, so the export is partial"
                    + (end + 1 < table.rows() ? ": " + Table.quote(table.cell(end + 1, 1)) : "") + ".");
        } else if (headingRows.cardinality() < 2
                && IntStream.range(0, table.rows()).noneMatch(row -> isRestart(table, row))) {
            return table;
        }
        int first = Math.max(0, headingRows.nextSetBit(0));
        Map<String, Integer> columns = new LinkedHashMap<>();
        List<String> headings = new ArrayList<>();
        headingRows.stream().forEach(row -> places(table.row(row), columns, headings));
        Table.Builder joined = new Table.Builder(table.separator());
        joined.add(table.line(first), headings);
        int[] places = null;
        List<String> defaults = List.of();
        for (int row = first; row < end; row++) {
            if (headingRows.get(row)) {
                places = places(table.row(row), columns, headings);
                defaults = row > 0 && table.cell(row - 1, 0).equals("#default") ? table.row(row - 1) : List.of();
            } else if (!isRestart(table, row) && !isAnnotation(table, row)) {
                List<String> cells = withDefaults(table.row(row), defaults);
                Table.reserve(headings.size()
                        + cells.stream().mapToInt(String::length).sum());
                joined.add(table.line(row), places == null ? cells : placed(cells, places, headings.size()));
            }
        }
        return joined.build();
    }

    /** The rows without data that hold the same heading of the times as the first such row. */
    private static BitSet headingRows(Table table) {
        BitSet rows = new BitSet();
        IntStream.range(0, Math.min(table.rows(), Layout.ROWS_TO_JUDGE))
                .filter(row -> table.width(row) > 1 && !isAnnotation(table, row) && hasNoData(table, row))
                .mapToObj(table::row)
                .flatMap(List::stream)
                .filter(ColumnChoice.TIME_HEADING.asMatchPredicate())
                .findFirst()
                .ifPresent(time -> IntStream.range(0, table.rows())
                        .filter(row ->
                                table.row(row).contains(time) && !isAnnotation(table, row) && hasNoData(table, row))
                        .forEach(rows::set));
        return rows;
    }

    private static boolean hasNoData(Table table, int row) {
        return table.row(row).stream().noneMatch(cell -> CellType.of(cell).isData());
    }

    private static boolean isAnnotation(Table table, int row) {
        return List.of("#group", "#datatype", "#default").contains(table.cell(row, 0));
    }

    /** The headings of the table with which InfluxDB breaks off a reply. */
    private static boolean isError(Table table, int row) {
        return table.cell(row, 1).equals("error") && table.cell(row, 2).equals("reference");
    }

    /** InfluxDB leaves out what its annotation #default gives, such as the name of the result. */
    private static List<String> withDefaults(List<String> cells, List<String> defaults) {
        return IntStream.range(0, cells.size())
                .mapToObj(at ->
                        at > 0 && at < defaults.size() && cells.get(at).isEmpty() ? defaults.get(at) : cells.get(at))
                .toList();
    }

    private static boolean isRestart(Table table, int row) {
        return table.cell(row, 1).equals("-1") && table.cell(row, 3).startsWith("LINUX-RESTART");
    }

    /** The joined table's column for each heading of a section. New headings, and repeats within one, get new columns. */
    private static int[] places(List<String> section, Map<String, Integer> columns, List<String> headings) {
        Map<String, Integer> seen = new HashMap<>();
        return section.stream()
                .mapToInt(heading ->
                        columns.computeIfAbsent(seen.merge(heading, 1, Integer::sum) + ":" + heading, key -> {
                            headings.add(heading);
                            return headings.size() - 1;
                        }))
                .toArray();
    }

    /** Cells past the section's headings stay past the table's, where they are refused. */
    private static List<String> placed(List<String> cells, int[] places, int width) {
        String[] row = new String[width + Math.max(0, cells.size() - places.length)];
        Arrays.fill(row, "");
        for (int cell = 0; cell < cells.size(); cell++) {
            row[cell < places.length ? places[cell] : width + cell - places.length] = cells.get(cell);
        }
        return Arrays.asList(row);
    }
}
