package org.fluidq.deploy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.fluidq.api.Requests.ON_OFF;
import static org.fluidq.api.Requests.STATIONARY;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.fluidq.api.Client;
import org.fluidq.api.HttpTest;
import org.fluidq.api.Metrics;
import org.fluidq.api.Reply;
import org.fluidq.api.Wire;
import org.fluidq.numerics.Work;
import org.fluidq.service.SolverRunner;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.web.servlet.function.RouterFunction;
import org.springframework.web.servlet.function.RouterFunctions;
import org.springframework.web.servlet.function.ServerResponse;

/** What callers and the shipped nginx do to a connection. */
@Import(NeighboursTest.SlowRoute.class)
class NeighboursTest extends HttpTest {

    private static final String SLOW = "/v1/slow";

    /** Computes for as many milliseconds as the body says, however fast the solvers become. */
    static class SlowRoute {
        @Bean
        RouterFunction<ServerResponse> slow(SolverRunner runner) {
            return RouterFunctions.route()
                    .POST(SLOW, request -> {
                        long end = System.nanoTime() + 1_000_000 * Long.parseLong(request.body(String.class));
                        return runner.run("slow", job -> {
                            while (System.nanoTime() - end < 0) {
                                Work.spend(1e6);
                            }
                            return ServerResponse.ok().body("done");
                        });
                    })
                    .build();
        }
    }

    private final List<AutoCloseable> started = new ArrayList<>();

    @TempDir
    private Path scratch;

    @AfterEach
    void stop() throws Exception {
        for (AutoCloseable each : started) {
            each.close();
        }
    }

    @ParameterizedTest(name = "behind nginx: {0}")
    @ValueSource(booleans = {false, true})
    void aCallerWhoHangsUpGivesTheSolverBack(boolean proxied) throws IOException {
        double before = metric("fluidq_refusals_total{code=\"abandoned\"");
        Wire caller = connect(proxied).post(SLOW, "60000");
        await().until(() -> metric("fluidq_solves_running") == 1);

        caller.close();

        await().atMost(Duration.ofSeconds(10))
                .until(() -> metric("fluidq_refusals_total{code=\"abandoned\"") == before + 1);
        assertThat(metric("fluidq_solves_running")).isZero();
    }

    @ParameterizedTest
    @ValueSource(strings = {"Content-Length: 3\r\n\r\n700", "Transfer-Encoding: chunked\r\n\r\n3\r\n700\r\n0\r\n\r\n"})
    void aPipelinedRequestIsNoHangUpAndIsNotLost(String framedBody) throws IOException {
        Wire caller = connect(false).send("POST " + SLOW + " HTTP/1.1\r\nHost: localhost\r\n" + framedBody);
        await().pollInterval(Duration.ofMillis(10)).until(() -> metric("fluidq_solves_running") == 1);

        caller.post(STATIONARY, ON_OFF);

        assertThat(caller.reply().text()).isEqualTo("done");
        assertThat(caller.reply().ok().get("points")).hasSize(1);
    }

    @Test
    void aCallerWhoClosesOnlyItsOwnHalfIsToldWhy() throws IOException {
        Wire caller = connect(false)
                .send("POST " + SLOW
                        + " HTTP/1.1\r\nHost: localhost\r\nTransfer-Encoding: chunked\r\n\r\n5\r\n60000\r\n0\r\n\r\n");

        caller.socket().shutdownOutput();

        assertThat(caller.reply().problem(400, "abandoned")).contains("Keep it open");
    }

    @ParameterizedTest(name = "behind nginx: {0}")
    @ValueSource(booleans = {false, true})
    void aLabelInQuotesNeedsNoEncoding(boolean proxied) throws IOException {
        String reply = """
                {"status": "success", "data": {"resultType": "matrix", "result": [
                  {"metric": {"device": "eth0"}, "values": [[0, "1"], [60, "3"], [120, "1"], [180, "3"]]},
                  {"metric": {"device": "eth1"}, "values": [[0, "5"], [60, "7"], [120, "5"], [180, "7"]]}]}}""";
        Wire caller = connect(proxied);

        assertThat(caller.post("/v1/traces/fit?column=device=\"eth1\"", reply)
                        .reply()
                        .ok()
                        .at("/trace/meanRate")
                        .asDouble())
                .isEqualTo(6);
        assertThat(caller.post("/v1/traces/fit?column={a|b}[^`\\<>]", reply)
                        .reply()
                        .problem(400, "invalid-request"))
                .contains("eth0");
    }

