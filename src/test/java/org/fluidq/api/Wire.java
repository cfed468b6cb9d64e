package org.fluidq.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpHeaders;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** One connection, for what an HTTP client will not do: send a malformed request, or hang up. */
public record Wire(Socket socket) implements AutoCloseable {

    public static Wire to(Client service) throws IOException {
        Socket socket = new Socket(
                InetAddress.getLoopbackAddress(), URI.create(service.url()).getPort());
        socket.setSoTimeout(60_000);
        return new Wire(socket);
    }

    public Wire send(String text) throws IOException {
        socket.getOutputStream().write(text.getBytes(UTF_8));
        return this;
    }

    public Wire post(String target, String body) throws IOException {
        return send(
                "POST " + target + " HTTP/1.1\r\nHost: localhost\r\nContent-Type: application/json\r\nContent-Length: "
                        + body.length() + "\r\n\r\n" + body);
    }

    /** The next reply, whose body must be in one piece. */
    public Reply reply() throws IOException {
        int status = Integer.parseInt(line().split(" ", -1)[1]);
        Map<String, List<String>> fields = new HashMap<>();
        for (String line = line(); !line.isEmpty(); line = line()) {
            String[] field = line.split(":\\s*", 2);
            fields.put(field[0], List.of(field[1]));
        }
        HttpHeaders headers = HttpHeaders.of(fields, (name, value) -> true);
        int length = headers.firstValue("Content-Length").map(Integer::parseInt).orElseGet(this::chunkLength);
        return new Reply(status, headers, new String(socket.getInputStream().readNBytes(length), UTF_8));
    }

    @Override
    public void close() throws IOException {
        socket.close();
    }

    private int chunkLength() {
        return Integer.parseInt(line(), 16);
    }

    private String line() {
        try {
            InputStream input = socket.getInputStream();
            StringBuilder line = new StringBuilder();
            for (int next = input.read(); next != '\n' && next >= 0; next = input.read()) {
                line.append((char) next);
            }
            return line.toString().strip();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
