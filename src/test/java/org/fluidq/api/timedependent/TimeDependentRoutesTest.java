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

    @Test
    void aFarTailKeepsItsDigitsAndQuantilesFollowTheTimes() {
        JsonNode answer = post("/v1/transient", "\"outputRate\": 1.5", """
                "times": [60, 0], "levels": [8], "toleranceKind": "relative", "tolerance": 1e-6,
                "tailProbabilities": [0.9, 1e-6], "initial": {"level": 1}""").ok();
        double level = answer.at("/quantiles/1/level").asDouble();
        JsonNode there = post("/v1/transient", "\"outputRate\": 1.5", """
                "times": [60], "levels": [%s], "tolerance": 1e-12, "initial": {"level": 1}""".formatted(level))
                .ok();

        assertThat(answer.at("/points/0/tail").asDouble()).isBetween(1e-14, 1e-11);
        assertThat(answer.at("/points/0/error").asDouble())
                .isLessThan(1e-6 * answer.at("/points/0/tail").asDouble());
        assertThat(answer.at("/precision/toleranceKind").asString()).isEqualTo("relative");
        assertThat(answer.get("quantiles").values())
                .extracting(row -> row.get("level").asDouble())
                .containsExactly(0.0, level, 1.0, 1.0);
        assertThat(there.at("/points/0/tail").asDouble()).isCloseTo(1e-6, within(3e-12));
        assertThat(answer.at("/timeline/0").has("lostFluid")).isFalse();
    }

    /** The sources are stationary, and exceed the output by 0.2 for 4/9 of the time and by 1.2 for 1/9. */
    @Test
    void withNoRoomTheExcessIsLost() {
        JsonNode moment = post("/v1/transient", "\"outputRate\": 0.8, \"bufferSize\": 0", """
                "times": [9], "levels": []""")
                .ok()
                .at("/timeline/0");

        assertThat(moment.get("lostFluid").asDouble())
                .isCloseTo(2, within(moment.get("lostFluidError").asDouble() + 1e-15));
        assertThat(moment.get("lostFluidError").asDouble()).isLessThan(1e-7);
        assertThat(moment.get("meanLevel").asDouble())
                .isCloseTo(0, within(moment.get("meanLevelError").asDouble()));
    }

    @Test
    void aPassageThatMayNeverEndHasNoMeanAndNoLateQuantile() {
        JsonNode answer = post("/v1/first-passage", "\"outputRate\": 0.6", """
                "times": [1e6, 0], "below": 0, "initial": {"level": 2}, "tailProbabilities": [0.9, 0.01]""").ok();

        assertThat(answer.at("/points/0/cdf").asDouble())
                .isCloseTo(answer.at("/summary/probability").asDouble(), within(1e-6))
                .isBetween(0.1, 0.99);
        assertThat(answer.at("/points/1/tail").asDouble()).isOne();
        assertThat(answer.get("summary").has("meanTime")).isFalse();
        assertThat(answer.at("/quantiles/0/time").asDouble()).isGreaterThan(2 / 0.6);
        assertThat(answer.at("/quantiles/1").has("time")).isFalse();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            "method": "auto"                          | above                | found none
            "above": 2, "below": 1                    | above                | found both
            "above": 11                               | above                | bufferSize of 10
            "above": 2, "initial": {"level": 3}       | above                | reached already
            "above": 10, "initial": {"level": 10}     | above                | reached already
            "below": 3, "initial": {"level": 3}       | below                | reached already
            "below": -1, "initial": {"level": 3}      | below                | 0 or more
            "above": 2, "tailProbabilities": [0.5, 0] | tailProbabilities[1] | 0
            """)
    void aBadMarkIsNamed(String extra, String field, String cause) {
        Reply reply = post("/v1/first-passage", "\"outputRate\": 0.8, \"bufferSize\": 10", "\"times\": [1], " + extra);

        assertThat(reply.invalid(field)).contains(cause);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            /v1/transient     | "levels": [1]
            /v1/first-passage | "above": 1
            """)
    void aSimulationSaysSoAndNeedsAStationaryStart(String path, String question) {
        String fields = question + ", \"times\": [5], \"method\": \"simulation\"";

        JsonNode answer = post(path, "\"outputRate\": 0.8", fields).ok();

        assertThat(answer.at("/precision/errorKind").asString()).isEqualTo("confidence");
        assertThat(answer.at("/precision/tolerance").asDouble()).isEqualTo(0.1);
        assertThat(answer.at("/warnings/0").asString()).contains("sampled");
        assertThat(post(path, "\"outputRate\": 0.8", fields + ", \"initial\": {\"state\": 0}")
                        .problem(422, "unsupported"))
                .contains("Leave out initial.state");
    }

    @Test
    void aTransientThatNoMethodCanFinishIsRefusedWithAWayOut() {
        Reply reply = client.post("/v1/transient", """
                {"model": {"source": %s, "outputRate": 1800}, "times": [10], "levels": [1], "initial": {"state": 0}}
                """.formatted(SOURCE.replace("\"count\": 2", "\"count\": 5000")));

        assertThat(reply.problem(422, "too-large")).contains("Leave out initial.state");
    }

    @Test
    void aBufferSizedForOverflowHasThatChanceOfFilling() {
        JsonNode sized = post("/v1/sizing", "\"outputRate\": 1", """
                "solveFor": "bufferSize", "target": {"within": 100, "overflow": 0.01}, "initial": {"level": 1}""").ok();
        JsonNode passage = client.post("/v1/first-passage", """
                {"model": %s, "times": [100], "above": %s, "initial": {"level": 1}}
                """.formatted(sized.get("model"), sized.get("value")))
                .ok();

        assertThat(passage.at("/points/0/cdf").asDouble()).isCloseTo(0.01, within(1e-6));
        assertThat(post("/v1/sizing", "\"outputRate\": 1", "\"solveFor\": \"bufferSize\", \"target\": {\"within\": 9}")
                        .invalid("target.overflow"))
                .contains("go together");
    }

    private Reply post(String path, String output, String fields) {
        return client.post(path, "{\"model\": {\"source\": %s, %s}, %s}".formatted(SOURCE, output, fields));
    }
}
