package org.fluidq.api.trace;

import java.util.function.Consumer;
import org.fluidq.api.json.JsonStream;
import org.fluidq.numerics.Work;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;

/** Steps through JSON. Each method starts at the first token of a value and ends at its last. */
record Tokens(JsonParser parser) {

    private static final int OPERATIONS_PER_ITEM = 200;

    /** Room for a number in a growing list, and then in an array. */
    private static final int BYTES_PER_ITEM = 24;

    /** Gives each field's name to a reader of its value. Whatever the reader leaves unread is skipped. */
    void eachField(Consumer<String> reader) {
        require(JsonToken.START_OBJECT, "must be an object");
        for (String name = parser.nextName(); name != null; name = parser.nextName()) {
            parser.nextToken();
            reader.accept(name);
            parser.skipChildren();
        }
    }

    void eachItem(Runnable reader) {
        require(JsonToken.START_ARRAY, "must be an array");
        while (parser.nextToken() != JsonToken.END_ARRAY) {
            Work.spend(OPERATIONS_PER_ITEM);
            Work.reserve(BYTES_PER_ITEM);
            reader.run();
        }
    }

    double number() {
        if (!parser.currentToken().isNumeric() || !Double.isFinite(parser.getDoubleValue())) {
            throw JsonStream.invalid(parser, "must be a finite number");
        }
        return parser.getDoubleValue() + 0.0;
    }

    String text() {
        require(JsonToken.VALUE_STRING, "must be text");
        return parser.getString();
    }

    void require(JsonToken token, String otherwise) {
        if (!parser.hasToken(token)) {
            throw JsonStream.invalid(parser, otherwise);
        }
    }
}
