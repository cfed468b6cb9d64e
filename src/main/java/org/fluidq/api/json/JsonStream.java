package org.fluidq.api.json;

import java.util.function.Function;
import org.fluidq.model.Refusal;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.databind.json.JsonMapper;

/** Reads a body token by token, where it is too long or too loosely shaped to bind to a record. */
public final class JsonStream {

    private final int nesting;
    private final JsonMapper mapper;

    public JsonStream(int nesting) {
        this.nesting = nesting;
        mapper = new JsonMapper(RequestReader.factory(nesting));
    }

    /** Hands the parser, at its first token, to a reader that leaves it at the last. */
    public <T> T read(String text, Function<JsonParser, T> reader) {
        try (JsonParser parser = mapper.createParser(text)) {
            parser.nextToken();
            T content = reader.apply(parser);
            if (parser.nextToken() != null) {
                throw SyntaxFaults.at(parser.currentTokenLocation(), "more text follows the object; send only one");
            }
            return content;
        } catch (JacksonException failure) {
            throw BindingFaults.explain(failure, nesting);
        }
    }

    /** Refuses the value at which the parser stands. */
    public static Refusal invalid(JsonParser parser, String why) {
        return Refusal.invalid(Paths.of(parser.streamReadContext()), why);
    }
}
