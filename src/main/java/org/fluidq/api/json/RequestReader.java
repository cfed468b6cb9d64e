package org.fluidq.api.json;

import java.io.IOException;
import org.fluidq.model.Refusal;
import org.jspecify.annotations.Nullable;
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
import tools.jackson.databind.exc.UnrecognizedPropertyException;
import tools.jackson.databind.json.JsonMapper;

/** Reads a JSON body into a request record. The encoding is told from the bytes: UTF-8, -16 or -32, marked or not. */
final class RequestReader extends AbstractHttpMessageConverter<Record> {

    private final int nesting;
    private final JsonMapper strict;
    private final JsonMapper nothingRequired;

    RequestReader(int nesting) {
        super(MediaType.APPLICATION_JSON, new MediaType("application", "*+json"));
        this.nesting = nesting;
        strict =
                mapper(nesting).annotationIntrospector(new RequiredComponents()).build();
        nothingRequired = mapper(nesting).build();
    }

    /** Parsers that refuse deep nesting and repeated names. */
    static JsonFactory factory(int nesting) {
        return JsonFactory.builder()
                .streamReadConstraints(
                        StreamReadConstraints.builder().maxNestingDepth(nesting).build())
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
                .disable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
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
        try {
            return bind(strict, body, type);
        } catch (JacksonException failure) {
            boolean missing = BindingFaults.isMissingField(failure);
            throw BindingFaults.explain(missing ? unknownField(body, type, failure) : failure, nesting);
        }
    }

    /** A misspelt name shows first as a missing field, but it is the misspelling that users need to hear of. */
    private JacksonException unknownField(byte[] body, Class<?> type, JacksonException missing) {
        try {
            bind(nothingRequired, body, type);
            return missing;
        } catch (JacksonException | Refusal other) {
            return other instanceof UnrecognizedPropertyException unknown ? unknown : missing;
        }
    }

    private static <T> T bind(JsonMapper mapper, byte[] body, Class<T> type) {
        try (JsonParser parser = new StrictParser(mapper.createParser(body))) {
            if (parser.nextToken() == null) {
                throw Refusal.invalid("", "The body is empty. Send a JSON object.");
            }
            T request = mapper.readValue(parser, type);
            if (parser.nextToken() != null) {
                throw SyntaxFaults.at(parser.currentTokenLocation(), "more text follows the request; send one object");
            }
            return request;
        }
    }
}
