package org.fluidq.trace.formats;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The sections of a table that repeats its headings. They are joined by heading, since they may differ in theirs. */
final class Sections {

    interface Cells {
        /**
         * The cells of a row that holds no headings, or none to leave it out.
         *
         * @param headingRow that of the row's section, or -1
         */
        List<String> of(int row, int headingRow);
    }

    private final Table table;
    private final Pattern timeHeading;

    /** The rows without data that hold the same heading of the times as the first such row. */
    private final BitSet headingRows = new BitSet();

    Sections(Table table, Pattern timeHeading) {
        this.table = table;
        this.timeHeading = timeHeading;
        IntStream.range(0, Math.min(table.rows(), Layout.ROWS_TO_JUDGE))
                .filter(row -> table.width(row) > 1 && hasNoData(table, row))
                .mapToObj(table::row)
                .flatMap(List::stream)
                .filter(timeHeading.asMatchPredicate())
                .findFirst()
                .ifPresent(time -> IntStream.range(0, table.rows())
                        .filter(row -> table.row(row).contains(time) && hasNoData(table, row))
                        .forEach(headingRows::set));
    }

    boolean areSeveral() {
        return headingRows.cardinality() > 1;
    }

    Layout layout() {
        return areSeveral()
                ? joined(table.rows(), (row, headingRow) -> table.row(row))
                : new Layout(table, timeHeading);
    }

    /** Of the rows from the first headings up to an end, under one row of all the headings. */
    Layout joined(int end, Cells cellsOfRows) {
        int first = Math.max(0, headingRows.nextSetBit(0));
        Map<String, Integer> columns = new LinkedHashMap<>();
        List<String> headings = new ArrayList<>();
        headingRows.stream().forEach(row -> places(table.row(row), columns, headings));
        Table.Builder joined = new Table.Builder(table.separator());
        joined.add(table.line(first), headings);
        int[] places = {};
        for (int row = first, headingRow = -1; row < end; row++) {
            if (headingRows.get(row)) {
                headingRow = row;
                places = places(table.row(row), columns, headings);
            } else {
                List<String> cells = cellsOfRows.of(row, headingRow);
                Table.reserve(headings.size()
                        + cells.stream().mapToInt(String::length).sum());
                joined.add(table.line(row), placed(cells, places, headings.size()));
            }
        }
        return new Layout(joined.build(), timeHeading);
    }

    private static boolean hasNoData(Table table, int row) {
        return table.row(row).stream().noneMatch(cell -> CellType.of(cell).isData());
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
