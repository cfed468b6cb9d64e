package org.fluidq.trace.formats;

import java.util.function.Function;
import org.fluidq.model.Refusal;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.StreamReadFeature;
import tools.jackson.core.TokenStreamLocation;
import tools.jackson.core.json.JsonFactory;

/** The library's own parsing: one value and nothing after it, with no field repeated. */
final class StrictJson implements JsonParsing {

    private static final JsonFactory PARSERS = JsonFactory.builder()
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .build();

    @Override
    public <T> T read(String text, Function<JsonParser, T> reader) {
        try (JsonParser parser = PARSERS.createParser(ObjectReadContext.empty(), text)) {
            parser.nextToken();
            T content = reader.apply(parser);
            if (parser.nextToken() != null) {
                throw malformed(parser.currentTokenLocation(), "more text follows the object; send only one");
            }
            return content;
        } catch (JacksonException failure) {
            throw malformed(failure.getLocation(), failure.getOriginalMessage());
        }
    }

    private static Refusal malformed(@Nullable TokenStreamLocation at, String cause) {
        String place = at == null ? "" : " at line " + at.getLineNr() + ", column " + at.getColumnNr();
        return Refusal.invalid("", "Malformed JSON" + place + ": " + cause + ".");
    }
}
