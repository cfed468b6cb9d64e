package org.fluidq.trace.formats;

import java.util.List;
import java.util.function.Supplier;
import org.fluidq.trace.export.Export;
import org.jspecify.annotations.Nullable;

/** Reads the series of an export in any known format. The text itself says which. */
public final class Exports {

    /**
     * The first that recognises a body reads it. A format that mends a table must come before those that look at its
     * headings, since they would refuse it unmended.
     */
    static final List<Supplier<Format>> FORMATS = List.of(
            ValueList::new,
            GraphiteReply::new,
            RrdXport::new,
            CloudWatchReply::new,
            PrometheusReply::new,
            InfluxJson::new,
            ValueList.OtherJson::new,
            Markup::new,
            GraphiteRaw::new,
            InfluxShell::new,
            Sadf::new,
            RrdFetch::new,
            MrtgLog::new,
            FluxCsv::new,
            Prtg::new,
            Wireshark.PacketList::new,
            Wireshark.IoGraph::new,
            CloudWatchCsv::new,
            InfluxCsv::new,
            TableFormat::new);

    static final String EMPTY = "The body is empty. Send CSV, a Prometheus query_range reply, or {\"values\": [...]}.";
    static final String JSON_SHAPES = "Send {\"values\": [...]}, or the whole reply of Prometheus's query_range,"
            + " Graphite, CloudWatch or rrdtool xport.";

    private Exports() {}

    /** Finds every series. {@link org.fluidq.trace.ExportedText#decode} gives the text of a file's bytes. */
    public static Export read(String text) {
        return read(text, null, null);
    }

    /**
     * Finds the series of one column.
     *
     * @param column in a table, the heading of the values or their column's number from 1; in JSON, what {@link
     *     Export#only} takes or one of CloudWatch's statistics; null for all traffic
     * @param decimal null to tell it from the numbers
     */
    public static Export read(String text, @Nullable String column, @Nullable DecimalSeparator decimal) {
        return read(text, column, decimal, new StrictJson());
    }

    /**
     * The same, with the caller's own limits on JSON and its own words for a fault of syntax.
     *
     * @param json null to take the text for a table, even if it begins as JSON does
     */
    public static Export read(
            String text, @Nullable String column, @Nullable DecimalSeparator decimal, @Nullable JsonParsing json) {
        Body body = new Body(text, column, decimal, json);
        return formatOf(body).read(body);
    }

    static Format formatOf(Body body) {
        return FORMATS.stream()
                .map(Supplier::get)
                .filter(format -> format.recognises(body))
                .findFirst()
                .orElseThrow();
    }
}
