package org.fluidq.deploy;

import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.time.Duration;
import org.fluidq.api.Client;

/** A process that answers as FluidQ on a loopback port. */
public record Replica(Process process, int port) implements AutoCloseable {

    static int freePort() throws IOException {
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        }
    }

    public Client client() {
        return new Client("http://127.0.0.1:" + port);
    }

    void awaitReady() {
        await().atMost(Duration.ofMinutes(2))
                .failFast("the process ended", () -> !process.isAlive())
                .ignoreExceptions()
                .until(() -> client().get("/actuator/health/readiness").status() == 200);
    }

    /** Sends SIGTERM and waits. */
    @Override
    public void close() {
        process.destroy();
        process.onExit().join();
    }
}
