package org.fluidq.api.trace;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.fluidq.api.json.JsonStream;
import org.fluidq.api.problem.UserText;
import org.fluidq.model.Refusal;
import org.fluidq.numerics.Work;
import org.fluidq.trace.Samples;
import org.fluidq.trace.Stamps;
import org.fluidq.trace.csv.DecimalMark;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;

/** One series of a Prometheus matrix: its labels, and pairs of an epoch second and a value written as text. */
final class PrometheusSeries {

    private static final int BYTES_PER_SERIES = 1000;
    private static final String PAIR = "a sample must be a pair such as [1709287200, \"12.5\"]";

    /** The year 5138. A later stamp is in milliseconds, which would stretch time a thousandfold. */
    private static final double LAST_SECOND = 1e11;

    private final int index;
    private final Set<String> labels = new LinkedHashSet<>();
    private final DoubleStream.Builder seconds = DoubleStream.builder();
    private final DoubleStream.Builder values = DoubleStream.builder();

    /** Reads the series at which the tokens stand. */
    PrometheusSeries(Tokens tokens, int index) {
        this.index = index;
        Work.reserve(BYTES_PER_SERIES);
        tokens.eachField(name -> {
            if (name.equals("metric")) {
                tokens.eachField(label -> labels.add(label + "=" + tokens.text()));
            } else if (name.equals("values")) {
                tokens.eachItem(() -> readPair(tokens));
            }
        });
    }

    /** From 1. */
    int number() {
        return index + 1;
    }

    /** Whether it has a label given as {@code name=value}, as {@code name="value"}, or by its value alone. */
    boolean hasLabel(String asked) {
        String bare = asked.replace("\"", "");
        return labels.stream()
                .anyMatch(label -> label.equals(bare)
                        || label.substring(label.indexOf('=') + 1).equals(bare));
    }

    /** The labels that some of the other series lack. */
    String labelsNotIn(List<PrometheusSeries> all) {
        return labels.stream()
                .filter(label -> all.size() == 1 || !all.stream().allMatch(other -> other.labels.contains(label)))
                .collect(Collectors.joining(", "));
    }

    /** May be called once. */
    Samples samples(List<String> warnings) {
        String path = "data.result[" + index + "].values";
        double[] numbers = values.build().toArray();
        if (numbers.length == 0) {
            throw Refusal.invalid(path, "is missing or empty; query a counter or a gauge, not a histogram");
        }
        return new Samples(
                numbers, Stamps.sinceEpoch(seconds.build().toArray(), 1), at -> path + "[" + at + "]", warnings);
    }

    private void readPair(Tokens tokens) {
        JsonParser parser = tokens.parser();
        tokens.require(JsonToken.START_ARRAY, PAIR);
        parser.nextToken();
        double second = tokens.number();
        if (Math.abs(second) > LAST_SECOND) {
            throw JsonStream.invalid(parser, "must be in seconds since 1970, but is " + Refusal.number(second));
        }
        seconds.add(second);
        values.add(parser.nextToken() == JsonToken.VALUE_STRING ? parse(parser) : tokens.number());
        parser.nextToken();
        tokens.require(JsonToken.END_ARRAY, PAIR);
    }

    /** An infinity is kept, to be refused only if its series is the one that is fitted. */
    private static double parse(JsonParser parser) {
        String text = parser.getString();
        double value = switch (text) {
            case "+Inf", "Inf" -> Double.POSITIVE_INFINITY;
            case "-Inf" -> Double.NEGATIVE_INFINITY;
            default -> DecimalMark.POINT.parsePlain(text);
        };
        if (Double.isNaN(value) && !text.equals("NaN")) {
            throw JsonStream.invalid(parser, "must be a number or \"NaN\", but is " + UserText.quoted(text));
        }
        return value;
    }
}
