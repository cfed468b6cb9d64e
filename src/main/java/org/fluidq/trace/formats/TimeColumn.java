package org.fluidq.trace.formats;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.fluidq.model.Checks;
import org.fluidq.model.Refusal;
import org.fluidq.numerics.Vectors;
import org.fluidq.trace.Stamps;
import org.fluidq.trace.csv.DecimalMark;
import org.jspecify.annotations.Nullable;

/** Reads a column of dates, of epoch times in seconds to nanoseconds, or of bare numbers. */
final class TimeColumn {

    private static final double SECONDS_PER_DAY = 86_400;
    private static final double MICROSECONDS = 1e6;

    /** Epoch times are known by their size: these are the seconds of 1980 and of 2100. */
    private static final double FIRST_EPOCH_SECOND = 3.15e8;

    private static final double LAST_EPOCH_SECOND = 4.1e9;

    /** The same years in a spreadsheet's count of days. */
    private static final double FIRST_SPREADSHEET_DAY = 29_221;

    private static final double LAST_SPREADSHEET_DAY = 73_051;
    private static final double SPREADSHEET_DAY_OF_1970 = 25_569;

    private static final Pattern DATE_HEADING = Pattern.compile("(?i)date");
    private static final Pattern YEAR_FIRST = Pattern.compile("\\d{4}");

    private record Unit(String name, double seconds, Pattern heading) {
        Unit(String name, double seconds, String words) {
            this(name, seconds, Pattern.compile("(?i)(.*[^a-z])?(" + words + ")([^a-z].*)?"));
        }
    }

    private static final List<Unit> HEADED_UNITS = List.of(
            new Unit("nanoseconds", 1e-9, "ns"),
            new Unit("microseconds", 1e-6, "us"),
            new Unit("milliseconds", 1e-3, "ms|milliseconds"),
            new Unit("minutes", 60, "min|minutes?"),
            new Unit("hours", 3600, "h|hours?"));

    private TimeColumn() {}

    /**
     * Reads the stamps. Dates take their times of day from another column if the table has one.
     *
     * @param inSeconds whether bare numbers are known to be seconds, and times of day to be of a 24-hour clock
     */
    static Stamps read(Column column, List<Column> all, boolean inSeconds) {
        if (column.type() == CellType.TIME_OF_DAY && inSeconds) {
            return fromTimesOfDay(column);
        }
        if (column.type() == CellType.NUMBER
                && column.first(sample -> Double.isNaN(DateOrder.microsecondsOfDigits(column.cell(sample))))
                        .isEmpty()) {
            return Stamps.sinceEpoch(
                    column.read(sample -> DateOrder.microsecondsOfDigits(column.cell(sample))), MICROSECONDS);
        }
        if (column.type() == CellType.NUMBER) {
            return fromNumbers(column, inSeconds);
        }
        Column timesOfDay = all.stream()
                .filter(other ->
                        other.type() == CellType.TIME_OF_DAY && !column.cell(0).contains(":"))
                .findFirst()
                .orElse(null);
        return fromDates(column, timesOfDay);
    }

    static boolean countsFromEpoch(Column column) {
        return Arrays.stream(column.leadingNumbers())
                .allMatch(number -> ticksPerSecond(number).isPresent());
    }

    private static OptionalDouble ticksPerSecond(double stamp) {
        return DoubleStream.of(1, 1e3, 1e6, 1e9)
                .filter(ticks -> isEpochSecond(stamp / ticks))
                .findFirst();
    }

    private static boolean isEpochSecond(double second) {
        return second >= FIRST_EPOCH_SECOND && second <= LAST_EPOCH_SECOND;
    }

    /** Each is taken on the day that puts it nearest to the one before, so a capture may pass midnight. */
    private static Stamps fromTimesOfDay(Column column) {
        double[] micros = column.read(sample -> DateOrder.DAY_FIRST.microseconds("1970-01-01 " + column.cell(sample)));
        column.first(sample -> Double.isNaN(micros[sample])).ifPresent(sample -> {
            throw notAStamp(column, sample);
        });
        for (int sample = 1; sample < micros.length; sample++) {
            micros[sample] = micros[sample - 1]
                    + Math.IEEEremainder(micros[sample] - micros[sample - 1], SECONDS_PER_DAY * MICROSECONDS);
        }
        return Stamps.sinceEpoch(micros, MICROSECONDS).countedFrom(Double.NaN);
    }

