package org.fluidq.trace.formats;

import java.util.regex.Pattern;
import org.fluidq.numerics.Work;

/** What {@code rrdtool fetch} prints: the names of the data sources, and then rows whose stamps have no heading. */
final class RrdFetch extends TableFormat {

    /** The names, which may be numbers, above a stamp that ends in a colon. */
    private static final Pattern NAMES = Pattern.compile(
            "(?m)^#?+[ \\t]*+(?!time\\s)([^\\s:,;|][^\\r\\n:,;|]*+)(?=\\R\\s*+\\d[\\d:.TZ+-]*+(?<=:)[ \\t])");

    @Override
    public boolean recognises(Body body) {
        return body.hasNearTop(NAMES);
    }

    @Override
    Layout layout(Body body) {
        Work.reserve((double) Character.BYTES * body.text.length());
        return Layout.of(Delimited.read(NAMES.matcher(body.text).replaceAll("time $1"), body.decimal));
    }
}
