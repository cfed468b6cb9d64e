package org.fluidq.trace.csv;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.fluidq.trace.Meaning;
import org.fluidq.trace.SampleKind;

/** The tools that are known by their headings: which of their columns are traffic, and what the values mean. */
enum Dialect {
    /** Each channel has a formatted column and a raw one. Its speeds are the formatted columns with a unit of rate. */
    PRTG("(?i)(?!.*(total|summe)).*") {
        @Override
        boolean wrote(List<String> headings) {
            return (headings.size() > 1 && headings.get(1).equals(headings.get(0) + RAW))
                    || (headings.get(0).equals("Date Time") && headings.contains("Coverage"));
        }

        @Override
        boolean isTraffic(Column column) {
            return super.isTraffic(column)
                    && column.firstUnit().perSecond()
                    && !column.firstUnit().base().equals("%");
        }
    },

    /** A packet list of Wireshark or tshark. */
    PACKETS("Length|frame\\.len|ip\\.len") {
        @Override
        boolean wrote(List<String> headings) {
            return (headings.contains("Length") && (headings.contains("No.") || headings.contains("Protocol")))
                    || headings.stream().anyMatch(heading -> heading.startsWith("frame.time"));
        }

        @Override
        Meaning meaning(Column column, Meaning ofUnit) {
            return new Meaning(
                    SampleKind.VOLUME, Meaning.Hint.NONE, isTraffic(column) ? "B/s" : null, Meaning.Sampling.EVENTS);
        }
    },

    /** Wireshark's I/O graph. */
    IO_GRAPH(".*") {
        @Override
        boolean wrote(List<String> headings) {
            return headings.get(0).equals("Interval start");
        }

        @Override
        Meaning meaning(Column column, Meaning ofUnit) {
            return Meaning.of(SampleKind.VOLUME, null);
        }
    },

    /** sadf's report of network devices. */
    SADF("[rt]xkB/s") {
        @Override
        boolean wrote(List<String> headings) {
            return headings.contains("IFACE") && headings.contains("rxkB/s");
        }

        @Override
        Meaning meaning(Column column, Meaning ofUnit) {
            return Meaning.of(SampleKind.RATE, null);
        }
    },

    MRTG("in|out") {
        @Override
        boolean wrote(List<String> headings) {
            return headings.equals(MrtgLog.HEADINGS);
        }

        @Override
        Meaning meaning(Column column, Meaning ofUnit) {
            return Meaning.of(SampleKind.RATE, "B/s");
        }
    },

    /** InfluxDB 2, whose column "table" only numbers the series. */
    FLUX("_value") {
        @Override
        boolean wrote(List<String> headings) {
            return headings.contains("table") && headings.contains("_time");
        }
    },

    /** Any other table. A column headed "value" is its traffic. */
    PLAIN("(?i)_?value") {
        @Override
        boolean wrote(List<String> headings) {
            return true;
        }
    };

    private static final String RAW = "(RAW)";

    @SuppressWarnings("ImmutableEnumChecker") // A Pattern is immutable.
    private final Pattern trafficHeading;

    Dialect(String trafficHeading) {
        this.trafficHeading = Pattern.compile(trafficHeading);
    }

    static Dialect of(List<Column> columns) {
        List<String> headings = columns.stream().map(Column::heading).toList();
        return Arrays.stream(values())
                .filter(dialect -> dialect.wrote(headings))
                .findFirst()
                .orElseThrow();
    }

    abstract boolean wrote(List<String> headings);

    /** Whether the column is meant when the user names none. */
    boolean isTraffic(Column column) {
        return column.isHeaded(trafficHeading);
    }

    Meaning meaning(Column column, Meaning ofUnit) {
        return ofUnit.equals(Meaning.UNKNOWN)
                ? new Meaning(null, Meaning.Hint.ofName(column.heading()), null, Meaning.Sampling.POLLED)
                : ofUnit;
    }

    /** Whether times that are bare numbers are known to be seconds, and times of day to be of a 24-hour clock. */
    boolean countsSeconds() {
        return this == PACKETS || this == IO_GRAPH;
    }

    /** The column that repeats this one in bytes and without formatting, if there is one. */
    Optional<Column> rawTwin(Column column, List<Column> all) {
        return all.stream()
                .filter(other -> this == PRTG && other.heading().equals(column.heading() + RAW))
                .findFirst();
    }
}
