package org.fluidq.trace.formats;

import java.time.DateTimeException;
import java.time.OffsetDateTime;
import java.util.Map;
import java.util.function.Consumer;
import org.fluidq.model.Refusal;
import org.fluidq.numerics.Work;
import org.fluidq.text.Paths;
import org.fluidq.text.UserText;
import org.fluidq.trace.csv.DecimalMark;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;

/** Steps through JSON. Each method starts at the first token of a value and ends at its last. */
record Tokens(JsonParser parser) {

    private static final int OPERATIONS_PER_ITEM = 200;

    /** Room for a number in a growing list, and then in an array. */
    private static final int BYTES_PER_ITEM = 24;

    private static final int BYTES_PER_LABEL = 250;

    /** The year 5138. A later stamp is in milliseconds, which would stretch time a thousandfold. */
    private static final double LAST_SECOND = 1e11;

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
            throw invalid("must be a finite number");
        }
        return parser.getDoubleValue() + 0.0;
    }

    /** A sample's value: null is a missing one. */
    double numberOrNull() {
        return isNull() ? Double.NaN : number();
    }

    /** A stamp in seconds since 1970, from a number of them, from that number as text, or from an ISO 8601 time. */
    double epochSecond() {
        double second = parser.hasToken(JsonToken.VALUE_STRING) ? epochSecond(parser.getString()) : number();
        if (Math.abs(second) > LAST_SECOND) {
            throw invalid("must be in seconds since 1970, but is " + Refusal.number(second));
        }
        return second;
    }

    private double epochSecond(String text) {
        double plain = DecimalMark.POINT.parsePlain(text);
        try {
            return Double.isNaN(plain)
                    ? OffsetDateTime.parse(text.replace(' ', 'T')).toInstant().toEpochMilli() / 1e3
                    : plain;
        } catch (DateTimeException | ArithmeticException notATime) {
            throw invalid("must be a time such as \"2024-01-31T14:05:00Z\", but is " + UserText.quoted(text));
        }
    }

    /** Reads an array of exactly two values. */
    void pair(String example, Runnable first, Runnable second) {
        String otherwise = "a sample must be a pair such as " + example;
        require(JsonToken.START_ARRAY, otherwise);
        parser.nextToken();
        first.run();
        parser.nextToken();
        second.run();
        parser.nextToken();
        require(JsonToken.END_ARRAY, otherwise);
    }

    /** Adds an object's fields, which must be text, to the labels of a series. */
    void labels(Map<String, String> labels) {
        eachField(name -> {
            Work.reserve(BYTES_PER_LABEL);
            labels.put(name, text());
        });
    }

    boolean isNull() {
        return parser.hasToken(JsonToken.VALUE_NULL);
    }

    String text() {
        require(JsonToken.VALUE_STRING, "must be text");
        return parser.getString();
    }

    /** Refuses the value at which the parser stands. */
    Refusal invalid(String why) {
        return Refusal.invalid(Paths.of(parser.streamReadContext()), why);
    }

    private void require(JsonToken token, String otherwise) {
        if (!parser.hasToken(token)) {
            throw invalid(otherwise);
        }
    }
}
