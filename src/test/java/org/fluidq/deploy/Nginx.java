package org.fluidq.deploy;

import static java.util.stream.Collectors.joining;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.fluidq.api.Client;

/** The host's nginx in front of some replicas. */
public final class Nginx {

    private Nginx() {}

    /** With deploy/nginx/proxy.conf. */
    static Replica start(Path scratch, Client... replicas) throws IOException {
        return run(scratch, "include \"" + Path.of("deploy/nginx/proxy.conf").toAbsolutePath() + "\";", replicas);
    }

    /** As a proxy that serves nothing but a prefix, strips it, and tells the service nothing of it. */
    public static Replica stripping(Path scratch, String prefix, Client service) throws IOException {
        return run(scratch, "location " + prefix + "/ { proxy_pass http://fluidq/; proxy_redirect off; }", service);
    }

    private static Replica run(Path scratch, String serverBlock, Client... replicas) throws IOException {
        int port = Replica.freePort();
        String servers = Arrays.stream(replicas)
                .map(replica -> "server " + URI.create(replica.url()).getAuthority() + ";")
                .collect(joining(" "));
        Path configuration =
                Files.writeString(scratch.resolve("nginx.conf"), """
                daemon off;
                master_process off;
                pid nginx.pid;
                events {}
                http {
                    access_log off;
                    client_body_temp_path body;
                    proxy_temp_path proxy;
                    fastcgi_temp_path unused;
                    scgi_temp_path unused;
                    uwsgi_temp_path unused;
                    upstream fluidq { least_conn; %s }
                    server { listen 127.0.0.1:%d; %s }
                }
                """.formatted(servers, port, serverBlock));
        Process nginx = new ProcessBuilder(
                        Tools.command("nginx"),
                        "-p",
                        scratch.toString(),
                        "-e",
                        "error.log",
                        "-c",
                        configuration.toString())
                .start();
        await().failFast("nginx ended", () -> !nginx.isAlive()).until(() -> Files.exists(scratch.resolve("nginx.pid")));
        return new Replica(nginx, port);
    }
}
