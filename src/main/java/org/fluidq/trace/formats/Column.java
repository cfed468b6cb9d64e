package org.fluidq.trace.formats;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.fluidq.model.Refusal;
import org.fluidq.numerics.Work;
import org.fluidq.text.Unit;
import org.fluidq.trace.csv.DecimalMark;

/**
 * The cells of one column, from the first sample to the last.
 *
 * @param index from 0
 * @param type what most of the cells hold
 * @param headings the cells just above the samples, nearest first: there may be a unit, a name and a group's name
 */
record Column(Table table, int index, int firstRow, int size, CellType type, List<String> headings) {

    static final int OPERATIONS_PER_CELL = 1000;

    private static final int CELLS_TO_JUDGE = 200;
    private static final double JITTER = 0.1;
    private static final int SAMPLES_PER_NAME = 3;

    String cell(int sample) {
        return table.cell(firstRow + sample, index);
    }

    int line(int sample) {
        return table.line(firstRow + sample);
    }

    String place(int sample) {
        return table.place(firstRow + sample);
    }

    /** Refuses a cell, for a cause that follows its text. */
    Refusal refusal(int sample, String cause) {
        return table.refusal(firstRow + sample, Table.quote(cell(sample)) + " in column " + name() + " " + cause);
    }

    /** How a message names the column: its number, and its heading if it has one. */
    String name() {
        return (index + 1) + (headings.isEmpty() ? "" : " (" + Table.quote(headings.get(0)) + ")");
    }

    /** The nearest heading, or nothing. */
    String heading() {
        return headings.isEmpty() ? "" : headings.get(0);
    }

    /** What its series is called: the heading that is no unit, or else the column's number. */
    String title() {
        return headings.stream()
                .filter(heading -> Unit.parse(heading.replaceAll("^[(\\[]|[)\\]]$", ""), false)
                        .isEmpty())
                .findFirst()
                .orElse(headings.isEmpty() ? "column " + (index + 1) : heading());
    }

    /** Whether its heading shows cells such as 1/1/12 or 10G to be names, and no dates or amounts. */
    boolean holdsNames() {
        return isHeaded(SeriesInRows.LABEL_HEADING)
                && (type == CellType.DATE
                        || (type == CellType.QUANTITY
                                && firstUnit().base().isEmpty()
                                && IntStream.range(0, size)
                                                .mapToObj(this::cell)
                                                .distinct()
                                                .count()
                                        <= size / SAMPLES_PER_NAME));
    }

    Column asText() {
        return new Column(table, index, firstRow, size, CellType.TEXT, headings);
    }

    boolean isNumeric() {
        return type == CellType.NUMBER || type == CellType.QUANTITY;
    }

    /** That of the first cell with a unit that is known. */
    Unit firstUnit() {
        return IntStream.range(0, type == CellType.QUANTITY ? size : 0)
                .mapToObj(sample -> Unit.parse(Quantity.of(cell(sample)).unit(), false))
                .flatMap(Optional::stream)
                .findFirst()
                .orElse(Unit.NONE);
    }

    boolean isHeaded(Pattern pattern) {
        return headings.stream().anyMatch(heading -> pattern.matcher(heading).matches());
    }

    static List<Column> headed(List<Column> columns, Pattern pattern) {
        return columns.stream().filter(column -> column.isHeaded(pattern)).toList();
    }

    OptionalInt first(IntPredicate sample) {
        return IntStream.range(0, size).filter(sample).findFirst();
    }

    /** Reads a number from each sample. */
    double[] read(IntToDoubleFunction reading) {
        Work.reserve((double) Double.BYTES * size);
        double[] numbers = new double[size];
        for (int sample = 0; sample < size; sample++) {
            Work.spend(OPERATIONS_PER_CELL);
            numbers[sample] = reading.applyAsDouble(sample);
        }
        return numbers;
    }

    /** The first numbers of the column, enough to judge what they are. */
    double[] leadingNumbers() {
        return IntStream.range(0, Math.min(size, CELLS_TO_JUDGE))
                .mapToDouble(sample -> DecimalMark.parseEither(cell(sample)))
                .filter(Double::isFinite)
                .toArray();
    }

    /** Whether the numbers mostly advance in equal steps, as times and row numbers do and traffic does not. */
    boolean isEvenlySpaced() {
        double[] numbers = leadingNumbers();
        Arrays.sort(numbers);
        double[] steps = IntStream.range(1, numbers.length)
                .mapToDouble(i -> numbers[i] - numbers[i - 1])
                .sorted()
                .toArray();
        if (steps.length == 0) {
            return false;
        }
        double usual = steps[steps.length / 2];
        long even = Arrays.stream(steps)
                .filter(step -> Math.abs(step - usual) < JITTER * usual)
                .count();
        return 2 * even > steps.length;
    }
}
