package org.fluidq.api.stationary;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.fluidq.api.Requests.STATIONARY;
import static org.fluidq.api.Requests.edited;

import java.math.BigDecimal;
import org.fluidq.api.HttpTest;
import org.fluidq.api.Requests;
import org.fluidq.testing.BigMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** The raw moments of the level, and its phase-type form. */
class MomentsRouteTest extends HttpTest {

    /** The level is exponential above 0, and so is the wait of the fluid, all of which finds a backlog. */
    @Test
    void oneSourceHasTheMomentsOfAnExponential() {
        JsonNode moments = client.post(STATIONARY, edited("\"levels\": [5]", "\"moments\": 20"))
                .ok()
                .get("moments");

        assertThat(moments).hasSize(20);
        double exponential = 1;
        for (JsonNode row : moments) {
            exponential *= row.get("order").asInt() / 0.6;
            assertThat(row.get("level").asDouble())
                    .isCloseTo(
                            Requests.tail(0) * exponential,
                            within(row.get("levelError").asDouble()));
            assertThat(row.get("delay").asDouble())
                    .isCloseTo(exponential, within(row.get("delayError").asDouble()));
        }
    }

    @Test
    void aDelayBehindAThresholdThatChangesTheOutputHasItsMeanAlone() {
        JsonNode answer =
                client.post(STATIONARY, edited("1},\n \"levels\": [5]", """
                1, "thresholds": [{"level": 1, "outputRate": 1.5}]}, "moments": 2""")).ok();

        assertThat(answer.at("/moments/0/delay")).isEqualTo(answer.at("/summary/meanDelay"));
        assertThat(answer.at("/moments/1").propertyNames()).containsExactly("order", "level", "levelError");
    }

    @ParameterizedTest
    @ValueSource(strings = {"""
            "source": {"type": "onOff", "count": 5, "peakRate": 1, "on": {"mean": 1}, "off": {"mean": 2}}, "outputRate": 2""", """
            "source": {"type": "onOff", "count": 2, "peakRate": 1, "on": {"mean": 1, "scv": 0.5}, "off": {"mean": 2}},
            "outputRate": 0.9""", """
            "source": {"type": "onOff", "peakRate": 1, "on": {"mean": 1}, "off": {"mean": 2}},
            "output": {"type": "onOff", "peakRate": 0.8, "on": {"mean": 20}, "off": {"mean": 1}}"""})
    void thePhaseTypeFormGivesTheTails(String model) {
        JsonNode answer = client.post(
                        STATIONARY, "{\"model\": {%s}, \"levels\": [0, 1, 30], \"phaseType\": true}".formatted(model))
                .ok();

        JsonNode form = answer.get("phaseType");
        int size = form.get("initial").size();
        BigMatrix initial =
                new BigMatrix(1, size, (i, j) -> form.get("initial").get(j).decimalValue());
        BigMatrix generator = new BigMatrix(
                size, size, (i, j) -> form.get("generator").get(i).get(j).decimalValue());
        for (JsonNode point : answer.get("points")) {
            BigMatrix tail = initial.times(
                            generator.times(point.get("level").decimalValue()).exponentialOn(BigMatrix.identity(size)))
                    .times(new BigMatrix(size, 1, (i, j) -> BigDecimal.ONE));
            assertThat(tail.get(0, 0).doubleValue()).isCloseTo(point.get("tail").asDouble(), withinPercentage(1e-9));
        }
    }

    @Test
    void aFiniteBufferHasNoPhaseTypeForm() {
        String request = edited("1},\n \"levels\": [5]", "1, \"bufferSize\": 3}, \"phaseType\": true");

        assertThat(client.post(STATIONARY, request).problem(422, "unsupported")).contains("unlimited buffer");
    }

    @ParameterizedTest
    @ValueSource(strings = {"-1", "21", "1.5"})
    void anOrderOutOfRangeIsNamed(String order) {
        assertThat(client.post(STATIONARY, edited("\"levels\": [5]", "\"moments\": " + order))
                        .invalid("moments"))
                .isNotBlank();
    }
}
