package org.fluidq.api.trace;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import org.fluidq.api.json.JsonStream;
import org.fluidq.api.problem.UserText;
import org.fluidq.model.Refusal;
import org.fluidq.trace.Samples;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;

/** Reads a list of values or a Prometheus reply, whichever the body's fields show it to be. */
final class JsonSamples {

    private static final String SHAPES = "Send {\"values\": [...]} or the whole reply to a Prometheus query_range.";

    private final Tokens tokens;
    private final PrometheusReply prometheus;
    private final List<String> otherFields = new ArrayList<>();
    private double @Nullable [] values;

    private JsonSamples(JsonParser parser) {
        tokens = new Tokens(parser);
        prometheus = new PrometheusReply(tokens);
    }

    static Samples read(JsonParser parser, @Nullable String column) {
        if (!parser.isExpectedStartObjectToken()) {
            throw Samples.refusal("The body is a bare array. " + SHAPES);
        }
        JsonSamples body = new JsonSamples(parser);
        body.tokens.eachField(body::readField);
        return body.samples(column);
    }

    private void readField(String name) {
        if (name.equals("values")) {
            DoubleStream.Builder numbers = DoubleStream.builder();
            tokens.eachItem(() -> numbers.add(amount()));
            values = numbers.build().toArray();
        } else {
            otherFields.add(name);
            prometheus.readField(name);
        }
    }

    private Samples samples(@Nullable String column) {
        if (values == null && (otherFields.contains("data") || otherFields.contains("status"))) {
            return prometheus.samples(column);
        }
        if (!otherFields.isEmpty()) {
            throw Refusal.invalid(
                    UserText.shown(otherFields.get(0)),
                    "is not a field of this body; options such as kind and interval go in the query string. " + SHAPES);
        }
        if (values == null) {
            throw Refusal.invalid("values", "is required. " + SHAPES);
        }
        return Samples.of(values);
    }

    private double amount() {
        double value = tokens.number();
        if (value < 0) {
            throw JsonStream.invalid(tokens.parser(), "must be 0 or more, but is " + Refusal.number(value));
        }
        return value;
    }
}
