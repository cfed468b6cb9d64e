package org.fluidq.deploy;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.fluidq.api.Requests.ON_OFF;
import static org.fluidq.api.Requests.STATIONARY;
import static org.fluidq.api.Requests.withSource;

import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.fluidq.api.Client;
import org.fluidq.api.Metrics;
import org.fluidq.api.ReferenceCase;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Checks as much of the image as can be checked without a container engine. */
@EnabledOnOs({OS.LINUX, OS.MAC})
class HostImageIT {

    @Test
    void theImagesCommandsStartAServiceThatAnswersAndStopsGracefully(@TempDir Path scratch) throws Exception {
        HostImage image = new HostImage(scratch);
        try (Replica replica = image.start()) {
            replica.awaitReady();

            assertThat(image.passesHealthCheck(replica.port())).isTrue();
            assertServes(replica.client());
            assertDenseBodiesCannotFillTheHeap(replica.client());
            assertRunningRequestOutlivesShutdown(image, replica);
        }
    }

    static void assertServes(Client client) {
        assertThat(client.get("/actuator/info").text()).contains("OpenBLAS");
        assertThat(client.get("/v3/api-docs").ok().findValues("examples")).isNotEmpty();
        assertThat(ReferenceCase.all())
                .isNotEmpty()
                .allSatisfy(reference ->
                        assertThat(reference.faults(reference.post(client))).isEmpty());
    }

    /** Each is within the body limit, and would take most of the heap or more if it were simply parsed and built. */
    private static void assertDenseBodiesCannotFillTheHeap(Client client) {
        String chain = "{\"inputRates\": [" + "1,".repeat(4_000_000) + "1], \"transitions\": [], \"type\": \"markov\"}";
        String nested = "{\"sources\": [".repeat(12) + chain + "], \"type\": \"superposition\"}".repeat(12);
        String shortRows =
                "{\"type\": \"markov\", \"inputRates\": [1], \"generator\": [" + "[1],".repeat(4_000_000) + "[1]]}";

        for (String source : List.of(nested, shortRows)) {
            assertThat(client.post(STATIONARY, withSource(source)).problem(422, "too-large"))
                    .contains("memory");
        }
        await().until(() -> Metrics.of(client).sum("fluidq_memory_claimed_bytes") == 0);
    }

    /** The request is held open by sending its body only once the service has stopped taking new ones. */
    private static void assertRunningRequestOutlivesShutdown(HostImage image, Replica replica) throws Exception {
        try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), replica.port())) {
            BufferedReader reply = new BufferedReader(new InputStreamReader(socket.getInputStream(), UTF_8));
            String head = "POST /v1/stationary HTTP/1.1\r\nHost: localhost\r\nContent-Type: application/json\r\n"
                    + "Connection: close\r\nExpect: 100-continue\r\nContent-Length: " + ON_OFF.length() + "\r\n\r\n";
            socket.getOutputStream().write(head.getBytes(UTF_8));
            assertThat(reply.readLine()).startsWith("HTTP/1.1 100");

            replica.process().destroy();
            await().atMost(Duration.ofSeconds(15)).until(() -> !image.passesHealthCheck(replica.port()));
            socket.getOutputStream().write(ON_OFF.getBytes(UTF_8));

            assertThat(reply.lines()).anyMatch(line -> line.contains("\"toleranceMet\":true"));
        }
    }
}
