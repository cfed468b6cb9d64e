package org.fluidq.api.json;

import java.io.IOException;
import org.fluidq.api.problem.BadFields;
import org.fluidq.model.Refusal;
import org.fluidq.service.MemoryClaim;
import org.fluidq.text.JsonStream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ObjectFactory;
import org.springframework.http.HttpInputMessage;
import org.springframework.http.HttpOutputMessage;
import org.springframework.http.MediaType;
import org.springframework.http.converter.AbstractHttpMessageConverter;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.cfg.CoercionAction;
import tools.jackson.databind.cfg.CoercionInputShape;
import tools.jackson.databind.cfg.EnumFeature;
import tools.jackson.databind.json.JsonMapper;

/**
 * Reads a JSON body into a request record, and checks its {@link Constraints}. The encoding is told from the bytes:
 * UTF-8, -16 or -32, marked or not.
 */
final class RequestReader extends AbstractHttpMessageConverter<Record> {

    private final int nesting;
    private final ObjectFactory<MemoryClaim> memory;
    private final RequestUnits units;
    private final JsonMapper mapper;

    RequestReader(int nesting, ObjectFactory<MemoryClaim> memory, RequestUnits units) {
        super(MediaType.APPLICATION_JSON, new MediaType("application", "*+json"));
        this.nesting = nesting;
        this.memory = memory;
        this.units = units;
        mapper = mapper(nesting).build();
    }

    private static JsonMapper.Builder mapper(int nesting) {
        return JsonMapper.builder(JsonStream.factory(nesting))
                .addModule(Numbers.module())
                .addHandler(BindingFaults.UNKNOWN_FIELDS)
                .enumNamingStrategy(Constants.SPELLING)
                .enable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
                .enable(EnumFeature.FAIL_ON_NUMBERS_FOR_ENUMS)
                .disable(DeserializationFeature.FAIL_ON_NULL_FOR_PRIMITIVES)
                .withCoercionConfigDefaults(
                        coercion -> coercion.setCoercion(CoercionInputShape.EmptyString, CoercionAction.Fail)
                                .setCoercion(CoercionInputShape.Integer, CoercionAction.Fail));
    }

    @Override
    protected boolean supports(Class<?> type) {
        return type.isRecord();
    }

    @Override
    protected boolean canWrite(@Nullable MediaType mediaType) {
        return false;
    }

    @Override
    protected void writeInternal(Record answer, HttpOutputMessage message) {
        throw new UnsupportedOperationException("This converter only reads");
    }

    @Override
    protected Record readInternal(Class<? extends Record> type, HttpInputMessage message) throws IOException {
        byte[] body = message.getBody().readAllBytes();
        Faults faults = new Faults();
        try (JsonParser first = mapper.createParser(body);
                JsonParser second = new Survey(first, memory.getObject()::grow).withTypes(mapper.createParser(body))) {
            Record request = mapper.readerFor(type)
                    .withAttribute(Faults.class, faults)
                    .withAttribute(RequestUnits.class, units)
                    .readValue(second);
            return Constraints.checked(request, faults);
        } catch (JacksonException failure) {
            if (failure.getCause() instanceof BadFields enough) {
                throw enough;
            }
            Refusal refusal = BindingFaults.explain(failure, nesting);
            String field = refusal.field();
            if (field != null && !field.isEmpty()) {
                faults.add(field, refusal.detail());
                faults.refuseIfAny();
            }
            throw refusal;
        }
    }
}
