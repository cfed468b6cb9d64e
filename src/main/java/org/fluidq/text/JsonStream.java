package org.fluidq.text;

import java.util.function.Function;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.StreamReadFeature;
import tools.jackson.core.json.JsonFactory;

/** Reads JSON token by token, where it is too long or too loosely shaped to bind to a record. */
public final class JsonStream {

    private static final int LONGEST_TEXT = 50_000;

    private JsonStream() {}

    /** Parsers that refuse deep nesting, endless text and repeated names. */
    public static JsonFactory factory(int nesting) {
        return JsonFactory.builder()
                .streamReadConstraints(StreamReadConstraints.builder()
                        .maxNestingDepth(nesting)
                        .maxStringLength(LONGEST_TEXT)
                        .build())
                .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
                .build();
    }

    /** Hands the parser, at its first token, to a reader that leaves it at the last. */
    public static <T> T read(String text, int nesting, Function<JsonParser, T> reader) {
        try (JsonParser parser = factory(nesting).createParser(ObjectReadContext.empty(), text)) {
            parser.nextToken();
            T content = reader.apply(parser);
            if (parser.nextToken() != null) {
                throw SyntaxFaults.at(parser.currentTokenLocation(), "more text follows the object; send only one");
            }
            return content;
        } catch (JacksonException failure) {
            throw SyntaxFaults.explain(failure, nesting);
        }
    }
}
