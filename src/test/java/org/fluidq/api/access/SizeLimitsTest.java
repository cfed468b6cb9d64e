package org.fluidq.api.access;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.fluidq.api.Requests.ON_OFF;
import static org.fluidq.api.Requests.STATIONARY;
import static org.fluidq.api.Requests.edited;
import static org.fluidq.api.Requests.withSource;

import java.io.ByteArrayInputStream;
import java.net.http.HttpRequest.BodyPublishers;
import java.util.Collections;
import org.fluidq.api.HttpTest;
import org.fluidq.api.Reply;
import org.fluidq.api.Requests;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

class SizeLimitsTest extends HttpTest {

    private static final int BODY_LIMIT = 16 << 20;

    @ParameterizedTest(name = "chunked: {0}")
    @ValueSource(booleans = {false, true})
    void aBodyMayReachTheLimitButNotPassIt(boolean chunked) {
        assertThat(postPadded(BODY_LIMIT, chunked).status()).isEqualTo(200);
        assertThat(postPadded(BODY_LIMIT + 1, chunked).problem(413, "too-large"))
                .contains("limit of " + BODY_LIMIT);
    }

    @Test
    void deepNestingIsRefused() {
        String source = "{\"type\": \"superposition\", \"sources\": [".repeat(5_000) + "]}".repeat(5_000);

        assertThat(client.post(STATIONARY, withSource(source)).problem(400, "invalid-request"))
                .contains("limit of 32");
    }

    @Test
    void twoBillionSourcesAreRefusedFromTheirNumber() {

        assertThat(client.post(STATIONARY, Requests.twoBillionCalls()).problem(422, "too-large"))
                .contains("limit");
    }

    @Test
    void jointRowsCountTowardsTheRowLimit() {
        String request = edited("[5]", Collections.nCopies(1_000, 5) + ", \"states\": " + Collections.nCopies(100, 1));

        assertThat(client.post(STATIONARY, request).problem(422, "too-large"))
                .contains("101000 rows", "limit of 100000");
    }

    @Test
    void anAstronomicalLevelIsSimplyAnswered() {
        JsonNode point = client.post(STATIONARY, edited("[5]", "[1e300]")).ok().at("/points/0");

        assertThat(point.get("tail").asDouble()).isZero();
        assertThat(point.get("cdf").asDouble()).isOne();
    }

    private Reply postPadded(int length, boolean chunked) {
        byte[] body = (ON_OFF + " ".repeat(length - ON_OFF.length())).getBytes(UTF_8);
        return client.send(client.request(STATIONARY)
                .header("Content-Type", "application/json")
                .POST(
                        chunked
                                ? BodyPublishers.ofInputStream(() -> new ByteArrayInputStream(body))
                                : BodyPublishers.ofByteArray(body)));
    }
}
