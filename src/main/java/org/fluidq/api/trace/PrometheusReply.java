package org.fluidq.api.trace;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.fluidq.api.problem.UserText;
import org.fluidq.model.Refusal;
import org.fluidq.trace.Samples;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonToken;

/** The reply to a range query. Fields that it does not know are skipped, as other servers add their own. */
final class PrometheusReply {

    private static final int MOST_LISTED = 5;

    private final Tokens tokens;
    private final List<PrometheusSeries> result = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();
    private String status = "success";
    private String error = "";
    private String resultType = "matrix";

    PrometheusReply(Tokens tokens) {
        this.tokens = tokens;
    }

    void readField(String name) {
        if (tokens.parser().hasToken(JsonToken.VALUE_NULL)) {
            return;
        }
        switch (name) {
            case "status" -> status = tokens.text();
            case "error" -> error = tokens.text();
            case "warnings" ->
                tokens.eachItem(() -> warnings.add("Prometheus warned: " + UserText.shown(tokens.text())));
            case "data" -> tokens.eachField(this::readData);
            default -> {}
        }
    }

    /** The only series, or the one that was asked for. */
    Samples samples(@Nullable String asked) {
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
        List<PrometheusSeries> chosen = asked == null ? result : matching(asked);
        if (chosen.size() != 1) {
            throw Refusal.invalid(
                    "column",
                    "must pick one of the reply's " + result.size() + " series, by label=value or by number, but "
                            + (asked == null ? "is missing" : "matches " + chosen.size()) + ": " + listing()
                            + ". To fit their total, put sum() round the query.");
        }
        return chosen.get(0).samples(warnings.stream().limit(MOST_LISTED).toList());
    }

    private void readData(String name) {
        if (name.equals("resultType")) {
            resultType = tokens.text();
        } else if (name.equals("result") && resultType.equals("matrix")) {
            tokens.eachItem(() -> result.add(new PrometheusSeries(tokens, result.size())));
        }
    }

    private List<PrometheusSeries> matching(String asked) {
        List<PrometheusSeries> labelled =
                result.stream().filter(series -> series.hasLabel(asked)).toList();
        return labelled.isEmpty()
                ? result.stream()
                        .filter(series -> asked.equals(String.valueOf(series.number())))
                        .toList()
                : labelled;
    }

    /** Each series by the labels that set it apart. */
    private String listing() {
        List<PrometheusSeries> shown = result.stream().limit(MOST_LISTED).toList();
        return shown.stream()
                        .map(series -> series.number() + " {" + UserText.shown(series.labelsNotIn(shown)) + "}")
                        .collect(Collectors.joining(", "))
                + (result.size() > MOST_LISTED ? " and more" : "");
    }
}