    private static Stamps fromNumbers(Column column, boolean inSeconds) {
        DecimalMark mark = column.table().separator() == ','
                        && !column.cell(column.size() - 1).contains(",")
                ? DecimalMark.POINT
                : null;
        double[] numbers = new NumberColumn(column, mark)
                .read(IntStream.range(0, column.size()).toArray(), guess -> {})
                .values();
        column.first(sample -> !(Math.abs(numbers[sample]) <= Checks.LARGEST)).ifPresent(sample -> {
            throw notAStamp(column, sample);
        });
        OptionalInt epoch =
                column.first(sample -> ticksPerSecond(numbers[sample]).isPresent());
        if (epoch.isEmpty() || !(countsFromEpoch(column) || numbers[0] >= FIRST_EPOCH_SECOND)) {
            return inSeconds ? new Stamps(numbers, null) : fromBareNumbers(column, numbers);
        }
        double ticks = ticksPerSecond(numbers[epoch.getAsInt()]).orElseThrow();
        column.first(sample -> !isEpochSecond(numbers[sample] / ticks)).ifPresent(sample -> {
            throw column.refusal(
                    sample, "is not an epoch time in the unit of " + column.place(epoch.getAsInt()) + ". Correct it.");
        });
        return Stamps.sinceEpoch(numbers, ticks);
    }

    private static Stamps fromBareNumbers(Column column, double[] numbers) {
        for (Unit unit : HEADED_UNITS) {
            if (column.isHeaded(unit.heading())) {
                return new Stamps(Vectors.map(numbers, n -> n * unit.seconds()), unit.name());
            }
        }
        Stamps asSeconds = new Stamps(numbers, "seconds");
        boolean days = Arrays.stream(numbers).allMatch(n -> n >= FIRST_SPREADSHEET_DAY && n <= LAST_SPREADSHEET_DAY)
                && (asSeconds.step().orElse(1) < 1 || column.isHeaded(DATE_HEADING));
        return days
                ? new Stamps(Vectors.map(numbers, n -> Math.rint(n * SECONDS_PER_DAY)), "a spreadsheet's days")
                        .countedFrom(-SPREADSHEET_DAY_OF_1970 * SECONDS_PER_DAY)
                : asSeconds;
    }

    /**
     * Where every date can be read in both orders, the wrong one turns each midnight into a leap of a month, so the
     * shorter span is right. That leaves daily samples, which cannot be told from monthly ones.
     */
    private static Stamps fromDates(Column dates, @Nullable Column timesOfDay) {
        double[] dayFirst = microseconds(dates, timesOfDay, DateOrder.DAY_FIRST);
        boolean orderMatters = dates.first(
                        sample -> !YEAR_FIRST.matcher(dates.cell(sample)).lookingAt())
                .isPresent();
        double[] monthFirst = orderMatters ? microseconds(dates, timesOfDay, DateOrder.MONTH_FIRST) : dayFirst;
        int readDayFirst = dates.first(sample -> Double.isNaN(dayFirst[sample])).orElse(dates.size());
        int readMonthFirst =
                dates.first(sample -> Double.isNaN(monthFirst[sample])).orElse(dates.size());
        if (Math.max(readDayFirst, readMonthFirst) < dates.size()) {
            throw notAStamp(dates, Math.max(readDayFirst, readMonthFirst));
        }
        if (readDayFirst != readMonthFirst || !orderMatters) {
            return Stamps.sinceEpoch(readDayFirst == dates.size() ? dayFirst : monthFirst, MICROSECONDS);
        }
        Stamps byDay = Stamps.sinceEpoch(dayFirst, MICROSECONDS);
        Stamps byMonth = Stamps.sinceEpoch(monthFirst, MICROSECONDS);
        if (!byDay.step().equals(byMonth.step())) {
            throw dates.refusal(
                    0,
                    "may have the day or the month first, and no other row says which. Write the"
                            + " year first, as in 2024-01-31.");
        }
        return span(dayFirst) <= span(monthFirst) ? byDay : byMonth;
    }

    private static double[] microseconds(Column dates, @Nullable Column timesOfDay, DateOrder order) {
        return dates.read(sample -> order.microseconds(
                timesOfDay == null ? dates.cell(sample) : dates.cell(sample) + " " + timesOfDay.cell(sample)));
    }

    private static double span(double[] times) {
        return Arrays.stream(times).max().orElse(0) - Arrays.stream(times).min().orElse(0);
    }

    private static Refusal notAStamp(Column column, int sample) {
        return column.refusal(
                sample,
                "is not a timestamp. Write it as 2024-01-31T14:05:00Z or in epoch seconds, or remove the column and"
                        + " give interval.");
    }
}
