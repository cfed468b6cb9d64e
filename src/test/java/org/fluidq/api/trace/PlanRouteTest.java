package org.fluidq.api.trace;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.io.InputStream;
import java.net.URLEncoder;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.fluidq.api.HttpTest;
import org.fluidq.api.Reply;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

/** Synthetic links. */
class PlanRouteTest extends HttpTest {

    private static final String TARGET = "delay=0&tail=0.01";

    /** Day and night take turns at 10 and at 2, so that their sum is steady. */
    private static final String LINKS = table(
            "day,<b>night</b>,broken,idle,empty,day",
            i -> (i % 20 < 10 ? "10,2," : "2,10,") + (i == 7 ? "oops" : "1") + ",0,,1");

    private static String table(String headings, IntFunction<String> cells) {
        return IntStream.range(0, 100)
                .mapToObj(i -> (1_741_600_800 + 300 * i) + "," + cells.apply(i))
                .collect(joining("\n", "time," + headings + "\n", "\n"));
    }

    private Reply plan(String query, String csv) {
        return client.post("/v1/traces/plan?" + query, "text/csv", csv.getBytes(UTF_8));
    }

    @Test
    void eachSeriesIsARowAndAFaultyOneHarmsNoOther() {
        JsonNode answer = plan(TARGET + "&outputRate=25", LINKS).ok();

        assertThat(answer.get("rows"))
                .map(row ->
                        row.get("series").asString() + " " + row.get("status").asString())
                .containsExactly(
                        "day ok",
                        "<b>night</b> ok",
                        "broken invalid-request",
                        "idle invalid-request",
                        "empty invalid-request",
                        "day #6 ok");
        assertThat(answer.at("/rows/2/detail").asString()).contains("line 9", "oops");
        assertThat(answer.at("/rows/0/requiredRate").asDouble()).isEqualTo(10);
        assertThat(answer.at("/rows/0/headroom").asDouble()).isEqualTo(2.5);
        assertThat(answer.at("/rows/0")).allMatch(field -> !field.isObject());
        assertThat(answer.at("/total/requiredRate").asDouble()).isEqualTo(13);
        assertThat(answer.get("sharingSaves").asDouble()).isEqualTo(8);
        assertThat(answer.get("warnings").toString()).contains("leaves out 3 series");
        assertThat(answer.has("charts")).isFalse();
    }

    @Test
    void aRowsNameOpensItsFitAndItsChart() {
        JsonNode answer = plan(TARGET + "&charts=true", LINKS).ok();

        for (int row : new int[] {0, 1, 5}) {
            String name =
                    URLEncoder.encode(answer.at("/rows/" + row + "/series").asString(), UTF_8);
            JsonNode fit = client.post("/v1/traces/fit?series=" + name, "text/csv", LINKS.getBytes(UTF_8))
                    .ok();
            assertThat(fit.at("/series/0/meanRate")).isEqualTo(answer.at("/charts/" + row + "/points/0/meanRate"));
        }
        assertThat(answer.at("/charts/0/start").asString()).isEqualTo("2025-03-10T10:00:00Z");
        assertThat(answer.at("/charts/2/points")).isEmpty();
    }

    @Test
    void thePercentileDropsTheTopTwentieth() {
        assertThat(plan(TARGET, table("in", i -> "" + (i * 37 % 100 + 1)))
                        .ok()
                        .at("/rows/0/percentile95")
                        .asDouble())
                .isEqualTo(95);
    }

    @Test
    void saysWhenTheTraceIsTooShortOrTooCoarse() {
        String csv = table("in", i -> "" + (i % 7 + 1));

        assertThat(plan("delay=0.02&tail=1e-4", csv).ok().at("/rows/0/warnings").toString())
                .contains("too short to show a tail of 0.0001", "too coarse for a delay of 0.02");
        assertThat(plan("delay=300&tail=0.1", csv).ok().at("/rows/0/warnings")).isEmpty();
    }

    @Test
    void theTotalNeedsOneUnitAndSharedStamps() {
        JsonNode gappy =
                plan(TARGET, table("a,b", i -> (i == 5 ? "" : "1") + ",2")).ok();

        assertThat(gappy.at("/total/samples").asInt()).isEqualTo(99);
        assertThat(gappy.at("/total/meanRate").asDouble()).isEqualTo(3);
        assertThat(plan(TARGET, table("a,b", i -> "1 b/s,2 B/s")).ok().has("total"))
                .isFalse();
        assertThat(plan(TARGET, table("a,b", i -> i % 2 == 0 ? "1," : ",2"))
                        .ok()
                        .has("total"))
                .isFalse();
    }

    @ParameterizedTest
    @CsvSource({
        "kind=rate, delay",
        "delay=1, tail",
        "lossRatio=0.1, bufferSize",
        "delay=1&level=1&tail=0.1, delay",
        "delay=-1&tail=0.1, delay",
        "bufferSize=1&lossRatio=1, lossRatio",
        "level=1&tail=0.1&outputRate=0, outputRate",
        "level=1&tail=0.1&outputRate=1G, outputRate",
        "level=1&tail=0.1&states=0, states",
        "level=1&tail=0.1&counterBits=16, counterBits",
        "level=1&tail=0.1&levels=1, levels",
        "level=1&tail=0.1&series=noon, series"
    })
    void aBadParameterIsNamed(String query, String field) {
        assertThat(plan(query, LINKS).invalid(field)).isNotBlank();
    }

    /**
     * Replies of Prometheus 2.42, which scraped two mock counters of 1 MB/s each 8 s. Five scrapes of one failed, and
     * the server was stopped for 50 s. A file's name gives the query and its step.
     */
    @ParameterizedTest
    @CsvSource({
        "each-2, counter, 1e6", "each-3, counter, 1e6", "each-8, '', 1e6", "each-40, counter, 1e6",
        "sum-2, counter, 2e6", "sum-3, counter, 2e6", "sum-8, counter, 2e6", "sum-16, counter, 2e6",
        "rate-8, '', 2e6"
    })
    void aSteadyCounterIsSizedFromTheRepliesOfARealPrometheus(String name, String kind, double rate)
            throws IOException {
        try (InputStream reply = getClass().getResourceAsStream("/prometheus/" + name + ".json")) {
            JsonNode answer = client.post(
                            "/v1/traces/plan?" + TARGET + "&kind=" + kind, "application/json", reply.readAllBytes())
                    .ok();

            assertThat(answer.get("rows"))
                    .isNotEmpty()
                    .allSatisfy(row ->
                            assertThat(row.get("requiredRate").asDouble()).isCloseTo(rate, withinPercentage(2)));
        }
    }
}
