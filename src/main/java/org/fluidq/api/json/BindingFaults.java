package org.fluidq.api.json;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import org.fluidq.model.Refusal;
import org.fluidq.text.Paths;
import org.fluidq.text.SyntaxFaults;
import org.fluidq.text.UserText;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.deser.DeserializationProblemHandler;
import tools.jackson.databind.exc.InvalidFormatException;
import tools.jackson.databind.exc.InvalidTypeIdException;
import tools.jackson.databind.exc.MismatchedInputException;

/** Says why a body does not fit its request record, by the field's path and without a word of Java. */
final class BindingFaults {

    static final DeserializationProblemHandler UNKNOWN_FIELDS = new DeserializationProblemHandler() {
        @Override
        public boolean handleUnknownProperty(
                DeserializationContext context,
                JsonParser parser,
                ValueDeserializer<?> reader,
                Object record,
                String name) {
            List<String> known = reader.getKnownPropertyNames().stream()
                    .map(String::valueOf)
                    .sorted()
                    .toList();
            // Jackson sets unknown fields aside, and hands them over once the body's own parser has left the object.
            String path = Paths.extend(Paths.of(context.getParser().streamReadContext()), name, -1);
            Faults.of(context).add(path, "is not a known field; the fields here are " + choices(known, name));
            parser.skipChildren();
            return true;
        }
    };

    private BindingFaults() {}

    static Refusal explain(JacksonException failure, int nesting) {
        String path = Paths.of(failure.getPath());
        if (failure instanceof InvalidTypeIdException wrongType) {
            return unknownType(path, wrongType);
        }
        if (failure instanceof MismatchedInputException mismatch) {
            return Refusal.invalid(path, mismatch(mismatch));
        }
        return SyntaxFaults.explain(failure, nesting);
    }

    static String describe(JsonToken token) {
        return switch (token) {
            case START_OBJECT -> "an object";
            case START_ARRAY -> "an array";
            case VALUE_STRING -> "text";
            case VALUE_TRUE -> "true";
            case VALUE_FALSE -> "false";
            default -> "a number";
        };
    }

    private static String mismatch(MismatchedInputException failure) {
        Class<?> type = failure.getTargetType();
        if (type != null && type.isEnum()) {
            Object given = failure instanceof InvalidFormatException format ? format.getValue() : null;
            return oneOf(Constants.of(type), given == null ? null : given.toString());
        }
        if (type == Boolean.class || type == boolean.class) {
            return "must be true or false";
        }
        if (type == String.class) {
            return "must be text";
        }
        boolean array = type != null && (type.isArray() || Collection.class.isAssignableFrom(type));
        return array ? "must be an array, in [ ]" : "must be a JSON object, in { }";
    }

    private static Refusal unknownType(String path, InvalidTypeIdException failure) {
        JsonSubTypes subtypes = failure.getBaseType().getRawClass().getAnnotation(JsonSubTypes.class);
        List<String> names =
                Arrays.stream(subtypes.value()).map(JsonSubTypes.Type::name).toList();
        String given = StringUtils.hasLength(failure.getTypeId()) ? failure.getTypeId() : null;
        return Refusal.invalid(
                Paths.extend(path, "type", -1),
                (given == null ? "is required, spelt in lower case, and " : "") + oneOf(names, given));
    }

    private static String oneOf(List<String> names, @Nullable String given) {
        return given == null
                ? "must be one of " + String.join(", ", names)
                : "is " + UserText.quoted(given) + ", but must be one of " + choices(names, given);
    }

    private static String choices(List<String> names, String given) {
        return String.join(", ", names)
                + names.stream()
                        .filter(name -> letters(name).equals(letters(given)))
                        .findFirst()
                        .map(name -> ". Names must match exactly, case included: did you mean " + name + "?")
                        .orElse("");
    }

    private static String letters(String name) {
        return name.toLowerCase(Locale.ROOT).replaceAll("[^a-z]", "");
    }
}
