package org.fluidq.api.json;

import org.fluidq.model.Refusal;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.util.JsonParserDelegate;

/** Refuses a null wherever it stands. After binding, it could not be told from a field that was left out. */
final class StrictParser extends JsonParserDelegate {

    StrictParser(JsonParser parser) {
        super(parser);
    }

    @Override
    public @Nullable JsonToken nextToken() {
        JsonToken token = delegate.nextToken();
        if (token == JsonToken.VALUE_NULL) {
            throw streamReadContext().inRoot()
                    ? Refusal.invalid("", "The body must be a JSON object, but is null.")
                    : Refusal.invalid(Paths.of(streamReadContext()), "must not be null; give a value or leave it out");
        }
        return token;
    }

    /** What precedes a source's {@code type} is buffered, and a number takes a third of the memory of its text. */
    @Override
    public Object getNumberValueDeferred() {
        return getNumberValue();
    }
}
