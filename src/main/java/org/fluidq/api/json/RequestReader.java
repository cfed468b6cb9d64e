package org.fluidq.api.json;

import java.io.IOException;
import org.fluidq.service.MemoryClaim;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ObjectFactory;
import org.springframework.http.HttpInputMessage;
import org.springframework.http.HttpOutputMessage;
import org.springframework.http.MediaType;
import org.springframework.http.converter.AbstractHttpMessageConverter;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.StreamReadFeature;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.cfg.CoercionAction;
import tools.jackson.databind.cfg.CoercionInputShape;
import tools.jackson.databind.cfg.EnumFeature;
import tools.jackson.databind.json.JsonMapper;

/** Reads a JSON body into a request record. The encoding is told from the bytes: UTF-8, -16 or -32, marked or not. */
final class RequestReader extends AbstractHttpMessageConverter<Record> {

    private static final int LONGEST_TEXT = 50_000;

    private final int nesting;
    private final ObjectFactory<MemoryClaim> memory;
    private final JsonMapper strict;
    private final JsonMapper nothingRequired;

    RequestReader(int nesting, ObjectFactory<MemoryClaim> memory) {
        super(MediaType.APPLICATION_JSON, new MediaType("application", "*+json"));
        this.nesting = nesting;
        this.memory = memory;
        strict =
                mapper(nesting).annotationIntrospector(new RequiredComponents()).build();
        nothingRequired = mapper(nesting).build();
    }

    /** Parsers that refuse deep nesting, endless text and repeated names. */
    static JsonFactory factory(int nesting) {
        return JsonFactory.builder()
                .streamReadConstraints(StreamReadConstraints.builder()
                        .maxNestingDepth(nesting)
                        .maxStringLength(LONGEST_TEXT)
                        .build())
                .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
                .build();
    }

    private static JsonMapper.Builder mapper(int nesting) {
        return JsonMapper.builder(factory(nesting))
                .addModule(Numbers.module())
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
        return read(message.getBody().readAllBytes(), type);
    }

    private <T> T read(byte[] body, Class<T> type) {
        try (JsonParser parser = strict.createParser(body)) {
            return bind(body, new Survey(parser, memory.getObject()::grow), type);
        } catch (JacksonException failure) {
            throw BindingFaults.explain(failure, nesting);
        }
    }

    private <T> T bind(byte[] body, Survey survey, Class<T> type) {
        try {
            return bind(strict, body, survey, type);
        } catch (JacksonException failure) {
            if (BindingFaults.isMissingField(failure)) {
                // A misspelt name shows first as a missing field, but it is the misspelling that users need to hear of.
                bind(nothingRequired, body, survey, type);
            }
            throw failure;
        }
    }

    private static <T> T bind(JsonMapper mapper, byte[] body, Survey survey, Class<T> type) {
        try (JsonParser parser = survey.withTypes(mapper.createParser(body))) {
            return mapper.readValue(parser, type);
        }
    }
}
