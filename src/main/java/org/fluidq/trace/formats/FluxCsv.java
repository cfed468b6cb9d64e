package org.fluidq.trace.formats;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The CSV of InfluxDB 2: a section for each series, perhaps with annotations above its headings. */
final class FluxCsv extends InfluxCsv {

    private static final List<String> ANNOTATIONS = List.of("#group", "#datatype", "#default");
    private static final Pattern VALUE = Pattern.compile("_value");

    /** Whether the query has kept the columns "_time" and "table", which only numbers the series. */
    private boolean standardColumns;

    @Override
    public boolean recognises(Body body) {
        Table table = body.table();
        return table.firstRow(row -> isAnnotation(table, row) || isError(table, row))
                        .isPresent()
                || (body.hasHeading("_time") && body.hasHeading("table"));
    }

    @Override
    Layout layout(Body body) {
        Table table = body.table();
        int end = table.firstRow(row -> isError(table, row)).orElse(table.rows());
        if (end < table.rows()) {
            warnings.add("At " + table.place(end) + ", InfluxDB says that the query failed, so the export is partial"
                    + (end + 1 < table.rows() ? ": " + Table.quote(table.cell(end + 1, 1)) : "") + ".");
        }
        Sections sections = new Sections(table, ColumnChoice.TIME_HEADING);
        Layout layout = end < table.rows() || sections.areSeveral()
                ? sections.joined(end, (row, headingRow) -> cells(table, row, headingRow))
                : sections.layout();
        standardColumns = layout.headings().containsAll(List.of("table", "_time"));
        return layout;
    }

    @Override
    List<Column> traffic(List<Column> candidates) {
        return standardColumns ? Column.headed(candidates, VALUE) : super.traffic(candidates);
    }

    @Override
    boolean isMeasured(Column column) {
        return super.isMeasured(column) && !(standardColumns && column.heading().equals("table"));
    }

    /** A row leaves out what the annotation #default gives, such as the name of the result. */
    private static List<String> cells(Table table, int row, int headingRow) {
        boolean hasDefaults = headingRow > 0 && table.cell(headingRow - 1, 0).equals("#default");
        return IntStream.range(0, isAnnotation(table, row) ? 0 : table.width(row))
                .mapToObj(at ->
                        table.cell(hasDefaults && at > 0 && table.cell(row, at).isEmpty() ? headingRow - 1 : row, at))
                .toList();
    }

    private static boolean isAnnotation(Table table, int row) {
        return ANNOTATIONS.contains(table.cell(row, 0));
    }

    /** The headings of the table with which a reply breaks off. */
    private static boolean isError(Table table, int row) {
        return row > 0
                && table.cell(row, 1).equals("error")
                && table.cell(row, 2).equals("reference");
    }
}
