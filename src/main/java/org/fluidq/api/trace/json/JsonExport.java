package org.fluidq.api.trace.json;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.fluidq.api.json.JsonStream;
import org.fluidq.api.problem.UserText;
import org.fluidq.model.Refusal;
import org.fluidq.trace.Samples;
import org.fluidq.trace.export.Export;
import org.fluidq.trace.export.Series;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;

/** Reads a list of values or a tool's reply, whichever the body's fields show it to be. */
public final class JsonExport {

    static final String SHAPES = "Send {\"values\": [...]}, or the whole reply of Prometheus's query_range, Graphite,"
            + " CloudWatch or rrdtool xport.";

    private final Tokens tokens;
    private final PrometheusReply prometheus;
    private final RrdXport rrdtool;
    private final CloudWatchReply cloudWatch;
    private final List<String> otherFields = new ArrayList<>();
    private double @Nullable [] values;

    private JsonExport(Tokens tokens) {
        this.tokens = tokens;
        prometheus = new PrometheusReply(tokens);
        rrdtool = new RrdXport(tokens);
        cloudWatch = new CloudWatchReply(tokens);
    }

    /** The column picks series as the parameter {@code series} does, or one of CloudWatch's statistics. */
    public static Export read(JsonParser parser, @Nullable String column) {
        Tokens tokens = new Tokens(parser);
        if (!parser.isExpectedStartObjectToken()) {
            return Export.of(GraphiteReply.read(tokens), "series").only("column", column);
        }
        JsonExport body = new JsonExport(tokens);
        tokens.eachField(body::readField);
        return body.export(column);
    }

    private void readField(String name) {
        if (name.equals("values")) {
            DoubleStream.Builder numbers = DoubleStream.builder();
            tokens.eachItem(() -> numbers.add(amount()));
            values = numbers.build().toArray();
            return;
        }
        otherFields.add(name);
        if (!tokens.isNull() && !rrdtool.readField(name) && !cloudWatch.readField(name)) {
            prometheus.readField(name);
        }
    }

    private Export export(@Nullable String column) {
        if (values == null && rrdtool.isPresent()) {
            return Export.of(rrdtool.series(), "column").only("column", column);
        }
        if (values == null && cloudWatch.isPresent()) {
            return cloudWatch.export(column);
        }
        if (values == null && (otherFields.contains("data") || otherFields.contains("status"))) {
            return Export.of(prometheus.series(), "column").only("column", column);
        }
        if (otherFields.equals(List.of("results"))) {
            throw Samples.refusal("The body looks like InfluxDB's JSON. Ask for CSV: Accept: application/csv.");
        }
        if (!otherFields.isEmpty()) {
            throw Refusal.invalid(
                    UserText.shown(otherFields.get(0)),
                    "is not a field of this body; options such as kind and interval go in the query string. " + SHAPES);
        }
        if (values == null) {
            throw Refusal.invalid("values", "is required. " + SHAPES);
        }
        Samples samples = Samples.of(values);
        return Export.of(List.of(new Series(Map.of(Export.COLUMN, "values"), () -> samples)), "series");
    }

    private double amount() {
        double value = tokens.number();
        if (value < 0) {
            throw JsonStream.invalid(tokens.parser(), "must be 0 or more, but is " + Refusal.number(value));
        }
        return value;
    }
}
