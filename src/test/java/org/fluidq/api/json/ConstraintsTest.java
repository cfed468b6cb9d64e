package org.fluidq.api.json;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.fluidq.api.Requests.STATIONARY;
import static org.fluidq.api.Requests.withSource;

import jakarta.validation.constraints.DecimalMax;
import jakarta.validation.constraints.Max;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.fluidq.api.HttpTest;
import org.fluidq.api.Reply;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

class ConstraintsTest extends HttpTest {

    private record Options(
            @ToleranceRange double tolerance,
            @Max(20) int order,
            List<@DecimalMax(value = "1", inclusive = false) Double> tails) {}

    @Test
    void aSizingWithoutClassesNamesItsMissingModelAndTargetWithTheRest() {
        Reply reply = client.post("/v1/sizing", "{\"solveFor\": \"bufferSize\", \"part\": -1}");

        assertThat(reply.invalid("model")).isEqualTo("is required, unless the request has classes");
        assertThat(reply.json().get("errors").findValuesAsString("field")).containsExactly("model", "part", "target");
    }

    @Test
    void oneRefusalNamesEveryBadField() {
        Reply reply = client.post(STATIONARY, """
                {"model": {"outputRate": 0, "bufferSize": -1, "colour": {"of": ["red"]},
                  "source": {"type": "superposition", "sources": [
                    {"type": "onOff", "count": 2.5, "on": {"mean": -2}},
                    {"type": "markov", "inputRates": [0, -1, [3], -0.5], "transitions": [{"to": -1, "rate": 1}]}]}}}""");

        assertThat(reply.problem(400, "invalid-request")).contains("model.source.sources[0].count: must be a whole");
        assertThat(reply.json().get("errors"))
                .map(error -> error.get("field").asString().replace("model.source.sources", "") + " "
                        + error.get("message").asString().split(";", 2)[0])
                .containsExactlyInAnyOrder(
                        "model.colour is not a known field",
                        "model.outputRate must be greater than 0, but is 0",
                        "model.bufferSize must be 0 or more, but is -1",
                        "[0].count must be a whole number, but is 2.5",
                        "[0].peakRate is required",
                        "[0].on.mean must be greater than 0, but is -2",
                        "[0].off is required",
                        "[1].inputRates[1] must be 0 or more, but is -1",
                        "[1].inputRates[2] must be a number, but is an array",
                        "[1].inputRates[3] must be 0 or more, but is -0.5",
                        "[1].transitions[0].from is required",
                        "[1].transitions[0].to must be 0 or more, but is -1");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            "inputRates": [%s]                     | -1                               | inputRates[%d]
            "inputRates": [%s]                     | "x"                              | inputRates[%d]
            "inputRates": [0], "transitions": [%s] | {"from": 0, "to": 1, "rate": -1} | transitions[%d].rate
            """)
    void aLongListOfFaultsStopsAtItsFirstHundred(String fields, String entry, String path) {
        String entries = String.join(",", Collections.nCopies(50_000, entry));
        Reply reply = client.post(STATIONARY, withSource("{\"type\": \"markov\", " + fields.formatted(entries) + "}"));

        assertThat(reply.problem(400, "invalid-request")).endsWith("and 90 more in errors, where checking stopped.");
        assertThat(reply.json().get("errors").findValuesAsString("field"))
                .isEqualTo(IntStream.range(0, 100)
                        .mapToObj(index -> "model.source." + path.formatted(index))
                        .toList());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {"x": [1], "from": 0, "to": 1, "rate": 1}
            {"from": 0, "to": 1, "rate": 1, "x": {"y": 1}}
            {"from": 0, "to": 1, "rate": 1, "x": 1, "z": 2}
            """)
    void anUnknownFieldIsNamedWhereverItStands(String move) {
        String source = "{\"type\": \"markov\", \"inputRates\": [0, 2], \"transitions\": [" + move + "]}";

        assertThat(client.post(STATIONARY, withSource(source)).invalid("model.source.transitions[0].x"))
                .endsWith("from, rate, to");
    }

    @Test
    void upperBoundsAreWordedWithTheValue() {
        assertThatThrownBy(() -> Constraints.checked(new Options(0.6, 21, List.of(0.5, 1.0))))
                .hasMessage("tolerance: must lie between 1e-13 and 0.5, but is 0.6; order: must be at most 20, but is"
                        + " 21; tails[1]: must be below 1, but is 1");
    }

    @Test
    void theSpecTakesItsBoundsFromTheConstraints() {
        JsonNode schemas = client.get("/v3/api-docs").ok().at("/components/schemas");

        assertThat(schemas.at("/OnOffSource/properties/count/minimum").asString())
                .isEqualTo("1");
        assertThat(schemas.at("/Model/properties/outputRate/exclusiveMinimum").asString())
                .isEqualTo("0");
        assertThat(schemas.at("/Model/properties/bufferSize/minimum").asString())
                .isEqualTo("0");
        assertThat(schemas.at("/MarkovSource/properties/inputRates/minItems").asString())
                .isEqualTo("1");
        assertThat(schemas.at("/MarkovSource/properties/inputRates/items/minimum")
                        .asString())
                .isEqualTo("0");
    }
}
