package org.fluidq.api.planning;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.fluidq.api.HttpTest;
import org.fluidq.api.openapi.Example;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** Makes the calls of docs/planning.md as they are written, and holds its figures to the answers. */
class PlanningGuideTest extends HttpTest {

    private static final Pattern UPLOAD = Pattern.compile("--data-binary @(docs/\\S+) 'localhost:8080(\\S+)'");
    private static final Pattern OPENING = Pattern.compile("--data-binary @(docs/\\S+) \\\\\\s+'localhost:8080(\\S+)'");
    private static final Pattern FOLLOW_UP = Pattern.compile("jq '(.+)' fit.json \\|\\s+curl .* localhost:8080(\\S+)");

    private static final Pattern PIPED = Pattern.compile("--data-binary @- 'localhost:8080(\\S+)'");

    private static String guide() throws IOException {
        return Files.readString(Path.of("docs", "planning.md"));
    }

    /** The JSON that the guide writes out for a route. */
    private static String body(String route) throws IOException {
        return Pattern.compile("localhost:8080" + route + " --json '([^']+)'")
                .matcher(guide())
                .results()
                .findFirst()
                .orElseThrow()
                .group(1);
    }

    private static String text(String format, Object... values) {
        return String.format(Locale.ROOT, format, values);
    }

    private static double mega(JsonNode parent, String field) {
        return parent.get(field).asDouble() / 1e6;
    }

    @Test
    void opensWithAnSlaInMilliseconds() throws IOException {
        MatchResult call = OPENING.matcher(guide()).results().findFirst().orElseThrow();
        byte[] ports = Files.readAllBytes(Path.of(call.group(1)));

        JsonNode described = client.post(call.group(2), "text/csv", ports).ok();
        JsonNode unseen = client.post(call.group(2).replaceFirst("&flowRate.*", ""), "text/csv", ports)
                .ok();

        assertThat(described.get("rows"))
                .hasSize(3)
                .map(row -> text(
                        "| %s | %.0f | %.0f | %.2f | %.2f | %s |",
                        row.get("series").asString(),
                        mega(row, "peakRate"),
                        mega(row, "requiredRate"),
                        row.get("headroom").asDouble(),
                        row.get("safeUtilization").asDouble(),
                        row.get("verdict").asString()))
                .allMatch(guide()::contains);
        assertThat(guide())
                .contains(text(
                        "%.0f Mbit/s, whatever their size, and the campus only up to %.0f Mbit/s",
                        mega(unseen.at("/rows/2"), "maxFlowRate"), mega(unseen.at("/rows/0"), "maxFlowRate")));
    }

    @Test
    void givesEachLinkItsDate() throws IOException {
        String call = PIPED.matcher(guide()).results().findFirst().orElseThrow().group(1);
        Example links = Example.all().stream()
                .filter(example -> example.name().equals("three-links"))
                .findFirst()
                .orElseThrow();

        JsonNode plan = client.post(call, "text/csv", links.request().asString().getBytes(UTF_8))
                .ok();

        assertThat(plan.get("rows"))
                .hasSize(3)
                .map(row -> text(
                                "| %s | %.0f | %.0f | %.2f |",
                                row.get("series").asString(),
                                row.get("percentile95").asDouble(),
                                row.get("requiredRate").asDouble(),
                                row.get("headroom").asDouble())
                        + Stream.of("runOut", "runOutEarliest", "runOutLatest")
                                .map(date -> row.has(date) ? " " + row.get(date).asString() + " |" : " |")
                                .collect(joining()))
                .allMatch(guide()::contains);
        assertThat(guide())
                .contains(text("%.0f Mbit/s less", plan.get("sharingSaves").asDouble()));
    }

    @Test
    void weighsEarlyDropAgainstAPlainBuffer() throws IOException {
        String early = body("/v1/stationary");

        assertThat(guide())
                .contains("| Early drop | " + delayAndLoss(early))
                .contains("| Without `thresholds` | "
                        + delayAndLoss(early.replaceFirst(", \"thresholds\": \\[.*?]", "")));
    }

    private String delayAndLoss(String request) {
        JsonNode answer = client.post("/v1/stationary", request).ok();
        return text(
                "%.4f%% | %.4f%% |",
                100 * answer.at("/delays/0/tail").asDouble(),
                100 * answer.at("/summary/lossRatio").asDouble());
    }

    @Test
    void sizesThePolicersBurst() throws IOException {
        double bits =
                client.post("/v1/sizing", body("/v1/sizing")).ok().get("value").asDouble();

        assertThat(guide())
                .contains(
                        text("a burst size of %.0f bits, or %.0f bytes", Math.ceil(bits), Math.ceil(bits / Byte.SIZE)));
    }

    @Test
    void walksFromAnExportToASizedLink() throws IOException {
        String guide = guide();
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