    static Stream<Arguments> malformed() {
        String end = " HTTP/1.1\r\nHost: localhost\r\n";
        List<String> requests = List.of(
                "nonsense\r\n",
                "GET /a b" + end,
                "GET /a\"b" + end,
                "GET /%zz" + end,
                "GET /../x" + end,
                "GET /a%2Fb" + end,
                "GET /?column=débit" + end,
                "GET /" + "x".repeat(9_000) + end,
                "GET /" + end + "Cookie: " + "x".repeat(9_000) + "\r\n",
                "GET / HTTP/1.1\r\n",
                "GET / HTTP/1.1\r\nHost: a b\r\n",
                "GET / HTTP/3.7\r\nHost: localhost\r\n",
                "GET /problems/503" + end,
                "GET /WEB-INF/x" + end,
                "TRACE /" + end,
                "CONNECT localhost:1" + end,
                "POST /v1/stationary" + end + "Content-Length: x\r\n",
                "POST /v1/stationary" + end + "Content-Type: application/json\r\nContent-Length: 99999999\r\n",
                "POST /v1/stationary" + end + "Transfer-Encoding: zip\r\n",
                "POST /v1/stationary" + end
                        + "Content-Type: application/json\r\nTransfer-Encoding: chunked\r\n\r\nzz\r\n",
                "POST /v1/stationary" + end + "Expect: more\r\n");
        return Stream.of(false, true)
                .flatMap(proxied -> requests.stream().map(request -> Arguments.of(proxied, request)));
    }

    @ParameterizedTest(name = "{index}, behind nginx: {0}")
    @MethodSource("malformed")
    void everyErrorIsAProblemDetail(boolean proxied, String request) throws IOException {
        Reply reply = connect(proxied).send(request + "\r\n").reply();

        assertThat(reply.headers().firstValue("Content-Type")).as(reply.text()).contains("application/problem+json");
        assertThat(reply.json().propertyNames()).contains("type", "title", "code", "detail");
        assertThat(reply.json().get("status").asInt()).isEqualTo(reply.status());
    }

    @Test
    void aRequestThatReplicasDropIsPlayedToTwoOfThemAtMost() throws IOException {
        AtomicInteger dropped = new AtomicInteger();
        Client nginx = nginx(dropping(dropped), dropping(dropped), dropping(dropped), dropping(dropped));
        for (int i = 0; i < 8; i++) {
            assertThat(nginx.get("/").status()).isEqualTo(204);
        }

        nginx.post(STATIONARY, ON_OFF).problem(503, "busy");

        assertThat(dropped).hasValue(2);
    }

    @Test
    void aRequestThatOneReplicaDropsIsAnsweredByAnother() throws IOException {
        AtomicInteger dropped = new AtomicInteger();

        nginx(dropping(dropped), client).post(STATIONARY, ON_OFF).ok();

        assertThat(dropped).hasValue(1);
    }

    /** A replica that closes the connection on any request to a route. */
    private Client dropping(AtomicInteger dropped) throws IOException {
        HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/", exchange -> exchange.sendResponseHeaders(204, -1));
        server.createContext("/v1", exchange -> {
            dropped.incrementAndGet();
            throw new IOException("dropped");
        });
        server.start();
        started.add(() -> server.stop(0));
        return new Client("http://127.0.0.1:" + server.getAddress().getPort());
    }

    private Client nginx(Client... replicas) throws IOException {
        Replica nginx = Nginx.start(scratch, replicas);
        started.add(nginx);
        return nginx.client();
    }

    private Wire connect(boolean proxied) throws IOException {
        Wire wire = Wire.to(proxied ? nginx(client) : client);
        started.add(wire);
        return wire;
    }

    private double metric(String series) {
        return Metrics.of(client).sum(series);
    }
}
