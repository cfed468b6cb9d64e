package org.fluidq.api.openapi;

import io.swagger.v3.core.converter.ModelConverters;
import io.swagger.v3.oas.models.Components;
import io.swagger.v3.oas.models.OpenAPI;
import io.swagger.v3.oas.models.Operation;
import io.swagger.v3.oas.models.PathItem;
import io.swagger.v3.oas.models.info.Info;
import io.swagger.v3.oas.models.media.Content;
import io.swagger.v3.oas.models.media.MediaType;
import io.swagger.v3.oas.models.media.Schema;
import io.swagger.v3.oas.models.responses.ApiResponse;
import io.swagger.v3.oas.models.security.SecurityRequirement;
import io.swagger.v3.oas.models.security.SecurityScheme;
import io.swagger.v3.oas.models.servers.Server;
import java.util.Map;
import java.util.TreeMap;
import org.fluidq.api.problem.Problem;
import org.springdoc.core.customizers.OpenApiCustomizer;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** What the spec says of the service as a whole, and of the errors that every route shares. */
@Configuration(proxyBeanMethods = false)
class SpecConfiguration {

    private static final String API_KEY = "apiKey";

    private static final Map<String, String> PROBLEMS = new TreeMap<>(Map.of(
            "400", "`invalid-request`: malformed JSON, or a missing, unknown, repeated, null or out-of-range field.",
            "401", "`unauthorized`: an API key is configured and was not sent.",
            "413", "`too-large`: the body is past its limit.",
            "415", "`invalid-request`: the route does not take this Content-Type.",
            "422",
                    "`unstable`, `reducible`, `infeasible`, `unsupported` or `too-large`: well formed, but not solvable.",
            "503", "`busy` (with Retry-After): no solver is free. `timeout`: the deadline passed."));

    @Bean
    OpenAPI spec() {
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
                                                + " every tail. The service has no units; use one of fluid and one of time throughout."))
                .addServersItem(new Server().url("/"))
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
            for (PathItem path : spec.getPaths().values()) {
                Operation operation = path.getPost();
                PROBLEMS.forEach((status, meaning) -> operation
                        .getResponses()
                        .addApiResponse(
                                status, new ApiResponse().description(meaning).content(problem)));
            }
        };
    }
}
