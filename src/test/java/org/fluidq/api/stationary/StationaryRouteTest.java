package org.fluidq.api.stationary;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.fluidq.api.Requests.STATIONARY;
import static org.fluidq.api.Requests.edited;

import org.fluidq.api.HttpTest;
import org.fluidq.api.Reply;
import org.fluidq.api.Requests;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class StationaryRouteTest extends HttpTest {

    @Test
    void fieldsThatDoNotApplyAreLeftOut() {
        JsonNode answer = client.post(STATIONARY, Requests.ON_OFF).ok();

        assertThat(answer.propertyNames()).containsExactly("points", "summary", "precision", "cache", "warnings");
        assertThat(answer.at("/points/0").propertyNames()).containsExactly("level", "cdf", "tail", "error");
        assertThat(answer.get("summary").propertyNames())
                .contains("decayRate")
                .doesNotContain("lossRatio", "fullProbability");
        assertThat(answer.at("/precision/toleranceKind").asString()).isEqualTo("relative");
    }

    @Test
    void aLongAnswerComesWithItsLength() {
        Reply reply = client.post(STATIONARY, edited("\"levels\": [5]", "\"states\": [0, 1]"));

        assertThat(reply.headers().firstValueAsLong("Content-Length"))
                .hasValue(reply.text().length());
    }

    @Test
    void aFiniteBufferGivesItsLossWithAnError() {
        JsonNode summary = client.post(STATIONARY, edited("\"outputRate\": 1", "\"outputRate\": 1, \"bufferSize\": 8"))
                .ok()
                .get("summary");

        assertThat(summary.get("lossRatioError").asDouble())
                .isBetween(0.0, 1e-9 * summary.get("lossRatio").asDouble());
        assertThat(summary.has("decayRate")).isFalse();
    }

    @Test
    void withoutLevelsTheGridReachesATailOfOneInABillion() {
        JsonNode points = client.post(STATIONARY, edited("\"levels\": [5]", "\"delays\": []"))
                .ok()
                .get("points");

        assertThat(points).hasSize(101);
        assertThat(points.at("/100/tail").asDouble()).isCloseTo(1e-9, withinPercentage(1));
    }

    @Test
    void theCacheKnowsAModelHoweverItIsWritten() {
        client.post(STATIONARY, edited("0.4", "0.3125")).ok();

        JsonNode cache = client.post(STATIONARY, """
                {"levels": [2, 1], "model": {"outputRate": 1.0, "source":
                  {"off": {"mean": 3.2}, "on": {"mean": 1, "scv": 1}, "peakRate": "2", "type": "onOff"}}}""").ok().get("cache");

        assertThat(cache.get("hit").asBoolean()).isTrue();
        assertThat(cache.get("termsComputed").asInt()).isZero();
    }
}
