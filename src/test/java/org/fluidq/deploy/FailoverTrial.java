package org.fluidq.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import org.fluidq.api.Metrics;
import org.fluidq.api.Requests;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The host's nginx with deploy/nginx/proxy.conf in front of two jars. docs/operations.md gives the command. */
class FailoverTrial {

    private static final int CONNECTIONS = 16;
    private static final Duration HALF_TIME = Duration.ofSeconds(10);

    @ParameterizedTest(name = "killed outright: {0}")
    @ValueSource(booleans = {false, true})
    void stoppingOneReplicaUnderLoadFailsNoRequest(boolean killed, @TempDir Path scratch) throws Exception {
        HostImage image = new HostImage(scratch);
        try (Replica stopped = image.start();
                Replica survivor = image.start();
                Replica nginx = Nginx.start(scratch, stopped.client(), survivor.client())) {
            for (Replica replica : new Replica[] {stopped, survivor}) {
                replica.awaitReady();
                HostImageIT.assertServes(replica.client());
            }
            double warmUpSolves = solves(stopped);
            Traffic traffic = new Traffic(nginx.client());
            Load load = new Load(CONNECTIONS, HALF_TIME.multipliedBy(2), traffic::repeated);

            Thread.sleep(HALF_TIME.toMillis());
            assertThat(solves(stopped)).as("it takes a share of the load").isGreaterThan(warmUpSolves);
            if (killed) {
                stopped.process().destroyForcibly();
            }
            stopped.close();

            assertThat(load.finish()).containsOnlyKeys("right");
            nginx.client().post(Requests.STATIONARY, " ".repeat(17 << 20)).problem(413, "too-large");
            survivor.close();
            nginx.client().post(Requests.STATIONARY, Requests.ON_OFF).problem(503, "busy");
        }
    }

    private static double solves(Replica replica) {
        return Metrics.of(replica.client()).sum("fluidq_solve_seconds_count");
    }
}
