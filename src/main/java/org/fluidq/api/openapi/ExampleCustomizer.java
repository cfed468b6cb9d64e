package org.fluidq.api.openapi;

import static java.util.Objects.requireNonNull;

import io.swagger.v3.oas.models.OpenAPI;
import io.swagger.v3.oas.models.Operation;
import io.swagger.v3.oas.models.media.MediaType;
import io.swagger.v3.oas.models.parameters.Parameter;
import org.fluidq.api.Inputs;
import org.springdoc.core.customizers.OpenApiCustomizer;
import org.springframework.stereotype.Component;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Puts each {@link Example} on its operation's body, and under the same name on the parameters that it sets. */
@Component
class ExampleCustomizer implements OpenApiCustomizer {

    @Override
    public void customise(OpenAPI spec) {
        for (Example example : Example.all()) {
            Operation operation = requireNonNull(spec.getPaths().get(example.path()), example.path())
                    .getPost();
            MediaType body = operation.getRequestBody().getContent().get(example.mediaType());
            requireNonNull(body, example.mediaType())
                    .addExamples(
                            example.name(), shown(example, example.request()).description(example.description()));
            for (Parameter parameter : Inputs.orEmpty(operation.getParameters())) {
                JsonNode value = example.parameters().get(parameter.getName());
                if (value != null) {
                    parameter.addExample(example.name(), shown(example, value));
                }
            }
        }
    }

    /** The spec is written by Jackson 2, so it gets plain lists and maps in place of Jackson 3's nodes. */
    private static io.swagger.v3.oas.models.examples.Example shown(Example example, JsonNode value) {
        return new io.swagger.v3.oas.models.examples.Example()
                .summary(example.title())
                .value(JsonMapper.shared().treeToValue(value, Object.class));
    }
}
