package org.fluidq.api.planning;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.fluidq.api.HttpTest;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** Makes the three calls of docs/planning.md as they are written, and holds its figures to the answers. */
class PlanningGuideTest extends HttpTest {

    private static final Pattern UPLOAD = Pattern.compile("--data-binary @(\\S+) 'localhost:8080(\\S+)'");
    private static final Pattern FOLLOW_UP = Pattern.compile("jq '(.+)' fit.json \\|\\s+curl .* localhost:8080(\\S+)");

    private static String text(String format, Object... values) {
        return String.format(Locale.ROOT, format, values);
    }

    private static double mega(JsonNode parent, String field) {
        return parent.get(field).asDouble() / 1e6;
    }

    @Test
    void walksFromAnExportToASizedLink() throws IOException {
        String guide = Files.readString(Path.of("docs", "planning.md"));
        MatchResult upload = UPLOAD.matcher(guide).results().findFirst().orElseThrow();

        JsonNode fit = client.post(upload.group(2), "text/csv", Files.readAllBytes(Path.of(upload.group(1))))
                .ok();
        List<JsonNode> followUps = FOLLOW_UP
                .matcher(guide)
                .results()
                .map(call -> client.post(
                                call.group(2),
                                call.group(1)
                                        .replace(".source", fit.get("source").toString()))
                        .ok())
                .toList();

        assertThat(guide)
                .contains(text(
                        "a mean of %.2f MB/s and a peak of %.2f MB/s",
                        mega(fit.get("trace"), "meanRate"), mega(fit.get("trace"), "peakRate")))
                .contains(text("The `value` is %.2f MB/s", mega(followUps.get(1), "value")));
        assertThat(fit.get("backtest"))
                .hasSize(3)
                .map(row -> text(
                        "| %.0f | %.2f | %.2f |",
                        mega(row, "level"), mega(row, "outputRateByReplay"), mega(row, "outputRateByModel")))
                .allMatch(guide::contains);
        assertThat(followUps.get(0).get("rows"))
                .hasSize(4)
                .map(row -> text(
                                "| %.0f | %s |",
                                mega(row, "value"), row.get("status").asString())
                        + (row.has("delayTail")
                                ? text(" %.4f |", row.get("delayTail").asDouble())
                                : " |"))
                .allMatch(guide::contains);
    }
}
