package org.fluidq.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.springframework.util.FileSystemUtils;
import tools.jackson.databind.json.JsonMapper;

/** The image's files and commands without a container. They are read from the Dockerfile, so it is what gets tested. */
final class HostImage {

    private final List<String> dockerfile = Files.readAllLines(Path.of("Dockerfile"));
    private final Path app;

    /** Lays out the image's working folder in a scratch folder, from the packaged jar. */
    HostImage(Path scratch) throws IOException, InterruptedException {
        Path build = scratch.resolve("build");
        Files.copy(
                Path.of("target/fluidq.jar"),
                Files.createDirectories(build.resolve("target")).resolve("fluidq.jar"));
        ProcessBuilder extraction = new ProcessBuilder(
                "sh", "-c", "java " + instructions("RUN java ").get(0));
        assertThat(extraction.directory(build.toFile()).start().waitFor())
                .as("extraction")
                .isZero();

        app = Files.createDirectory(scratch.resolve("app"));
        for (String copy : instructions("COPY --from=build /build/")) {
            FileSystemUtils.copyRecursively(build.resolve(copy.split(" ", -1)[0]), app);
        }
        for (String copy : instructions("COPY deploy/")) {
            String name = copy.split(" ", -1)[0];
            Files.copy(Path.of("deploy", name), app.resolve(name));
        }
    }

    /** Starts the entry point with a heap of 512 MiB. Without the image's SERVER_ADDRESS it stays on loopback. */
    Replica start() throws IOException {
        int port = Replica.freePort();
        ProcessBuilder entryPoint = command("ENTRYPOINT ", port);
        entryPoint.environment().put("JAVA_TOOL_OPTIONS", "-Xms512m -Xmx512m -XX:+AlwaysPreTouch");
        return new Replica(
                entryPoint
                        .redirectErrorStream(true)
                        .redirectOutput(
                                Path.of("target", "replica-" + port + ".log").toFile())
                        .start(),
                port);
    }

    boolean passesHealthCheck(int port) throws IOException, InterruptedException {
        return command("HEALTHCHECK ", port).start().waitFor() == 0;
    }

    private ProcessBuilder command(String instruction, int port) {
        String line = instructions(instruction).get(0);
        ProcessBuilder command =
                new ProcessBuilder(JsonMapper.shared().readValue(line.substring(line.indexOf('[')), String[].class));
        Map<String, String> environment = command.environment();
        instructions("ENV ").stream()
                .map(pair -> pair.split("=", 2))
                .forEach(pair -> environment.put(pair[0], pair[1]));
        environment.remove("SERVER_ADDRESS");
        environment.put("SERVER_PORT", String.valueOf(port));
        return command.directory(app.toFile());
    }

    /** The rest of each line that starts so. */
    private List<String> instructions(String start) {
        return dockerfile.stream()
                .filter(line -> line.startsWith(start))
                .map(line -> line.substring(start.length()))
                .toList();
    }
}
