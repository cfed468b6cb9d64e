package org.fluidq.trace.formats;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.Month;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A way to read a date such as 01/02/2024. Both ways agree where the year comes first, the month has a name, or dots
 * divide the parts. A stamp without an offset is read as it stands, in no time zone.
 */
enum DateOrder {
    DAY_FIRST,
    MONTH_FIRST;

    private static final String TIME =
            "(?<hour>\\d\\d?):(?<minute>\\d\\d)(?::(?<second>\\d\\d)(?:[.,](?<fraction>\\d++))?)?"
                    + "(?: ?(?<half>[AaPp])[Mm])?"
                    + "(?: ?(?:[A-Z]{1,5}|z)?(?<offset>[-+]\\d\\d(?::?\\d\\d)?)?(?: [A-Z]{3,5}|\\[[\\w/+-]++]| [A-Z][A-Za-z. ]{1,30} Time)?)";

    /** An average may be stamped with its start and its end. The start is read. */
    private static final String END_OF_RANGE = "(?: [-\u2013\u2212] [\\d:./ APMapm-]{4,30}+)?";

    private static final Pattern TIME_OF_DAY = Pattern.compile(TIME);
    private static final Pattern STAMP = Pattern.compile("(?:(?:Mon|Tue|Wed|Thu|Fri|Sat|Sun)[a-z]*+,? )?"
            + "(?<left>\\d{1,4}+|[A-Za-z]{3,9}+)(?<divider>[-/. ]) ?(?<middle>\\d\\d?+|[A-Za-z]{3,9}+),?\\k<divider>"
            + "(?<right>\\d{1,4}+)(?:(?:[Tt]| @ |,? ++)" + TIME + END_OF_RANGE + ")?");

    /** As C and the date command write it, with the year last. */
    private static final Pattern YEAR_LAST =
            Pattern.compile("([A-Za-z]{3} [A-Za-z]{3} ++\\d\\d?+) (\\d\\d:\\d\\d:\\d\\d(?: [A-Z]{3,5})?) (\\d{4})");

    private static final Pattern ALL_DIGITS =
            Pattern.compile("((?:19|20)\\d\\d)(\\d\\d)(\\d\\d)(?:(\\d\\d)(\\d\\d)(\\d\\d)?)?");

    static boolean looksLikeDate(String cell) {
        return STAMP.matcher(cell).matches() || YEAR_LAST.matcher(cell).matches();
    }

    /** The microseconds since 1970 of a date such as 20240131 or 202401311405, or NaN. */
    static double microsecondsOfDigits(String cell) {
        Matcher digits = ALL_DIGITS.matcher(cell);
        if (!digits.matches()) {
            return Double.NaN;
        }
        String time = digits.group(4) == null ? "" : digits.group(6) == null ? " $4:$5" : " $4:$5:$6";
        return DAY_FIRST.microseconds(digits.replaceFirst("$1-$2-$3" + time));
    }

    static boolean looksLikeTimeOfDay(String cell) {
        return TIME_OF_DAY.matcher(cell).matches();
    }

    /** The microseconds since 1970, or NaN if the cell is no date in this order. */
    double microseconds(String cell) {
        Matcher stamp = STAMP.matcher(cell);
        if (!stamp.matches()) {
            Matcher yearLast = YEAR_LAST.matcher(cell);
            return yearLast.matches() ? microseconds(yearLast.replaceFirst("$1 $3 $2")) : Double.NaN;
        }
        try {
            String offset = stamp.group("offset");
            String fraction = stamp.group("fraction");
            long seconds =
                    date(stamp).toEpochSecond(time(stamp), offset == null ? ZoneOffset.UTC : ZoneOffset.of(offset));
            return seconds * 1e6 + (fraction == null ? 0 : Math.rint(Double.parseDouble("." + fraction) * 1e6));
        } catch (DateTimeException | NumberFormatException noSuchDate) {
            return Double.NaN;
        }
    }

    private LocalDate date(Matcher stamp) {
        String left = stamp.group("left");
        String middle = stamp.group("middle");
        String right = stamp.group("right");
        if (left.length() == 4 && !isName(left)) {
            return date(left, middle, right);
        }
        boolean dayFirst = isName(middle)
                || (!isName(left)
                        && (this == DAY_FIRST || stamp.group("divider").equals(".")));
        return dayFirst ? date(right, middle, left) : date(right, left, middle);
    }

    private static LocalDate date(String year, String month, String day) {
        int century = year.length() == 2 ? 2000 : 0;
        return LocalDate.of(century + Integer.parseInt(year), month(month), Integer.parseInt(day));
    }

    private static Month month(String text) {
        if (!isName(text)) {
            return Month.of(Integer.parseInt(text));
        }
        return Arrays.stream(Month.values())
                .filter(month -> month.name().regionMatches(true, 0, text, 0, text.length()))
                .findFirst()
                .orElseThrow(() -> new DateTimeException("No month is called " + text));
    }

    private static LocalTime time(Matcher stamp) {
        int hour = numberOrZero(stamp.group("hour"));
        String half = stamp.group("half");
        if (half != null) {
            hour = hour % 12 + (half.equalsIgnoreCase("p") ? 12 : 0);
        }
        return LocalTime.of(hour, numberOrZero(stamp.group("minute")), numberOrZero(stamp.group("second")));
    }

    private static int numberOrZero(@Nullable String digits) {
        return digits == null ? 0 : Integer.parseInt(digits);
    }

    private static boolean isName(String part) {
        return Character.isLetter(part.charAt(0));
    }
}
