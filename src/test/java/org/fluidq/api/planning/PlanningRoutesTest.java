package org.fluidq.api.planning;

import static org.assertj.core.api.Assertions.assertThat;

import org.fluidq.api.HttpTest;
import org.fluidq.api.Reply;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

class PlanningRoutesTest extends HttpTest {

    private static final String VOICE = """
            "source": {"type": "onOff", "count": 10, "peakRate": 1, "on": {"mean": 0.352}, "off": {"mean": 0.65}}""";

    private Reply post(String route, String restOfModel, String restOfRequest) {
        return client.post("/v1/" + route, "{\"model\": {%s%s}, %s}".formatted(VOICE, restOfModel, restOfRequest));
    }

    private JsonNode stationary(Object model) {
        return client.post("/v1/stationary", "{\"model\": %s, \"levels\": [2], \"delays\": [0.1]}".formatted(model))
                .ok();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            bufferSize  | , "outputRate": 5                  | /model/bufferSize
            outputRate  | , "bufferSize": 3                  | /model/outputRate
            outputRate  | , "bufferSize": 3, "outputRate": 1 | /model/outputRate
            outputRate  | , "bufferSize": 3, "outputRate": 0 | /model/outputRate
            sourceCount | , "bufferSize": 3, "outputRate": 5 | /model/source/count
            """)
    void theCompletedModelCanBeSolvedAsItStands(String unknown, String restOfModel, String pointer) {
        JsonNode answer = post(
                        "sizing",
                        restOfModel,
                        "\"solveFor\": \"%s\", \"target\": {\"lossRatio\": 1e-4}".formatted(unknown))
                .ok();

        assertThat(answer.at(pointer).asDouble()).isEqualTo(answer.get("value").asDouble());
        assertThat(answer.get("achieved")).isEqualTo(answer.at("/summary/lossRatio"));
        assertThat(stationary(answer.get("model")).get("summary")).isEqualTo(answer.get("summary"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            sizing | "solveFor": "bufferSize", "target": {}                                 | target
            sizing | "solveFor": "bufferSize", "target": {"lossRatio": 0.1, "tail": 0.1}    | target
            sizing | "solveFor": "outputRate", "target": {"level": 1, "delay": 1, "tail": 0.1} | target
            sizing | "solveFor": "outputRate", "target": {"level": 1}                       | target.tail
            sizing | "solveFor": "outputRate", "target": {"delay": -1, "tail": 0.1}         | target.delay
            sizing | "solveFor": "outputRate", "target": {"level": 1, "tail": 1}            | target.tail
            sizing | "solveFor": "bufferSize", "target": {"lossRatio": 0}                   | target.lossRatio
            sizing | "solveFor": "bufferSize", "target": {"lossRatio": 0.1}, "tolerance": 1 | tolerance
            sizing | "solveFor": "servers", "target": {"lossRatio": 0.1}                    | solveFor
            sizing | "solveFor": "bufferSize", "part": 0, "target": {"lossRatio": 0.1}      | part
            sweep  | "vary": "sourceCount", "part": 0, "values": [1]                        | part
            sweep  | "vary": "sourceCount", "values": [1, 2.5]                              | values[1]
            sweep  | "vary": "outputRate", "values": [-1]                                   | values[0]
            sweep  | "vary": "bufferSize", "values": []                                     | values
            sweep  | "vary": "bufferSize", "values": [1], "level": -1                       | level
            """)
    void aBadFieldIsNamed(String route, String request, String field) {
        assertThat(post(route, ", \"outputRate\": 5", request).invalid(field)).isNotBlank();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            "part": 0, | /model/source/sources/0/count
            "part": 1, | /model/source/sources/1/count
            ''         | /model/source/count
            """)
    void theCountOfOneClassOrOfTheWholeSumIsTheLargestThatMeetsTheTarget(String part, String pointer) {
        String mix = """
                "model": {"source": {"type": "superposition", "sources": [
                    {"type": "onOff", "count": 2, "peakRate": 1, "on": {"mean": 1}, "off": {"mean": 2}},
                    {"type": "markov", "generator": [[-1, 1], [3, -3]], "inputRates": [0, 2]}]},
                  "outputRate": 7.5}, %s""".formatted(part);
        JsonNode sized = client.post(
                        "/v1/sizing",
                        "{%s \"solveFor\": \"sourceCount\", \"target\": {\"level\": 2, \"tail\": 1e-3}}".formatted(mix))
                .ok();
        int count = sized.get("value").asInt();
        JsonNode rows = client.post(
                        "/v1/sweep",
                        "{%s \"vary\": \"sourceCount\", \"values\": [%d, %d], \"level\": 2}"
                                .formatted(mix, count, count + 1))
                .ok()
                .get("rows");

        assertThat(sized.at(pointer).asInt()).isEqualTo(count);
        assertThat(stationary(sized.get("model")).at("/points/0/tail"))
                .isEqualTo(sized.get("achieved"))
                .isEqualTo(rows.at("/0/levelTail"));
        assertThat(1e-3)
                .isBetween(
                        rows.at("/0/levelTail").asDouble(),
                        rows.at("/1/levelTail").asDouble());
    }

    @Test
    void anUnreachableTargetIsInfeasible() {
        Reply reply = post(
                "sizing", ", \"outputRate\": 3", "\"solveFor\": \"bufferSize\", \"target\": {\"lossRatio\": 0.01}");

        assertThat(reply.problem(422, "infeasible")).contains("0.146");
    }

    @Test
    void aSweepHasOneFlatRowForEachValueInOrder() {
        JsonNode rows = post(
                        "sweep", "", "\"vary\": \"outputRate\", \"values\": [5, 3, 11], \"level\": 2, \"delay\": 0.1")
                .ok()
                .get("rows");
        JsonNode alone = stationary("{%s, \"outputRate\": 5}".formatted(VOICE));

        assertThat(rows.findValuesAsString("status")).containsExactly("ok", "unstable", "ok");
        assertThat(rows.get(0).properties()).containsAll(alone.get("summary").properties());
        assertThat(rows.at("/0/levelTail")).isEqualTo(alone.at("/points/0/tail"));
        assertThat(rows.at("/0/delayTail")).isEqualTo(alone.at("/delays/0/tail"));
        assertThat(rows.get(1).propertyNames()).containsExactly("value", "status", "detail");
    }

    @Test
    void aSweepPastTheRowLimitIsRefusedBeforeTheWork() {
        Reply reply = post("sweep", "", "\"vary\": \"outputRate\", \"values\": [" + "5,".repeat(100_000) + "5]");

        assertThat(reply.problem(422, "too-large")).contains("100000");
    }
}
