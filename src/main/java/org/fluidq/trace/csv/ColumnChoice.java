package org.fluidq.trace.csv;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fluidq.model.Refusal;
import org.jspecify.annotations.Nullable;

/** Which column holds the times, if one does, and which the values. */
record ColumnChoice(@Nullable Column times, Column values) {

    private static final int MOST_LISTED = 12;
    private static final int FEWEST_TO_JUDGE = 4;
    private static final Pattern VALUE_HEADING = Pattern.compile("(?i)_?value");
    private static final Pattern TIME_HEADING = Pattern.compile("(?i)[#@_ ]*((unix|epoch|elapsed)[ _]?)?"
            + "(time|time[ _]?stamp|date|date[ _/]?time|ts|t|epoch|elapsed|seconds|minutes?|hours?)"
            + "( ?[(\\[].*|[ _](s|sec|seconds|ms|us|ns|utc))?");

    /** Takes the values from the column that was asked for, by its heading or its number from 1, or finds them. */
    static ColumnChoice of(List<Column> columns, @Nullable String asked) {
        Column chosen = asked == null ? null : find(columns, asked.strip());
        Column times = findTimes(columns, chosen).orElse(null);
        if (chosen != null && chosen.equals(times)) {
            throw Refusal.invalid(
                    "column", "column " + chosen.name() + " holds the times; columns are numbered from 1");
        }
        List<Column> others =
                columns.stream().filter(column -> !column.equals(times)).toList();
        return new ColumnChoice(times, chosen != null ? chosen : findValues(others, columns.get(0)));
    }

    private static Column find(List<Column> columns, String asked) {
        Pattern heading = Pattern.compile(asked, Pattern.LITERAL | Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE);
        List<Column> headed =
                columns.stream().filter(column -> column.isHeaded(heading)).toList();
        if (headed.size() > 1) {
            throw Refusal.invalid(
                    "column", "several columns have that heading; give the number of one: " + list(headed));
        }
        return headed.stream()
                .findFirst()
                .or(() -> columns.stream()
                        .filter(column -> asked.equals(String.valueOf(column.index() + 1)))
                        .findFirst())
                .orElseThrow(() -> Refusal.invalid(
                        "column",
                        "no column with values is called " + Table.quote(asked) + "; found " + list(columns)));
    }

    /** Dates are times. So are numbers under a heading that says so, or that advance evenly beside other numbers. */
    private static Optional<Column> findTimes(List<Column> columns, @Nullable Column chosen) {
        List<Column> numeric = numeric(columns);
        List<Column> even = numeric.size() < 2
                ? List.of()
                : numeric.stream().filter(Column::isEvenlySpaced).toList();
        return columns.stream()
                .filter(column -> column.type() == CellType.DATE)
                .min(Comparator.comparing(ColumnChoice::standsStill))
                .or(() -> columns.stream()
                        .filter(column -> column.isHeaded(TIME_HEADING) && column.type() != CellType.MISSING)
                        .findFirst())
                .or(() -> even.stream().filter(TimeColumn::countsFromEpoch).findFirst())
                .or(() -> columns.stream()
                        .filter(column -> column.type() == CellType.TIME_OF_DAY)
                        .findFirst())
                .or(() -> even.stream()
                        .filter(column -> column.index() == 0 && !column.equals(chosen))
                        .filter(column -> column.headings().isEmpty() && risesOrFallsThroughout(column))
                        .findFirst());
    }

    private static Column findValues(List<Column> candidates, Column firstColumn) {
        List<Column> named = candidates.stream()
                .filter(column -> column.isHeaded(VALUE_HEADING))
                .toList();
        List<Column> found = named.size() == 1 ? named : numeric(candidates);
        if (found.size() > 1) {
            found = found.stream().filter(column -> !numbersTheRows(column)).toList();
        }
        if (found.size() == 1) {
            return found.get(0);
        }
        if (!found.isEmpty()) {
            throw Refusal.invalid(
                    "column",
                    "is required, as from " + firstColumn.place(0) + " on several columns hold numbers: " + list(found)
                            + "; give the heading or the number of one, or decimal=comma if a comma has split a number");
        }
        throw candidates.stream()
                .filter(column -> column.type() == CellType.TEXT)
                .reduce((earlier, later) -> later)
                .map(column -> column.refusal(
                        0, "is not a number, and no other column holds the values. Export" + " them without units."))
                .orElseGet(() -> firstColumn.refusal(0, "has no value beside it, and nor have the rows below."));
    }

    /** As do the start and the end of the query, which some exports repeat on every row. */
    private static boolean standsStill(Column column) {
        return column.cell(0).equals(column.cell(column.size() - 1));
    }

    private static boolean risesOrFallsThroughout(Column column) {
        double[] numbers = column.leadingNumbers();
        return numbers.length >= FEWEST_TO_JUDGE
                && IntStream.range(1, numbers.length)
                        .allMatch(i -> (numbers[i] - numbers[i - 1]) * (numbers[1] - numbers[0]) > 0);
    }

    private static boolean numbersTheRows(Column column) {
        double[] numbers = column.leadingNumbers();
        return column.index() == 0
                && numbers.length > 1
                && numbers[0] <= 1
                && IntStream.range(0, numbers.length).allMatch(i -> numbers[i] == numbers[0] + i);
    }

    private static List<Column> numeric(List<Column> columns) {
        return columns.stream()
                .filter(column -> column.type() == CellType.NUMBER)
                .toList();
    }

    private static String list(List<Column> columns) {
        return columns.stream().limit(MOST_LISTED).map(Column::name).collect(Collectors.joining(", "))
                + (columns.size() > MOST_LISTED ? " and more" : "");
    }
}
