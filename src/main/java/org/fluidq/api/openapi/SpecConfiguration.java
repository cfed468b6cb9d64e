package org.fluidq.api.openapi;

import io.swagger.v3.core.converter.ModelConverters;
import io.swagger.v3.oas.models.Components;
import io.swagger.v3.oas.models.OpenAPI;
import io.swagger.v3.oas.models.PathItem;
import io.swagger.v3.oas.models.Paths;
import io.swagger.v3.oas.models.info.Info;
import io.swagger.v3.oas.models.media.Content;
import io.swagger.v3.oas.models.media.MediaType;
import io.swagger.v3.oas.models.media.Schema;
import io.swagger.v3.oas.models.responses.ApiResponse;
import io.swagger.v3.oas.models.security.SecurityRequirement;
import io.swagger.v3.oas.models.security.SecurityScheme;
import io.swagger.v3.oas.models.servers.Server;
import io.swagger.v3.oas.models.tags.Tag;
import java.util.Comparator;
import java.util.List;
import java.util.TreeMap;
import org.fluidq.api.problem.Problem;
import org.springdoc.core.customizers.OpenApiCustomizer;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** What the spec says of the service as a whole, and of the errors that every route shares. */
@Configuration(proxyBeanMethods = false)
class SpecConfiguration {

    private static final String API_KEY = "apiKey";

    /** An error status, under the name by which operations refer to it. */
    private record Failure(String status, String name, String meaning) {}

    private static final List<Failure> FAILURES = List.of(
            new Failure(
                    "400",
                    "InvalidRequest",
                    "`invalid-request`: malformed JSON, or a missing, unknown, repeated, null or out-of-range field."),
            new Failure("401", "Unauthorized", "`unauthorized`: an API key is configured and was not sent."),
            new Failure("413", "BodyTooLarge", "`too-large`: the body is past its limit."),
            new Failure("415", "WrongContentType", "`invalid-request`: the route does not take this Content-Type."),
            new Failure("422", "NotSolvable", "`unstable`, `reducible`, `infeasible`, `unsupported` or `too-large`."),
            new Failure(
                    "503",
                    "Unavailable",
                    "`busy`, with Retry-After: no solver is free. `timeout`: the deadline passed."));

    private static final String FIRST_TAG = "Stationary";

    @Bean
    OpenAPI spec(@Value("${server.servlet.context-path:/}") String root) {
        SecurityScheme bearer = new SecurityScheme()
                .type(SecurityScheme.Type.HTTP)
                .scheme("bearer")
                .description("Needed only where the service was started with an API key.");
        return new OpenAPI()
                .info(
                        new Info()
                                .title("FluidQ")
                                .version("1")
                                .description(
                                        "Markov-modulated fluid queues: backlog, delay and loss, with an error beside"
                                                + " every tail. A quantity may be text with a unit, such as \"10 Gbit/s\" or \"20 ms\"; the answer is then in seconds and bits. Otherwise, use one unit of fluid and one of time throughout."))
                .addServersItem(new Server().url(root))
                .components(new Components().addSecuritySchemes(API_KEY, bearer))
                .addSecurityItem(new SecurityRequirement().addList(API_KEY))
                .addSecurityItem(new SecurityRequirement());
    }

    @Bean
    OpenApiCustomizer problemResponses() {
        return spec -> {
            ModelConverters.getInstance(true).readAll(Problem.class).forEach(spec.getComponents()::addSchemas);
            Content problem = new Content()
                    .addMediaType("application/problem+json", new MediaType().schema(new Schema<>().$ref("Problem")));
            for (Failure failure : FAILURES) {
                spec.getComponents()
                        .addResponses(
                                failure.name(),
                                new ApiResponse().description(failure.meaning()).content(problem));
                for (PathItem path : spec.getPaths().values()) {
                    path.getPost()
                            .getResponses()
                            .addApiResponse(failure.status(), new ApiResponse().$ref(failure.name()));
                }
            }
        };
    }

    /** Keeps the committed spec's diffs small, and opens Swagger UI on the route that users try first. */
    @Bean
    OpenApiCustomizer stableOrder() {
        return spec -> {
            spec.getTags()
                    .sort(Comparator.comparing((Tag tag) -> !tag.getName().equals(FIRST_TAG))
                            .thenComparing(Tag::getName));
            Paths paths = new Paths();
            paths.putAll(new TreeMap<>(spec.getPaths()));
            spec.paths(paths)
                    .getComponents()
                    .setSchemas(new TreeMap<>(spec.getComponents().getSchemas()));
        };
    }
}
