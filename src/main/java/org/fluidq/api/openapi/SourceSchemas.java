package org.fluidq.api.openapi;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import io.swagger.v3.core.util.RefUtils;
import io.swagger.v3.oas.models.Components;
import io.swagger.v3.oas.models.OpenAPI;
import io.swagger.v3.oas.models.media.Discriminator;
import io.swagger.v3.oas.models.media.JsonSchema;
import io.swagger.v3.oas.models.media.Schema;
import io.swagger.v3.oas.models.media.StringSchema;
import org.fluidq.api.model.SourceRequest;
import org.springdoc.core.customizers.OpenApiCustomizer;
import org.springframework.stereotype.Component;

/**
 * Describes a source as one of several flat objects, told apart by {@code type}. Client generators make a typed union of
 * that, which they cannot of the inheritance that swagger-core derives.
 */
@Component
class SourceSchemas implements OpenApiCustomizer {

    private static final String TYPE = "type";

    @Override
    public void customise(OpenAPI spec) {
        Components components = spec.getComponents();
        Discriminator discriminator = new Discriminator().propertyName(TYPE);
        Schema<?> union = new JsonSchema()
                .description(schema(components, SourceRequest.class).getDescription())
                .discriminator(discriminator);
        for (JsonSubTypes.Type kind :
                SourceRequest.class.getAnnotation(JsonSubTypes.class).value()) {
            String name = name(kind.value());
            components.addSchemas(name, flatten(schema(components, kind.value()), kind.name()));
            union.addOneOfItem(new JsonSchema().$ref(name));
            discriminator.mapping(kind.name(), RefUtils.constructRef(name));
        }
        components.addSchemas(name(SourceRequest.class), union);
    }

    /** The schema is all of its parent's and its own fields, in that order. */
    private static Schema<?> flatten(Schema<?> inheriting, String type) {
        Schema<?> ownFields = inheriting.getAllOf().get(1);
        Schema<?> flat = new JsonSchema().typesItem("object").description(inheriting.getDescription());
        flat.addProperty(TYPE, new StringSchema().addEnumItem(type).description("The kind of source."));
        ownFields.getProperties().forEach(flat::addProperty);
        flat.setRequired(inheriting.getRequired());
        return flat.addRequiredItem(TYPE);
    }

    private static Schema<?> schema(Components components, Class<?> type) {
        return requireNonNull(components.getSchemas().get(name(type)));
    }

    private static String name(Class<?> type) {
        return type.getAnnotation(io.swagger.v3.oas.annotations.media.Schema.class)
                .name();
    }
}
