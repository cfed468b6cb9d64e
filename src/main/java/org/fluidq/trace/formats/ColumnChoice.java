package org.fluidq.trace.formats;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fluidq.model.Refusal;
import org.jspecify.annotations.Nullable;

/**
 * Which column holds the times, if one does, and which hold values.
 *
 * @param labels the rest, which may tell series apart
 */
record ColumnChoice(@Nullable Column times, List<Column> values, List<Column> labels) {

    static final Pattern TIME_HEADING = Pattern.compile("(?i)[#@_ ]*((unix|epoch|elapsed)[ _]?)?"
            + "(time|time[ _]?stamp|date|date[ _/]?time|ts|t|clock|epoch|elapsed|seconds|minutes?|hours?)"
            + "( ?[(\\[].*|[ _](s|sec|seconds|ms|us|ns|utc))?|interval start");

    private static final int MOST_LISTED = 12;
    private static final int FEWEST_TO_JUDGE = 4;
    private static final double LARGEST_LABEL = 1e5;

    /** Takes the values from the column that was asked for, by its heading or its number from 1, or finds them. */
    static ColumnChoice of(Layout layout, @Nullable String asked, TableFormat format) {
        List<Column> columns = layout.columns();
        Column chosen = asked == null ? null : find(columns, asked.strip());
        Column times = findTimes(columns, chosen, layout.timeHeading()).orElse(null);
        if (chosen != null && chosen.equals(times)) {
            throw Refusal.invalid(
                    "column", "column " + chosen.name() + " holds the times; columns are numbered from 1");
        }
        List<Column> others =
                columns.stream().filter(column -> !column.equals(times)).toList();
        List<Column> values = chosen != null ? List.of(chosen) : findValues(others, columns.get(0), format);
        Set<Column> taken = Set.copyOf(values);
        return new ColumnChoice(
                times,
                values,
                others.stream()
                        .filter(column -> !taken.contains(column)
                                && column.type() != CellType.DATE
                                && column.type() != CellType.TIME_OF_DAY)
                        .toList());
    }

    /** What to say when one series is needed. */
    Refusal severalColumns() {
        return Refusal.invalid(
                "column",
                "is required, as from " + values.get(0).place(0) + " on several columns hold numbers: "
                        + list(numeric(values))
                        + "; give the heading or the number of one, or decimal=comma if a comma has split a number");
    }

    private static Column find(List<Column> columns, String asked) {
        Pattern heading = Pattern.compile(asked, Pattern.LITERAL | Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE);
        List<Column> headed = Column.headed(columns, heading);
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
    private static Optional<Column> findTimes(List<Column> columns, @Nullable Column chosen, Pattern timeHeading) {
        List<Column> numeric = numeric(columns);
        List<Column> even = numeric.size() < 2
                ? List.of()
                : numeric.stream().filter(Column::isEvenlySpaced).toList();
        return columns.stream()
                .filter(column -> column.type() == CellType.DATE)
                .min(Comparator.comparing(ColumnChoice::standsStill)
                        .thenComparing(column -> !column.isHeaded(timeHeading)))
                .or(() -> columns.stream()
                        .filter(column -> column.isHeaded(timeHeading) && column.type() != CellType.MISSING)
                        .findFirst())
                .or(() -> even.stream().filter(TimeColumn::countsFromEpoch).findFirst())
                .or(() -> columns.stream()
                        .filter(column -> column.type() == CellType.TIME_OF_DAY)
                        .findFirst())
                .or(() -> even.stream()
                        .filter(column -> column.index() == 0 && !column.equals(chosen))
                        .filter(column -> column.headings().isEmpty() && risesOrFallsThroughout(column))
                        .findFirst())
                .or(() -> numeric.stream()
                        .limit(1)
                        .filter(column -> !column.equals(chosen) && timesEvents(column, numeric))
                        .findFirst());
    }

    /** The columns that the format calls traffic, else all that hold numbers or that have a heading and no values. */
    private static List<Column> findValues(List<Column> candidates, Column firstColumn, TableFormat format) {
        List<Column> named = format.traffic(candidates);
        if (!named.isEmpty()) {
            return named;
        }
        List<Column> measured = candidates.stream()
                .filter(format::isMeasured)
                .filter(column -> column.isNumeric()
                        || (column.type() == CellType.MISSING
                                && !column.headings().isEmpty()))
                .toList();
        List<Column> found = numeric(measured).isEmpty() ? numeric(candidates) : measured;
        if (!found.isEmpty()) {
            return found;
        }
        throw candidates.stream()
                .filter(column -> column.type() == CellType.TEXT)
                .reduce((earlier, later) -> later)
                .map(column -> column.refusal(0, "is not a number, and no other column holds the values."))
                .orElseGet(() -> firstColumn.refusal(0, "has no value beside it, and nor have the rows below."));
    }

    /** As in a list of packets: it never falls, and has fractions or epoch times, beside numbers that come and go. */
    private static boolean timesEvents(Column column, List<Column> numeric) {
        double[] numbers = column.leadingNumbers();
        return numbers.length >= 2 * FEWEST_TO_JUDGE
                && neverFalls(numbers)
                && numbers[0] < numbers[numbers.length - 1]
                && (Arrays.stream(numbers).anyMatch(number -> number != Math.rint(number))
                        || (TimeColumn.countsFromEpoch(column) && numbers[numbers.length - 1] < 1.01 * numbers[0]))
                && numeric.stream()
                        .skip(1)
                        .anyMatch(other -> other.type() == CellType.NUMBER && !risesOrFallsThroughout(other));
    }

    private static boolean neverFalls(double[] numbers) {
        return IntStream.range(1, numbers.length).allMatch(i -> numbers[i] >= numbers[i - 1]);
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

    static boolean numbersTheRows(Column column) {
        double[] numbers = column.leadingNumbers();
        return column.index() == 0
                && numbers.length > 1
                && numbers[0] <= 1
                && IntStream.range(0, numbers.length).allMatch(i -> numbers[i] == numbers[0] + i);
    }

    /** As does a port or an ifIndex: a few whole numbers, under the heading of a label. */
    static boolean numbersTheSeries(Column column) {
        if (!column.isHeaded(SeriesInRows.LABEL_HEADING)) {
            return false;
        }
        double[] numbers = column.leadingNumbers();
        return column.type() != CellType.QUANTITY
                && Arrays.stream(numbers).allMatch(number -> number == Math.rint(number) && number < LARGEST_LABEL)
                && 2 * Arrays.stream(numbers).distinct().count() <= numbers.length;
    }

    private static List<Column> numeric(List<Column> columns) {
        return columns.stream().filter(Column::isNumeric).toList();
    }

    private static String list(List<Column> columns) {
        return columns.stream().limit(MOST_LISTED).map(Column::name).collect(Collectors.joining(", "))
                + (columns.size() > MOST_LISTED ? " and more" : "");
    }
}
