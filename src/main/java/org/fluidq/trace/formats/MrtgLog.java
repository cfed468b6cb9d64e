package org.fluidq.trace.formats;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.fluidq.trace.Meaning;
import org.fluidq.trace.SampleKind;
import org.fluidq.trace.csv.DecimalMark;

/**
 * An MRTG log. Its first line holds the counters. Each further line, newest first, holds a time and the mean and the
 * highest rate in and out since the line below: about 600 lines of five minutes, and then ever coarser averages.
 */
final class MrtgLog extends TableFormat {

    private static final List<String> HEADINGS = List.of("time", "in", "out", "max in", "max out");
    private static final Pattern MEANS = Pattern.compile("in|out");

    private static final int STEP = 300;
    private static final Pattern START =
            Pattern.compile("\\s*+\\d{9,10}( -?\\d++){2} *+(\\R++\\d{9,10}( \\d++){4} *+){2}");

    /** A table under the log's five headings counts too. */
    @Override
    public boolean recognises(Body body) {
        return body.startsWith(START)
                || (body.hasHeading("max out") && body.layout().headings().equals(HEADINGS));
    }

    @Override
    Layout layout(Body body) {
        return body.startsWith(START) ? Layout.of(finePart(body.text)) : body.layout();
    }

    @Override
    List<Column> traffic(List<Column> candidates) {
        return Column.headed(candidates, MEANS);
    }

    @Override
    Meaning meaning(Column values, Meaning ofUnit) {
        return Meaning.of(SampleKind.RATE, "B/s");
    }

    /** The five-minute part, without the stub of the latest poll, or the zeros that stand for the time before the first. */
    private Table finePart(String text) {
        Table log = new SpacedText().read(text, Integer.MAX_VALUE);
        int end = Math.min(3, log.rows());
        while (end < log.rows() && !(secondsBetween(log, end - 1, end) > STEP && end > 3)) {
            end++;
        }
        while (end > 3 && log.row(end - 1).stream().skip(1).allMatch("0"::equals)) {
            end--;
        }
        if (end < log.rows()) {
            warnings.add("From " + log.place(end) + " on, the MRTG log holds only coarser averages, which hide"
                    + " bursts, or the zeros from before its first poll. That part was left out.");
        }
        Table.Builder table = new Table.Builder(' ');
        table.add(log.line(0), HEADINGS);
        IntStream.range(1, end)
                .filter(row -> !(row <= 2 && row + 1 < log.rows() && secondsBetween(log, row, row + 1) < STEP / 2.0))
                .forEach(row -> table.add(log.line(row), log.row(row)));
        return table.build();
    }

    private static double secondsBetween(Table log, int newer, int older) {
        return DecimalMark.parseEither(log.cell(newer, 0)) - DecimalMark.parseEither(log.cell(older, 0));
    }
}
