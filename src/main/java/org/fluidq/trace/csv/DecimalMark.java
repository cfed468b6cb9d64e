package org.fluidq.trace.csv;

import java.util.regex.Pattern;
import org.fluidq.numerics.PublicApi;

/** A way to write numbers. The other mark, a space or an apostrophe may group the thousands. */
@PublicApi
public enum DecimalMark {
    /** As in 1,234.5. */
    POINT('.', ','),
    /** As in 1.234,5. */
    COMMA(',', '.');

    private static final int LONGEST_NUMBER = 400;

    private final char mark;
    private final Pattern plain;
    private final Pattern grouped;
    private final Pattern groupMark;

    DecimalMark(char mark, char otherMark) {
        this.mark = mark;
        String group = "[" + otherMark + " '\u2019]";
        plain = Pattern.compile("[-+]?(?:\\d++[%1$s]?\\d*+|[%1$s]\\d++)(?:[eE][-+]?\\d++)?".formatted(mark));
        grouped = Pattern.compile("[-+]?[1-9]\\d{0,2}(?:%s\\d{3})++(?:[%s]\\d*+)?".formatted(group, mark));
        groupMark = Pattern.compile(group);
    }

    public char symbol() {
        return mark;
    }

    /** The number in a text with no grouped thousands, or NaN if it holds none. */
    public double parsePlain(String text) {
        return text.length() <= LONGEST_NUMBER && plain.matcher(text).matches()
                ? Double.parseDouble(text.replace(mark, '.')) + 0.0
                : Double.NaN;
    }

    /** The number in a cell, or NaN if it holds none that is written this way. */
    public double parse(String cell) {
        double number = parsePlain(cell);
        return Double.isNaN(number)
                        && cell.length() <= LONGEST_NUMBER
                        && grouped.matcher(cell).matches()
                ? parsePlain(groupMark.matcher(cell).replaceAll(""))
                : number;
    }

    /** The number in a cell, read with a point if it can be and else with a comma. */
    public static double parseEither(String cell) {
        double withPoint = POINT.parse(cell);
        return Double.isNaN(withPoint) ? COMMA.parse(cell) : withPoint;
    }
}
