package org.fluidq.trace.formats;

import java.util.List;
import java.util.regex.Pattern;
import org.fluidq.trace.Meaning;
import org.fluidq.trace.SampleKind;
import org.fluidq.trace.Samples;

/** What sysstat's {@code sadf -d} prints. After a restart it has a row that says so, and its headings again. */
final class Sadf extends TableFormat {

    private static final Pattern SAR = Pattern.compile("Linux \\S++ \\(.*\\(\\d++ CPU\\)");
    private static final Pattern TRAFFIC = Pattern.compile("[rt]xkB/s");
    private static final String RESTART = "LINUX-RESTART";

    /** Whether it is the report of network devices. Nothing is known of the columns of the others. */
    private boolean ofDevices;

    @Override
    public boolean recognises(Body body) {
        return body.startsWith(SAR) || hasRestart(body) || (body.hasHeading("rxkB/s") && body.hasHeading("IFACE"));
    }

    @Override
    Layout layout(Body body) {
        if (body.startsWith(SAR)) {
            throw Samples.refusal("The body is a report of sar, whose times have no dates. Export sadf -d -- -n DEV.");
        }
        Table table = body.table();
        Layout layout = hasRestart(body)
                ? new Sections(table, ColumnChoice.TIME_HEADING)
                        .joined(table.rows(), (row, headingRow) -> isRestart(table, row) ? List.of() : table.row(row))
                : body.layout();
        ofDevices = layout.headings().containsAll(List.of("IFACE", "rxkB/s"));
        return layout;
    }

    @Override
    List<Column> traffic(List<Column> candidates) {
        return ofDevices ? Column.headed(candidates, TRAFFIC) : super.traffic(candidates);
    }

    @Override
    Meaning meaning(Column values, Meaning ofUnit) {
        return ofDevices ? Meaning.of(SampleKind.RATE, null) : super.meaning(values, ofUnit);
    }

    private static boolean hasRestart(Body body) {
        return body.text.contains(RESTART)
                && body.table().firstRow(row -> isRestart(body.table(), row)).isPresent();
    }

    private static boolean isRestart(Table table, int row) {
        return table.cell(row, 1).equals("-1") && table.cell(row, 3).startsWith(RESTART);
    }
}
