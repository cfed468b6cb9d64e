package org.fluidq.trace.formats;

import java.util.List;
import java.util.function.Supplier;
import org.fluidq.numerics.PublicApi;
import org.fluidq.trace.csv.DecimalMark;
import org.fluidq.trace.export.Export;
import org.jspecify.annotations.Nullable;

/** Reads the series of an export in any known format. The text itself says which. */
@PublicApi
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

    private static final int USUAL_NESTING = 32;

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
    public static Export read(String text, @Nullable String column, @Nullable DecimalMark decimal) {
        return read(text, column, decimal, USUAL_NESTING);
    }

    /** The same, with a limit on the depth of objects and arrays in JSON. At 0, even a text that begins as JSON is a table. */
    public static Export read(String text, @Nullable String column, @Nullable DecimalMark decimal, int nesting) {
        Body body = new Body(text, column, decimal, nesting);
        return formatOf(body).read(body);
    }

    static Format formatOf(Body body) {
        List<Format> formats = FORMATS.stream().map(Supplier::get).toList();
        if (body.isJson() && !body.isJsonArray()) {
            body.json(tokens -> {
                tokens.eachField(name -> {
                    body.fields.add(name);
                    offer(name, tokens, formats);
                });
                return body;
            });
        }
        return formats.stream()
                .filter(format -> format.recognises(body))
                .findFirst()
                .orElseThrow();
    }

    /** A field that no format knows is skipped, as servers add their own. */
    private static void offer(String name, Tokens tokens, List<Format> formats) {
        for (Format format : formats) {
            if (tokens.isNull() || format.readField(name, tokens)) {
                return;
            }
        }
    }
}
