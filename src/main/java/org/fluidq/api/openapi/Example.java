package org.fluidq.api.openapi;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.springframework.core.io.Resource;
import org.springframework.core.io.support.PathMatchingResourcePatternResolver;
import org.springframework.http.MediaType;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/**
 * A named request that works as it stands. Swagger UI, the dashboard and the tests all take theirs from here.
 *
 * <p>The file {@code examples/stationary/10-voice-trunk.json} is the example {@code voice-trunk} of
 * {@code /v1/stationary}; the number sets its place in the list. It holds {@code title}, {@code description} and
 * {@code request}. For a body that is not JSON, {@code request} is text and {@code mediaType} says which kind.
 * {@code parameters} holds any query parameters.
 */
public record Example(
        String path,
        String name,
        String title,
        String description,
        String mediaType,
        Map<String, JsonNode> parameters,
        JsonNode request) {

    private static final Pattern FILE = Pattern.compile(".*/examples/(?<route>.+)/(\\d+-)?(?<name>[^/]+)\\.json");

    /** Every example, in the order of routes and file names. */
    public static List<Example> all() {
        try {
            return Arrays.stream(
                            new PathMatchingResourcePatternResolver().getResources("classpath*:examples/**/*.json"))
                    .sorted(Comparator.comparing(Resource::getDescription))
                    .map(Example::read)
                    .toList();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private static Example read(Resource file) {
        try (InputStream content = file.getInputStream()) {
            Matcher location = FILE.matcher(file.getURL().toString());
            if (!location.matches()) {
                throw new IllegalStateException(file + " is not in a route's folder");
            }
            JsonNode example = JsonMapper.shared().readTree(content);
            Map<String, JsonNode> parameters = new TreeMap<>();
            example.path("parameters").forEachEntry(parameters::put);
            return new Example(
                    "/v1/" + location.group("route"),
                    location.group("name"),
                    example.required("title").asString(),
                    example.required("description").asString(),
                    example.path("mediaType").asString(MediaType.APPLICATION_JSON_VALUE),
                    parameters,
                    example.required("request"));
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    /** The body as it is sent. */
    public String body() {
        return request.isString() ? request.asString() : request.toString();
    }
}
