package org.fluidq.deploy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import org.fluidq.api.Client;
import org.junit.jupiter.api.Test;
import org.testcontainers.DockerClientFactory;
import org.testcontainers.containers.GenericContainer;
import org.testcontainers.containers.wait.strategy.Wait;
import org.testcontainers.images.builder.ImageFromDockerfile;

/** Builds the image and runs it as docker-compose.yml does. */
class ImageIT {

    @Test
    void theImageAnswersTheReferenceCasesOnAReadOnlyRoot() throws Exception {
        assumeTrue(hasEngine(), "There is no container engine, so the image was not built");

        ImageFromDockerfile image =
                new ImageFromDockerfile().withDockerfile(Path.of("Dockerfile").toAbsolutePath());
        try (GenericContainer<?> container = new GenericContainer<>(image)) {
            container
                    .withExposedPorts(8080)
                    .withTmpFs(Map.of("/tmp", "exec"))
                    .withCreateContainerCmdModifier(create ->
                            create.getHostConfig().withReadonlyRootfs(true).withMemory(1L << 30))
                    .waitingFor(Wait.forHealthcheck().withStartupTimeout(Duration.ofMinutes(2)))
                    .start();

            assertThat(container.execInContainer("id", "-u").getStdout().strip())
                    .isEqualTo("10001");
            HostImageIT.assertServes(new Client("http://" + container.getHost() + ":" + container.getMappedPort(8080)));
        }
    }

    /** Testcontainers logs errors as it hunts for an engine, so it is asked only where there is a sign of one. */
    private static boolean hasEngine() {
        String host = System.getenv().getOrDefault("DOCKER_HOST", "unix:///var/run/docker.sock");
        boolean configured = !host.startsWith("unix://") || Files.exists(Path.of(host.substring("unix://".length())));
        return configured && DockerClientFactory.instance().isDockerAvailable();
    }
}
