package org.fluidq.trace.formats;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.fluidq.model.Refusal;
import org.fluidq.text.UserText;
import org.fluidq.trace.Meaning;
import org.fluidq.trace.SampleKind;
import org.fluidq.trace.Trace;
import org.fluidq.trace.csv.DecimalMark;
import org.fluidq.trace.export.Export;
import org.fluidq.trace.export.Series;
import tools.jackson.core.JsonToken;

/** The reply to a range query: series with labels, and pairs of an epoch second and a value written as text. */
final class PrometheusReply implements Format {

    private final List<Points> result = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();
    private String status = "success";
    private String error = "";
    private String resultType = "matrix";

    @Override
    public boolean recognises(Body body) {
        return body.fields.contains("data") || body.fields.contains("status");
    }

    @Override
    public boolean readField(String name, Tokens tokens) {
        switch (name) {
            case "status" -> status = tokens.text();
            case "error" -> error = tokens.text();
            case "warnings", "infos" ->
                tokens.eachItem(() -> warnings.add("Prometheus warned: " + UserText.shown(tokens.text())));
            case "isPartial" -> {
                if (tokens.parser().hasToken(JsonToken.VALUE_TRUE)) {
                    warnings.add(0, "The server says that its reply is partial, so some traffic may be missing.");
                }
            }
            case "data" -> tokens.eachField(inner -> readData(inner, tokens));
            default -> {
                return false;
            }
        }
        return true;
    }

    @Override
    public Export read(Body body) {
        if (!status.equals("success")) {
            throw Refusal.invalid(
                    "status",
                    "must be \"success\", but is " + UserText.quoted(status)
                            + (error.isEmpty() ? "" : "; the query failed with " + UserText.quoted(error)));
        }
        if (!resultType.equals("matrix")) {
            throw Refusal.invalid(
                    "data.resultType",
                    "is " + UserText.quoted(resultType) + ", a single instant; ask /api/v1/query_range for a matrix");
        }
        if (result.isEmpty()) {
            throw Refusal.invalid("data.result", "is empty: the query matched no series in that range of time");
        }
        List<String> first = warnings.stream().limit(MOST_WARNINGS).toList();
        List<Series> all = result.stream()
                .map(points -> points.series(
                        first, values -> meaning(points, values), "query a counter or a gauge, not a histogram"))
                .toList();
        return Export.of(all, "column").only("column", body.column);
    }

    /** Any operation on a series drops its name. One that has a counter's name and acts like one is a counter. */
    private static Meaning meaning(Points points, double[] values) {
        String name = points.labels.get("__name__");
        Meaning.Hint hint =
                name == null ? Meaning.Hint.NONE : Meaning.Hint.ofName(name.substring(name.lastIndexOf(':') + 1));
        boolean counter = hint == Meaning.Hint.COUNTER_NAME
                && (Trace.looksLikeCounter(values)
                        || IntStream.range(1, values.length).noneMatch(at -> values[at] < values[at - 1]));
        return new Meaning(
                counter ? SampleKind.COUNTER : null,
                hint,
                null,
                name == null || name.contains(":") ? Meaning.Sampling.QUERIED_SUM : Meaning.Sampling.QUERIED);
    }

    private void readData(String name, Tokens tokens) {
        if (name.equals("resultType")) {
            resultType = tokens.text();
        } else if (name.equals("result") && resultType.equals("matrix")) {
            tokens.eachItem(() -> readSeries(tokens));
        }
    }

    private void readSeries(Tokens tokens) {
        Points points = new Points("data.result[" + result.size() + "].values");
        result.add(points);
        tokens.eachField(name -> {
            if (name.equals("metric")) {
                tokens.labels(points.labels);
            } else if (name.equals("values")) {
                tokens.eachItem(() -> tokens.pair(
                        "[1709287200, \"12.5\"]",
                        () -> points.seconds.add(tokens.epochSecond()),
                        () -> points.values.add(value(tokens))));
            }
        });
    }

    /** An infinity is kept, to be refused only if its series is wanted. */
    private static double value(Tokens tokens) {
        if (!tokens.parser().hasToken(JsonToken.VALUE_STRING)) {
            return tokens.number();
        }
        String text = tokens.text();
        double value = switch (text) {
            case "+Inf", "Inf" -> Double.POSITIVE_INFINITY;
            case "-Inf" -> Double.NEGATIVE_INFINITY;
            default -> DecimalMark.POINT.parsePlain(text);
        };
        if (Double.isNaN(value) && !text.equals("NaN")) {
            throw tokens.invalid("must be a number or \"NaN\", but is " + UserText.quoted(text));
        }
        return value;
    }
}
