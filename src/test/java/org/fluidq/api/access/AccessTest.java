package org.fluidq.api.access;

import static org.assertj.core.api.Assertions.assertThat;
import static org.fluidq.api.Requests.ON_OFF;
import static org.fluidq.api.Requests.STATIONARY;

import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import org.fluidq.api.HttpTest;
import org.fluidq.api.Reply;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.test.context.TestPropertySource;

/** A second service, with a key and one CORS origin. */
@TestPropertySource(properties = {"fluidq.api-key=sesame", "fluidq.cors-origins=" + AccessTest.ORIGIN})
class AccessTest extends HttpTest {

    static final String ORIGIN = "https://charts.example";
    private static final String ALLOW_ORIGIN = "Access-Control-Allow-Origin";

    @ParameterizedTest
    @ValueSource(strings = {"Bearer sesame", "bearer  sesame"})
    void theKeyOpensTheRoutesAndTheMetrics(String credentials) {
        assertThat(client.send(solve().header("Authorization", credentials)).status())
                .isEqualTo(200);
        assertThat(client.send(client.request("/actuator/prometheus").header("Authorization", credentials))
                        .text())
                .contains("fluidq_solve_seconds");
    }

    @ParameterizedTest
    @ValueSource(strings = {"Bearer", "Bearer sesam", "Bearer sesame2", "Bearer SESAME", "Basic sesame", "sesame"})
    void nothingElseDoes(String credentials) {
        Reply reply = client.send(solve().header("Authorization", credentials));

        assertThat(reply.problem(401, "unauthorized")).doesNotContainIgnoringCase("sesam");
        assertThat(reply.headers().firstValue("WWW-Authenticate")).contains("Bearer");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                STATIONARY,
                "/%761/stationary",
                "/v1;x/stationary",
                "/actuator/prometheus",
                "/actuator;x/prometheu%73"
            })
    void noSpellingOfAGuardedPathIsOpen(String path) {
        assertThat(client.get(path).problem(401, "unauthorized")).contains("needs an API key");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "/actuator/health/liveness",
                "/actuator/health/readiness",
                "/actuator/info",
                "/swagger-ui/index.html"
            })
    void probesAndSwaggerUiNeedNoKey(String path) {
        assertThat(client.get(path).status()).isEqualTo(200);
    }

    @Test
    void aListedOriginPassesThePreflightAndCanReadARefusal() {
        Reply preflight = client.send(client.request(STATIONARY)
                .method("OPTIONS", BodyPublishers.noBody())
                .header("Origin", ORIGIN)
                .header("Access-Control-Request-Method", "POST")
                .header("Access-Control-Request-Headers", "authorization, content-type"));
        Reply refusal = client.send(solve().header("Origin", ORIGIN));

        assertThat(preflight.status()).isEqualTo(200);
        assertThat(preflight.headers().firstValue(ALLOW_ORIGIN)).contains(ORIGIN);
        assertThat(refusal.status()).isEqualTo(401);
        assertThat(refusal.headers().firstValue(ALLOW_ORIGIN)).contains(ORIGIN);
    }

    @Test
    void anyOtherOriginIsRefused() {
        Reply reply =
                client.send(solve().header("Authorization", "Bearer sesame").header("Origin", "https://other.example"));

        assertThat(reply.status()).isEqualTo(403);
        assertThat(reply.headers().firstValue(ALLOW_ORIGIN)).isEmpty();
    }

    private HttpRequest.Builder solve() {
        return client.request(STATIONARY)
                .header("Content-Type", "application/json")
                .POST(BodyPublishers.ofString(ON_OFF));
    }
}
