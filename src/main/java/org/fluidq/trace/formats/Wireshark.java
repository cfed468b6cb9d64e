package org.fluidq.trace.formats;

import java.util.List;
import java.util.regex.Pattern;
import org.fluidq.numerics.Vectors;
import org.fluidq.trace.Meaning;
import org.fluidq.trace.SampleKind;
import org.fluidq.trace.Stamps;

/** Wireshark's two exports. Both hold volumes, and count their times in seconds. */
abstract class Wireshark extends TableFormat {

    @Override
    Stamps stamps(Column times, List<Column> all) {
        return TimeColumn.read(times, all, true);
    }

    /** The I/O graph: a column for each of its lines. */
    static final class IoGraph extends Wireshark {

        @Override
        public boolean recognises(Body body) {
            return body.layout().headings().get(0).equals("Interval start");
        }

        @Override
        List<Column> traffic(List<Column> candidates) {
            return candidates.stream()
                    .filter(column -> !column.headings().isEmpty())
                    .toList();
        }

        @Override
        Meaning meaning(Column values, Meaning ofUnit) {
            return Meaning.of(SampleKind.VOLUME, null);
        }
    }

    /** The packet list, or tshark's fields. All packets are one series, whatever their addresses. */
    static final class PacketList extends Wireshark {

        private static final Pattern LENGTH = Pattern.compile("Length|frame\\.len|ip\\.len");
        private static final Pattern TIME =
                Pattern.compile(ColumnChoice.TIME_HEADING.pattern() + "|frame\\.time(_epoch|_relative)?");
        private static final double MOST_OUT_OF_ORDER = 0.2;

        @Override
        public boolean recognises(Body body) {
            return (body.hasHeading("Length") && (body.hasHeading("No.") || body.hasHeading("Protocol")))
                    || body.layout().headings().stream().anyMatch(heading -> heading.startsWith("frame.time"));
        }

        @Override
        Layout layout(Body body) {
            return body.text.contains("frame.time") ? new Sections(body.table(), TIME).layout() : body.layout();
        }

        @Override
        List<Column> traffic(List<Column> candidates) {
            return Column.headed(candidates, LENGTH);
        }

        /** The time may be that since the packet before, which looks like any other until it falls. */
        @Override
        Stamps stamps(Column times, List<Column> all) {
            Stamps stamps = super.stamps(times, all);
            int[] falls = Vectors.indicesWhere(times.size(), at -> at > 0 && stamps.at(at) < stamps.at(at - 1));
            if (times.type() == CellType.NUMBER && falls.length > MOST_OUT_OF_ORDER * times.size()) {
                throw times.refusal(
                        falls[0],
                        "is earlier than the time above it, as many are. Sort the packets by time, and show it as seconds"
                                + " since the beginning of the capture.");
            }
            return stamps;
        }

        @Override
        List<Column> labelColumns(ColumnChoice choice) {
            return List.of();
        }

        @Override
        Meaning meaning(Column values, Meaning ofUnit) {
            return new Meaning(
                    SampleKind.VOLUME,
                    Meaning.Hint.NONE,
                    values.isHeaded(LENGTH) ? "B/s" : null,
                    Meaning.Sampling.EVENTS);
        }
    }
}
