package org.fluidq.trace.formats;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.fluidq.numerics.Work;
import org.fluidq.trace.Stamps;
import org.fluidq.trace.export.Export;
import org.jspecify.annotations.Nullable;

/**
 * Sorts the rows of a table into series. A column divides them if its heading says so, or if the times do: each series
 * keeps an even step, and their mixture does not. A status or a weekday beside a single series thus divides nothing.
 */
final class SeriesInRows {

    static final Pattern LABEL_HEADING = Pattern.compile("(?i)[#_ ]*(series|(if|interface|host|metric)?[ _]?name|metric"
            + "|target|field|measurement|tags|interface|iface|if[ _]?(index|descr|alias)|device|host|instance|link|port"
            + "|circuit|vlan|sensor|itemid|description)");

    private static final int MOST_TRIED = 12;

    /** One series. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Group(Map<String, String> labels, int[] samples) {}

    /** For each sample its class, numbered from 0 in the order of the file. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Partition(int[] classes, int count) {

        static <T> Partition by(int samples, IntFunction<T> key) {
            Work.spend(100.0 * samples);
            Map<T, Integer> numbers = new HashMap<>();
            int[] classes = new int[samples];
            for (int sample = 0; sample < samples && numbers.size() <= samples / 2; sample++) {
                classes[sample] = numbers.computeIfAbsent(key.apply(sample), found -> numbers.size());
            }
            return new Partition(classes, numbers.size());
        }

        /** One in which most samples are alone is left unfinished, and is of no use. */
        boolean isUsable() {
            return count <= classes.length / 2;
        }

        Partition and(Column column) {
            return by(classes.length, sample -> Map.entry(classes[sample], column.cell(sample)));
        }

        List<int[]> members() {
            List<IntStream.Builder> members =
                    IntStream.range(0, count).mapToObj(i -> IntStream.builder()).toList();
            IntStream.range(0, classes.length)
                    .forEach(sample -> members.get(classes[sample]).add(sample));
            return members.stream().map(builder -> builder.build().toArray()).toList();
        }
    }

    /**
     * How much the classes of a partition look like series.
     *
     * @param even the steps that are their class's usual one, and one more for each class
     * @param repeated the steps of 0
     * @param seconds the times that the classes span, added up
     */
    private record Evenness(Column column, Partition partition, long even, long repeated, double seconds) {

        static Evenness of(Column column, Partition partition, Stamps stamps) {
            Work.spend(200.0 * partition.classes().length);
            long even = partition.count();
            long repeated = 0;
            double seconds = 0;
            for (int[] members : partition.members()) {
                Stamps own = stamps.only(members);
                double usual = own.step().orElse(Double.NaN);
                for (double step : own.steps()) {
                    even += Math.abs(step - usual) <= 0.25 * usual ? 1 : 0;
                    repeated += step == 0 ? 1 : 0;
                    seconds += step;
                }
            }
            return new Evenness(column, partition, even, repeated, seconds);
        }

        /** Series run side by side, so dividing them adds to the time spanned. A number must undo shared stamps. */
        boolean improves(Evenness before) {
            boolean sideBySide = column.type() == CellType.TEXT && seconds > 1.5 * before.seconds;
            return even > before.even && (sideBySide || repeated < before.repeated - 1);
        }
    }

    private SeriesInRows() {}

    /** @param others the columns that hold neither the times nor the values */
    static List<Group> find(List<Column> others, int samples, @Nullable Stamps stamps, TableFormat format) {
        Work.reserve(others.isEmpty() ? 0 : 100.0 * samples);
        Partition partition = new Partition(new int[samples], 1);
        List<Column> untried = new ArrayList<>();
        for (Column column : others) {
            Partition finer = partition.and(column);
            if (finer.isUsable() && column.isHeaded(LABEL_HEADING)) {
                partition = finer;
            } else if (finer.isUsable() && finer.count() > partition.count() && untried.size() < MOST_TRIED) {
                untried.add(column);
            }
        }
        List<Column> used = new ArrayList<>();
        if (stamps != null && !untried.isEmpty()) {
            partition = dividedByTimes(partition, untried, stamps, used);
        }
        Export.reserve(partition.count() * (1 + others.size() / 10.0));
        List<int[]> members = partition.members();
        List<Column> labels = others.stream()
                .filter(column ->
                        column.type() == CellType.TEXT || column.isHeaded(LABEL_HEADING) || used.contains(column))
                .filter(column -> members.stream().allMatch(group -> isConstant(column, group)))
                .toList();
        return members.stream()
                .map(group -> new Group(labels(labels, group[0], format), group))
                .toList();
    }

    /** Adds the best column for as long as one helps, and text before numbers. The result must be even series. */
    private static Partition dividedByTimes(Partition start, List<Column> untried, Stamps stamps, List<Column> used) {
        untried.sort(Comparator.comparing(column -> column.type() != CellType.TEXT));
        Evenness best = Evenness.of(untried.get(0), start, stamps);
        for (Evenness next = better(best, untried, stamps); next != null; next = better(best, untried, stamps)) {
            best = next;
            used.add(best.column());
        }
        int samples = start.classes().length;
        return best.even() >= 0.6 * samples && best.repeated() <= 0.05 * samples ? best.partition() : start;
    }

    private static @Nullable Evenness better(Evenness before, List<Column> columns, Stamps stamps) {
        Evenness best = null;
        for (Column column : columns) {
            Partition finer = before.partition().and(column);
            if (finer.isUsable() && finer.count() > before.partition().count()) {
                Evenness tried = Evenness.of(column, finer, stamps);
                best = tried.improves(before) && (best == null || tried.even() > best.even()) ? tried : best;
            }
        }
        return best;
    }

    private static boolean isConstant(Column column, int[] samples) {
        String first = column.cell(samples[0]);
        return Arrays.stream(samples).allMatch(sample -> column.cell(sample).equals(first));
    }

    private static Map<String, String> labels(List<Column> columns, int sample, TableFormat format) {
        Map<String, String> labels = new LinkedHashMap<>();
        columns.stream()
                .filter(column -> !column.cell(sample).isEmpty())
                .forEach(column -> format.addLabels(column, column.cell(sample), labels));
        return labels;
    }
}
