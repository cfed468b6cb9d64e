package org.fluidq.api.timedependent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.fluidq.api.HttpTest;
import org.fluidq.api.Reply;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

class TimeDependentRoutesTest extends HttpTest {

    private static final String SOURCE = """
            {"type": "onOff", "count": 2, "peakRate": 1, "on": {"mean": 1}, "off": {"mean": 2}}""";

    @Test
    void levelsVaryFastestAndJointRowsAddUp() {
        JsonNode answer = post("/v1/transient", "\"outputRate\": 0.8", """
                "times": [30, 0], "levels": [2, 0], "states": [0, 1, 2], "initial": {"level": 1}""").ok();

        assertThat(answer.get("points").values())
                .extracting(
                        row -> row.get("time").asInt() + " " + row.get("level").asInt())
                .containsExactly("30 2", "30 0", "0 2", "0 0");
        JsonNode first = answer.at("/points/0");
        assertThat(first.get("joint")
                        .valueStream()
                        .mapToDouble(row -> row.get("tail").asDouble())
                        .sum())
                .isCloseTo(first.get("tail").asDouble(), within(1e-8));
        assertThat(first.at("/joint/2/cdf").asDouble()
                        + first.at("/joint/2/tail").asDouble())
                .isCloseTo(1 / 9.0, within(1e-8));
        assertThat(answer.at("/timeline/0/emptyProbability").asDouble())
                .isCloseTo(answer.at("/points/1/cdf").asDouble(), within(1e-12));
        assertThat(answer.at("/timeline/1/meanLevel").asDouble()).isOne();
        assertThat(answer.at("/precision/method").asString()).isEqualTo("transform");
        assertThat(answer.at("/precision/toleranceKind").asString()).isEqualTo("absolute");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            "initial": {"level": 11}                             | initial.level            | bufferSize of 10
            "initial": {"level": -1}                             | initial.level            | 0 or more
            "initial": {"state": 3}                              | initial.state            | states 0 to 2
            "initial": {"probabilities": [0.5, 0.2, 0.2]}        | initial.probabilities    | add up to 0.9
            "initial": {"probabilities": [0.5, 0.5]}             | initial.probabilities    | 3 states
            "initial": {"probabilities": [1.5, -0.5, 0]}         | initial.probabilities[1] | 0 or more
            "initial": {"state": 0, "probabilities": [1, 0, 0]}  | initial.state            | not both
            "states": [0, 7]                                     | states[1]                | no state 7
            "tolerance": 1e-14                                   | tolerance                | between
            """)
    void aBadFieldIsNamed(String extra, String field, String cause) {
        Reply reply = post(
                "/v1/transient",
                "\"outputRate\": 0.8, \"bufferSize\": 10",
                "\"times\": [1], \"levels\": [0], " + extra);

        assertThat(reply.invalid(field)).contains(cause);
    }

    @ParameterizedTest
    @CsvSource({"[], times", "[-1], times[0]"})
    void badTimesAreNamed(String times, String field) {
        assertThat(post("/v1/busy-period", "\"outputRate\": 0.8", "\"times\": " + times)
                        .invalid(field))
                .startsWith("must");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            "outputRate": 0.5                   | unstable    | load of 1.33
            "outputRate": 0.8, "bufferSize": 5  | unsupported | without its bufferSize
            "outputRate": 2                     | unsupported | no busy periods
            """)
    void aModelWithoutBusyPeriodsOfItsOwnIsRefused(String output, String code, String cause) {
        assertThat(post("/v1/busy-period", output, "\"times\": [1]").problem(422, code))
                .contains(cause);
    }

    private Reply post(String path, String output, String fields) {
        return client.post(path, "{\"model\": {\"source\": %s, %s}, %s}".formatted(SOURCE, output, fields));
    }
}
