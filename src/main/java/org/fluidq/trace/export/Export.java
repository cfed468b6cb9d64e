package org.fluidq.trace.export;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fluidq.model.Refusal;
import org.fluidq.numerics.PublicApi;
import org.fluidq.numerics.Work;
import org.fluidq.trace.Samples;
import org.jspecify.annotations.Nullable;

/** The series of one export, in its order, each with a name that picks it and no other. */
@PublicApi
public final class Export {

    /** The label that holds a column's heading. */
    public static final String COLUMN = "column";

    private static final int MOST_LISTED = 8;
    private static final int LONGEST_NAME = 200;
    private static final int BYTES_PER_SERIES = 1000;

    /**
     * A series in its export.
     *
     * @param number its place, from 1
     * @param distinction the labels that set it apart, as {@code label=value}
     */
    public record Entry(int number, String name, String distinction, Series series) {}

    private final List<Entry> entries;
    private final String picker;
    private final @Nullable Refusal severalColumns;

    private Export(List<Entry> entries, String picker, @Nullable Refusal severalColumns) {
        this.entries = entries;
        this.picker = picker;
        this.severalColumns = severalColumns;
    }

    /**
     * Names each series by the labels that set it apart: by the value alone, if one label does.
     *
     * @param picker the parameter to ask for when one of several series is needed
     */
    public static Export of(List<Series> all, String picker) {
        Map<Map.Entry<String, String>, Integer> bearers = new HashMap<>();
        all.forEach(series -> series.labels().entrySet().forEach(label -> bearers.merge(label, 1, Integer::sum)));
        Predicate<Map.Entry<String, String>> distinguishes =
                label -> all.size() == 1 || bearers.getOrDefault(label, 0) < all.size();
        Set<String> taken = new HashSet<>();
        List<Entry> entries = new ArrayList<>();
        for (Series series : all) {
            Work.spend(BYTES_PER_SERIES);
            int number = entries.size() + 1;
            List<Map.Entry<String, String>> own =
                    series.labels().entrySet().stream().filter(distinguishes).toList();
            String distinction = cut(own.stream().map(Object::toString).collect(Collectors.joining(", ")));
            String name = own.size() == 1 ? cut(own.get(0).getValue()) : distinction;
            name = name.isEmpty() ? "series " + number : name;
            while (!taken.add(name)) {
                name += " #" + number;
            }
            entries.add(new Entry(number, name, distinction, series));
        }
        return new Export(entries, picker, null);
    }

    /** Call before making series, as a small file can describe very many. */
    public static void reserve(double series) {
        Work.reserve(BYTES_PER_SERIES * series);
    }

    /** The same export, with what to say if one series is needed and several columns are left. */
    public Export askingForColumn(Refusal refusal) {
        return new Export(entries, picker, refusal);
    }

    public List<Entry> entries() {
        return entries;
    }

    /**
     * The series that have a name, else some labels, else a number. All of them if nothing is asked for.
     *
     * @param field the parameter that asks
     * @param asked labels are divided by commas, and each is {@code label=value} or the value alone
     */
    public Export only(String field, @Nullable String asked) {
        if (asked == null) {
            return this;
        }
        String bare = asked.replaceAll("^\\{|}$|\"", "");
        List<String> parts =
                Arrays.stream(bare.split(",", -1)).map(String::strip).toList();
        return Stream.<Predicate<Entry>>of(
                        entry -> entry.name().equals(asked),
                        entry -> hasLabel(entry, bare),
                        entry -> parts.stream().allMatch(part -> hasLabel(entry, part)),
                        entry -> asked.equals(String.valueOf(entry.number())))
                .map(test -> entries.stream().filter(test).toList())
                .filter(found -> !found.isEmpty())
                .findFirst()
                .map(found -> new Export(found, field, severalColumns))
                .orElseThrow(() -> Refusal.invalid(field, "matches no series; found " + listing(entries)));
    }

    /** The samples of the only series. */
    public Samples samples() {
        List<Entry> filled =
                entries.stream().filter(entry -> !entry.series().blank()).toList();
        if (filled.size() <= 1) {
            return (filled.isEmpty() ? entries : filled)
                    .get(0)
                    .series()
                    .reader()
                    .get();
        }
        long columns = filled.stream()
                .map(entry -> entry.series().labels().getOrDefault(COLUMN, ""))
                .distinct()
                .count();
        if (severalColumns != null && columns == filled.size()) {
            throw severalColumns;
        }
        throw Refusal.invalid(
                picker,
                "must pick one series, by a label's value, by label=value or by number, but matches " + filled.size()
                        + ": " + listing(filled) + ". /v1/traces/plan sizes all of them, and their total.");
    }

    private static boolean hasLabel(Entry entry, String asked) {
        return entry.series().labels().entrySet().stream()
                .anyMatch(label ->
                        label.getValue().equals(asked) || label.toString().equals(asked));
    }

    private static String listing(List<Entry> entries) {
        return entries.stream()
                        .limit(MOST_LISTED)
                        .map(entry -> entry.number() + " {" + entry.distinction() + "}")
                        .collect(Collectors.joining(", "))
                + (entries.size() > MOST_LISTED ? " and more" : "");
    }

    /** Short and on one line, to fit a message or a URL. */
    private static String cut(String text) {
        String line = text.codePoints()
                .limit(LONGEST_NAME)
                .map(character -> Character.isISOControl(character) ? ' ' : character)
                .collect(StringBuilder::new, StringBuilder::appendCodePoint, StringBuilder::append)
                .toString();
        return line.strip();
    }
}
