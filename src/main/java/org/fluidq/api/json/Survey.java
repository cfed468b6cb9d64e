package org.fluidq.api.json;

import java.util.HashMap;
import java.util.Map;
import java.util.function.DoubleConsumer;
import org.fluidq.model.Refusal;
import org.fluidq.text.Paths;
import org.fluidq.text.SyntaxFaults;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.TokenStreamLocation;
import tools.jackson.core.util.JsonParserDelegate;

/**
 * A first pass over a body, which builds nothing. It checks the syntax, claims the memory that binding will take,
 * refuses nulls, which binding could not tell from absent fields, and notes each object's {@code type}.
 */
final class Survey {

    // What a token takes once it is bound, or buffered under an unknown name, with its place in a growing list.
    private static final int BYTES_PER_ZERO = 10;
    private static final int BYTES_PER_NUMBER = 32;
    private static final int BYTES_PER_OTHER_TOKEN = 72;

    private static final int BYTES_PER_CLAIM = 1 << 16;

    private final Map<Long, String> typesByOffset = new HashMap<>();

    Survey(JsonParser parser, DoubleConsumer claimBytes) {
        if (parser.nextToken() != JsonToken.START_OBJECT) {
            throw Refusal.invalid(
                    "",
                    parser.hasCurrentToken()
                            ? "The body must be a JSON object, in { }."
                            : "The body is empty. Send a JSON object.");
        }
        int unclaimed = 0;
        while (!parser.streamReadContext().inRoot()) {
            unclaimed += bytes(parser);
            if (unclaimed > BYTES_PER_CLAIM) {
                claimBytes.accept(unclaimed);
                unclaimed = 0;
            }
            inspect(parser);
            parser.nextToken();
        }
        claimBytes.accept(unclaimed);
        if (parser.nextToken() != null) {
            throw SyntaxFaults.at(parser.currentTokenLocation(), "more text follows the request; send one object");
        }
    }

    /**
     * A parser of the same body that knows an object's type from its first token. Without it Jackson would buffer
     * whatever precedes {@code type}, once for every level of nesting.
     */
    JsonParser withTypes(JsonParser parser) {
        return new JsonParserDelegate(parser) {
            @Override
            public boolean canReadTypeId() {
                return true;
            }

            @Override
            public @Nullable Object getTypeId() {
                return isExpectedStartObjectToken() ? typesByOffset.getOrDefault(offset(this), "") : null;
            }
        };
    }

    private void inspect(JsonParser parser) {
        JsonToken token = parser.currentToken();
        if (token == JsonToken.VALUE_NULL) {
            throw Refusal.invalid(
                    Paths.of(parser.streamReadContext()), "must not be null; give a value or leave it out");
        }
        if (token == JsonToken.START_OBJECT) {
            parser.assignCurrentValue(offset(parser));
        } else if (token.isScalarValue() && "type".equals(parser.currentName())) {
            typesByOffset.put((Long) parser.currentValue(), parser.getString());
        }
    }

    private static int bytes(JsonParser parser) {
        if (parser.currentToken().isNumeric()) {
            // Converting a number costs more than finding it, and only one that ends in 0 is likely to be 0.
            char last = parser.getStringCharacters()[parser.getStringOffset() + parser.getStringLength() - 1];
            return last == '0' && parser.getDoubleValue() == 0 ? BYTES_PER_ZERO : BYTES_PER_NUMBER;
        }
        return BYTES_PER_OTHER_TOKEN + (parser.hasToken(JsonToken.VALUE_STRING) ? 4 * parser.getStringLength() : 0);
    }

    /** Jackson counts bytes in UTF-8 and characters otherwise, and gives -1 for the other. */
    private static long offset(JsonParser parser) {
        TokenStreamLocation location = parser.currentTokenLocation();
        return Math.max(location.getByteOffset(), location.getCharOffset());
    }
}
