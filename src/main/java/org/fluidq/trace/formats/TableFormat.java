package org.fluidq.trace.formats;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.fluidq.trace.Meaning;
import org.fluidq.trace.Samples;
import org.fluidq.trace.Stamps;
import org.fluidq.trace.csv.DecimalMark;
import org.fluidq.trace.export.Export;
import org.fluidq.trace.export.Series;
import org.fluidq.trace.formats.SeriesInRows.Group;
import org.jspecify.annotations.Nullable;

/**
 * Any table in text, with a series for each column of values and for each series that its rows hold. A tool's format
 * extends it, and overrides the steps in which that tool differs.
 */
class TableFormat implements Format {

    private static final Pattern LONE_NUMBER = Pattern.compile("(?U)\\b\\d");
    private static final Pattern VALUE_HEADING = Pattern.compile("(?i)_?value");

    /** What is to be said of every series. */
    final List<String> warnings = new ArrayList<>();

    @Override
    public boolean recognises(Body body) {
        return true;
    }

    @Override
    public final Export read(Body body) {
        Layout layout = layout(body);
        warnings.addAll(layout.footers());
        List<Column> columns = layout.columns();
        ColumnChoice choice = ColumnChoice.of(layout, body.column, this);
        Stamps stamps = choice.times() == null ? null : stamps(choice.times(), columns);
        List<Group> groups =
                SeriesInRows.find(labelColumns(choice), columns.get(0).size(), stamps, this);
        Export.reserve((double) groups.size() * choice.values().size());
        List<NumberColumn> numbers = choice.values().stream()
                .map(values -> numbers(values, columns, body.decimal))
                .toList();
        List<Series> all = new ArrayList<>();
        for (Group group : groups) {
            for (NumberColumn values : numbers) {
                Map<String, String> named = new LinkedHashMap<>(group.labels());
                if (numbers.size() > 1 || named.isEmpty()) {
                    named.put(Export.COLUMN, values.column().title());
                }
                boolean blank = values.column().type() == CellType.MISSING;
                all.add(new Series(named, () -> samples(values, group.samples(), stamps), blank));
            }
        }
        return Export.of(all, "series").askingForColumn(choice.severalColumns());
    }

    /** The first step. It may add to the warnings. */
    Layout layout(Body body) {
        return body.layout();
    }

    /** The columns that are meant when the user names none. If there are none, all that hold numbers are. */
    List<Column> traffic(List<Column> candidates) {
        List<Column> named = Column.headed(candidates, VALUE_HEADING);
        return named.size() == 1 ? named : List.of();
    }

    /** Whether the numbers of a column are measured, and do not just number the rows or the series. */
    boolean isMeasured(Column column) {
        return !ColumnChoice.numbersTheRows(column) && !ColumnChoice.numbersTheSeries(column);
    }

    Stamps stamps(Column times, List<Column> all) {
        return TimeColumn.read(times, all, false);
    }

    /** The columns that may tell series apart. */
    List<Column> labelColumns(ColumnChoice choice) {
        return choice.labels();
    }

    /** Adds what a cell, which is not empty, says of its series. */
    void addLabels(Column column, String cell, Map<String, String> labels) {
        String name = column.heading().replaceFirst("^#\\s*", "");
        labels.put(name.isEmpty() || labels.containsKey(name) ? "label" + (column.index() + 1) : name, cell);
    }

    NumberColumn numbers(Column values, List<Column> all, @Nullable DecimalMark decimal) {
        return new NumberColumn(values, decimal);
    }

    Meaning meaning(Column values, Meaning ofUnit) {
        return ofUnit.equals(Meaning.UNKNOWN)
                ? new Meaning(null, Meaning.Hint.ofName(values.heading()), null, Meaning.Sampling.POLLED)
                : ofUnit;
    }

    private Samples samples(NumberColumn values, int[] rows, @Nullable Stamps stamps) {
        Column column = values.column();
        List<String> own = new ArrayList<>(warnings);
        if (stamps == null) {
            own.addAll(samplesThatMayBeLost(column));
        }
        NumberColumn.Numbers numbers = values.read(rows, own::add);
        return new Samples(
                        numbers.values(),
                        stamps == null ? null : stamps.only(rows),
                        index -> column.place(rows[index]),
                        own,
                        meaning(column, NumberColumn.meaningOf(numbers.unit())))
                .named(String.join(" ", column.headings()));
    }

    /** Without stamps, nothing tells a damaged first sample from a heading, or an empty one from a blank line. */
    private static List<String> samplesThatMayBeLost(Column values) {
        List<String> warnings = new ArrayList<>();
        if (!values.headings().isEmpty()
                && LONE_NUMBER.matcher(values.headings().get(0)).find()) {
            warnings.add("Above " + values.place(0) + ", "
                    + Table.quote(values.headings().get(0)) + " was taken for a heading, not a sample.");
        }
        values.first(sample -> sample > 0 && values.line(sample) > values.line(sample - 1) + 1)
                .ifPresent(sample -> warnings.add("Empty lines were skipped, the first above " + values.place(sample)
                        + ". If one stands for a sample without a value, write NaN there."));
        return warnings;
    }
}
