package org.fluidq.trace.formats;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fluidq.text.Unit;
import org.fluidq.trace.csv.DecimalMark;

/** A cell cut into its number and its unit, which is empty if it has none. A bound, as in "< 1 kb/s", is its number. */
record Quantity(String number, String unit) {

    private static final int LONGEST = 60;
    private static final Pattern WITH_UNIT = Pattern.compile(
            "(?:< ?)?(?<number>[-+]?[\\d.,'\u2019 ]*\\d(?:[eE][-+]?\\d+)?)(?<space> *)(?<unit>[\\p{L}%#][\\p{L}/ ]{0,19})");

    /** A word that touches the number must be a known unit, or "10GbE" and "2nd" would be quantities. */
    static Quantity of(String cell) {
        if (!cell.isEmpty() && cell.length() <= LONGEST && !Character.isDigit(cell.charAt(cell.length() - 1))) {
            Matcher parts = WITH_UNIT.matcher(cell);
            if (parts.matches()
                    && (!parts.group("space").isEmpty()
                            || parts.group("unit").contains("/")
                            || Unit.parse(parts.group("unit"), false).isPresent())) {
                return new Quantity(parts.group("number"), parts.group("unit"));
            }
        }
        return new Quantity(cell, "");
    }

    /** The most by which rounding or a bound can have moved the number: 1 in its last digit. */
    double lastDigit(DecimalMark mark) {
        String zeros = number.replaceAll("\\d", "0");
        return mark.parsePlain(zeros.replaceAll("[^0" + mark.symbol() + "]", "").replaceFirst("0$", "1"));
    }
}
