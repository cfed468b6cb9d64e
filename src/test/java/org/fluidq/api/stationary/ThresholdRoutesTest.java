package org.fluidq.api.stationary;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.fluidq.api.HttpTest;
import org.fluidq.api.Reply;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

class ThresholdRoutesTest extends HttpTest {

    private static final String CALLS = """
            {"type": "onOff", "count": 4, "peakRate": 1, "on": {"mean": 1}, "off": {"mean": 1.5}}""";

    private static final String EARLY_DROP = "{\"level\": 1, \"admit\": 0.75}";

    private Reply post(String route, String thresholds, String rest) {
        return client.post("/v1/" + route, """
                {"model": {"source": %s, "outputRate": 2, "bufferSize": 6, "thresholds": [%s]}, %s}""".formatted(CALLS, thresholds, rest));
    }

    /** Three calls fill the buffer below the threshold, and drain it above. */
    @Test
    void aTailStepsOverTheAtomAtAThreshold() {
        JsonNode answer =
                post("stationary", "{\"level\": 1, \"admit\": 0.6}", """
                "levels": [0.999999, 1], "delays": [0.5], "tailProbabilities": [0.05]""").ok();

        double atThreshold = answer.at("/points/1/tail").asDouble();
        assertThat(answer.at("/points/0/tail").asDouble()).isGreaterThan(0.05);
        assertThat(atThreshold).isLessThan(0.05);
        assertThat(answer.at("/quantiles/0/level").asDouble()).isEqualTo(1);
        assertThat(answer.at("/delays/0/tail").asDouble())
                .isCloseTo(2 * atThreshold / answer.at("/summary/throughput").asDouble(), within(1e-15));
    }

    @ParameterizedTest
    @CsvSource({"outputRate, 1e-3", "bufferSize, 0.03", "sourceCount, 0.1"})
    void sizingJustMeetsALossTarget(String unknown, double target) {
        JsonNode answer = post(
                        "sizing",
                        "{\"level\": 1, \"admit\": 0.9}",
                        "\"solveFor\": \"%s\", \"target\": {\"lossRatio\": %s}".formatted(unknown, target))
                .ok();

        double value = answer.get("value").asDouble();
        double bolder = unknown.equals("sourceCount") ? value + 1 : value * (1 - 1e-5);
        JsonNode rows = post(
                        "sweep",
                        "{\"level\": 1, \"admit\": 0.9}",
                        "\"vary\": \"%s\", \"values\": [%s, %s]".formatted(unknown, value, bolder))
                .ok()
                .get("rows");
        assertThat(answer.at("/model/thresholds/0/admit").asDouble()).isEqualTo(0.9);
        assertThat(rows.at("/0/lossRatio").asDouble()).isLessThanOrEqualTo(target);
        assertThat(rows.at("/1/lossRatio").asDouble()).isGreaterThan(target);
    }

    @Test
    void noBufferSavesWhatAThresholdDrops() {
        Reply reply = post("sizing", EARLY_DROP, "\"solveFor\": \"bufferSize\", \"target\": {\"lossRatio\": 1e-6}");

        assertThat(reply.problem(422, "infeasible")).contains("The best that can be reached");
    }

    @Test
    void aSweepHasTheRowsOfTheLongRunAndLeavesOutAThresholdAboveTheBuffer() {
        String sweep = "\"vary\": \"bufferSize\", \"values\": [0.5, 6], \"level\": 0.25";

        JsonNode rows = post("sweep", EARLY_DROP, sweep).ok().get("rows");

        JsonNode alone = post("stationary", EARLY_DROP, "\"levels\": [0.25]").ok();
        assertThat(rows.get(0)).isEqualTo(post("sweep", "", sweep).ok().at("/rows/0"));
        assertThat(rows.at("/1/lossRatio")).isEqualTo(alone.at("/summary/lossRatio"));
        assertThat(rows.at("/1/levelTail")).isEqualTo(alone.at("/points/0/tail"));
    }

    @Test
    void aSweepOfTheCountVariesAThresholdsSourceToo() {
        JsonNode rows = post(
                        "sweep",
                        "{\"level\": 1, \"source\": %s}".formatted(CALLS),
                        "\"vary\": \"sourceCount\", \"values\": [5]")
                .ok()
                .get("rows");

        assertThat(rows.at("/0/meanInputRate").asDouble()).isCloseTo(5 * 0.4, within(1e-13));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            transient     | "times": [1], "levels": [1]
            first-passage | "times": [1], "above": 2
            busy-period   | "times": [1]
            two-buffer    | "credit": {"fillRate": 1, "drainRate": 9}
            sizing        | "solveFor": "outputRate", "target": {"within": 1, "overflow": 0.01}
            stationary    | "phaseType": true
            stationary    | "method": "simulation"
            stationary    | "method": "closedForm"
            """)
    void otherQuestionsAreUnsupported(String route, String rest) {
        assertThat(post(route, EARLY_DROP, rest).problem(422, "unsupported")).containsIgnoringCase("thresholds");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            stationary | "delays": [1]
            sizing     | "solveFor": "outputRate", "target": {"delay": 0.2, "tail": 0.01}
            """)
    void soAreDelaysWhereAThresholdChangesTheOutput(String route, String rest) {
        assertThat(post(route, "{\"level\": 1, \"outputRate\": 3}", rest).problem(422, "unsupported"))
                .contains("outputRate");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {"level": -1, "admit": 0.5}                          | [0].level
            {"level": 6, "admit": 0.5}                           | [0].level
            {"level": 2, "admit": 0.5}, {"level": 2, "admit": 0} | [1].level
            {"level": 1, "admit": 1.5}                           | [0].admit
            {"level": 1, "outputRate": 0}                        | [0].outputRate
            {"level": 1, "source": {"type": "onOff", "peakRate": 1, "on": {"mean": 1}, "off": {"mean": 1}}} | [0].source.count
            """)
    void aBadThresholdIsNamed(String thresholds, String field) {
        assertThat(post("stationary", thresholds, "\"levels\": []").invalid("model.thresholds" + field))
                .isNotBlank();
    }
}
