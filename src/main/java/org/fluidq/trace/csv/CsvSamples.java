package org.fluidq.trace.csv;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.fluidq.trace.Samples;
import org.fluidq.trace.Stamps;
import org.fluidq.trace.csv.SeriesInRows.Group;
import org.fluidq.trace.export.Export;
import org.fluidq.trace.export.Series;
import org.jspecify.annotations.Nullable;

/** Reads the series of a table in text: one for each column of values, and for each series that its rows hold. */
public final class CsvSamples {

    private static final Pattern LONE_NUMBER = Pattern.compile("(?U)\\b\\d");
    private static final Pattern MARKUP = Pattern.compile("\\s*+<(\\?xml|!DOCTYPE|!doctype|html|xport)");
    private static final Pattern SAR = Pattern.compile("Linux \\S++ \\(.*\\(\\d++ CPU\\)");

    private final List<String> warnings = new ArrayList<>();
    private final List<Column> columns;
    private final Dialect dialect;
    private final ColumnChoice choice;
    private final @Nullable Stamps stamps;

    private CsvSamples(String text, @Nullable String column, @Nullable DecimalMark decimalMark) {
        Layout layout = new Layout(Sections.joined(table(text, decimalMark), warnings::add));
        warnings.addAll(layout.warnings());
        columns = layout.columns();
        dialect = Dialect.of(columns);
        choice = ColumnChoice.of(columns, column, dialect);
        stamps = choice.times() == null ? null : TimeColumn.read(choice.times(), columns, dialect);
    }

    /**
     * Finds the separator, the samples and their columns, and reads the one series that they must hold.
     *
     * @param column the heading of the values, or their column's number from 1; null where only one column can be meant
     * @param decimalMark null to tell it from the numbers
     */
    public static Samples read(String text, @Nullable String column, @Nullable DecimalMark decimalMark) {
        return export(text, column, decimalMark).samples();
    }

    /**
     * Finds every series.
     *
     * @param column the heading of the values, or their column's number from 1; null for each column of traffic
     * @param decimalMark null to tell it from the numbers
     */
    public static Export export(String text, @Nullable String column, @Nullable DecimalMark decimalMark) {
        return new CsvSamples(text, column, decimalMark).export(decimalMark);
    }

    private Table table(String text, @Nullable DecimalMark decimalMark) {
        if (MARKUP.matcher(text).lookingAt()) {
            throw Samples.refusal("The body is XML or a web page. Export CSV or JSON, as with rrdtool xport --json.");
        }
        if (SAR.matcher(text).lookingAt()) {
            throw Samples.refusal("The body is a report of sar, whose times have no dates. Export sadf -d -- -n DEV.");
        }
        Table.reserve(text.length());
        if (MrtgLog.wrote(text)) {
            return MrtgLog.read(text, warnings::add);
        }
        if (GraphiteRaw.wrote(text)) {
            return GraphiteRaw.read(text);
        }
        return InfluxShell.wrote(text) ? InfluxShell.read(text) : Delimited.read(text, decimalMark);
    }

    private Export export(@Nullable DecimalMark decimalMark) {
        List<Column> labels = dialect == Dialect.PACKETS ? List.of() : choice.labels();
        List<Group> groups = SeriesInRows.find(labels, columns.get(0).size(), stamps);
        Export.reserve((double) groups.size() * choice.values().size());
        List<NumberColumn> numbers = choice.values().stream()
                .map(values -> new NumberColumn(
                        values, decimalMark, dialect.rawTwin(values, columns).orElse(null)))
                .toList();
        List<Series> all = new ArrayList<>();
        for (Group group : groups) {
            for (NumberColumn values : numbers) {
                Map<String, String> named = new LinkedHashMap<>(group.labels());
                if (numbers.size() > 1 || named.isEmpty()) {
                    named.put(Export.COLUMN, values.column().title());
                }
                boolean blank = values.column().type() == CellType.MISSING;
                all.add(new Series(named, () -> samples(values, group.samples()), blank));
            }
        }
        return Export.of(all, "series").askingForColumn(choice.severalColumns());
    }

    private Samples samples(NumberColumn values, int[] rows) {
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
                dialect.meaning(column, numbers.unit().meaning()));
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
