package org.fluidq.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.fluidq.api.Requests.ON_OFF;
import static org.fluidq.api.Requests.STATIONARY;

import java.net.http.HttpRequest.BodyPublishers;
import org.fluidq.numerics.matrix.MatrixKernel;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the service shows of itself, and what it keeps shut, with no settings. */
class ObservationTest extends HttpTest {

    @Test
    void metricsFollowTheRequests() {
        String method =
                client.post(STATIONARY, ON_OFF).ok().at("/precision/method").asString();
        String solves = "fluidq_solve_seconds_count{method=\"" + method + "\",solver=\"stationary\"}";
        String refusals = "fluidq_refusals_total{code=\"invalid-request\"}";
        Metrics before = Metrics.of(client);

        client.post(STATIONARY, ON_OFF).ok();
        client.post(STATIONARY, "{}").invalid("model");
        Metrics after = Metrics.of(client);

        assertThat(after.sum(solves) - before.sum(solves)).isOne();
        assertThat(after.sum(refusals) - before.sum(refusals)).isOne();
        assertThat(after.sum("fluidq_cache_hits_total")).isGreaterThan(before.sum("fluidq_cache_hits_total"));
        assertThat(after.sum("fluidq_cache_size_bytes")).isPositive();
    }

    @Test
    void infoNamesTheMatrixKernel() {
        assertThat(client.get("/actuator/info").ok().get("matrixKernel").asString())
                .isEqualTo(MatrixKernel.current().description());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"/actuator", "/actuator/env", "/actuator/heapdump", "/actuator/metrics", "/actuator/loggers"})
    void otherEndpointsAreShut(String path) {
        assertThat(client.get(path).status()).isEqualTo(404);
    }

    @Test
    void corsIsOff() {
        Reply preflight = client.send(client.request(STATIONARY)
                .method("OPTIONS", BodyPublishers.noBody())
                .header("Origin", "https://charts.example")
                .header("Access-Control-Request-Method", "POST"));

        assertThat(preflight.headers().firstValue("Access-Control-Allow-Origin"))
                .isEmpty();
    }
}
