package org.fluidq.api.openapi;

import io.swagger.v3.core.converter.AnnotatedType;
import io.swagger.v3.core.converter.ModelConverter;
import io.swagger.v3.core.converter.ModelConverterContext;
import io.swagger.v3.core.util.Json31;
import io.swagger.v3.core.util.RefUtils;
import io.swagger.v3.oas.models.media.Schema;
import io.swagger.v3.oas.models.media.StringSchema;
import java.math.BigDecimal;
import java.util.Iterator;
import org.fluidq.api.json.Constants;
import org.fluidq.api.json.Constraints;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Makes the schemas say what the reader enforces: which fields are required, and how constants are spelt. */
@Component
class RecordSchemas implements ModelConverter {

    @Override
    public @Nullable Schema<?> resolve(
            AnnotatedType type, ModelConverterContext context, Iterator<ModelConverter> chain) {
        Schema<?> schema = chain.next().resolve(type, context, chain);
        if (schema == null) {
            return null;
        }
        Class<?> javaType = Json31.mapper().constructType(type.getType()).getRawClass();
        if (javaType.isEnum()) {
            return constants(javaType, schema);
        }
        Schema<?> defined = schema.get$ref() == null
                ? schema
                : context.getDefinedModels()
                        .get(RefUtils.extractSimpleName(schema.get$ref()).getLeft());
        if (javaType.isRecord() && defined != null) {
            defined.setRequired(Constraints.required(javaType));
            defined.getProperties().values().forEach(RecordSchemas::typeDefault);
            defined.getProperties().forEach(RecordSchemas::describeUsual);
        }
        return schema;
    }

    /** Errors and warnings mean the same in every answer, unless a field says otherwise. */
    private static void describeUsual(String name, Schema<?> field) {
        String measure = name.equals("error") ? "tail" : name.replaceFirst("Error$", "");
        if (field.getDescription() == null && !measure.equals(name)) {
            field.setDescription("The most by which `" + measure + "` can differ from the truth.");
        } else if (field.getDescription() == null && name.equals("warnings")) {
            field.setDescription("What to know before relying on the answer.");
        }
    }

    /** swagger-core leaves the default of a number as text. */
    private static void typeDefault(Schema<?> field) {
        if ("double".equals(field.getFormat()) && field.getDefault() instanceof String number) {
            field.setDefault(new BigDecimal(number));
        }
    }

    private static Schema<?> constants(Class<?> enumType, Schema<?> derived) {
        Schema<?> spelt = new StringSchema()._enum(Constants.of(enumType)).description(derived.getDescription());
        if (derived.getDefault() != null) {
            spelt.setDefault(derived.getDefault());
        }
        return spelt;
    }
}
