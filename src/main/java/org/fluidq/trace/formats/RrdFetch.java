package org.fluidq.trace.formats;

import java.util.regex.Pattern;

/** What {@code rrdtool fetch} prints: the names of the data sources, and then rows whose stamps end in a colon. */
final class RrdFetch extends TableFormat {

    private static final Pattern STAMP = Pattern.compile("(?m)^[ \\t]*+\\d\\S*+(?<=:)");
    private static final Pattern NAMES = Pattern.compile("[ \\w-]++\\R\\R *+\\d++: ");
    private static final Pattern FIRST_WORD_WITH_COLON = Pattern.compile("\\S++(?<=:)");

    /** The names may be numbers, and the stamps have none. */
    private static final class Lines extends SpacedText {

        @Override
        boolean isKnownHeading(int line, String text) {
            return line == 1 && NAMES.matcher(text).lookingAt();
        }

        @Override
        String omittedHeadings(String sample) {
            return FIRST_WORD_WITH_COLON.matcher(sample).lookingAt() ? "time " : "";
        }
    }

    @Override
    public boolean recognises(Body body) {
        return body.hasNearTop(STAMP) && Delimited.separator(body.text, body.decimal) == ' ';
    }

    @Override
    Layout layout(Body body) {
        return Layout.of(new Lines().read(body.text, Integer.MAX_VALUE));
    }
}
