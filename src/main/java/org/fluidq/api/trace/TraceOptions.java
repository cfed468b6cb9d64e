package org.fluidq.api.trace;

import java.lang.reflect.RecordComponent;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.fluidq.api.json.Constants;
import org.fluidq.api.problem.UserText;
import org.fluidq.model.Refusal;
import org.fluidq.trace.MarkovFit;
import org.fluidq.trace.SampleKind;
import org.fluidq.trace.csv.DecimalMark;
import org.jspecify.annotations.Nullable;
import org.springframework.util.MultiValueMap;

/** The query parameters. They are read as strictly as a body, since a misspelt one would change the units unseen. */
record TraceOptions(
        SampleKind kind,
        @Nullable Double interval,
        @Nullable String column,
        int states,
        @Nullable DecimalMark decimal) {

    private static final List<String> NAMES = Arrays.stream(TraceOptions.class.getRecordComponents())
            .map(RecordComponent::getName)
            .toList();

    static TraceOptions of(MultiValueMap<String, String> query) {
        query.forEach((name, values) -> {
            if (!NAMES.contains(name)) {
                throw Refusal.invalid(
                        UserText.shown(name), "is not a parameter of this route; it takes " + String.join(", ", NAMES));
            }
            if (values.size() > 1) {
                throw Refusal.invalid(name, "is repeated; give each parameter once");
            }
        });
        SampleKind kind = constant(query, "kind", SampleKind.class);
        Integer states = number(query, "states", "a whole number", BigDecimal::intValueExact);
        return new TraceOptions(
                kind == null ? SampleKind.RATE : kind,
                number(query, "interval", "a number of seconds, such as 300", BigDecimal::doubleValue),
                given(query, "column"),
                states == null ? MarkovFit.DEFAULT_STATES : states,
                constant(query, "decimal", DecimalMark.class));
    }

    /** A form sends an empty parameter for a box that was left blank. */
    private static @Nullable String given(MultiValueMap<String, String> query, String name) {
        String text = query.getFirst(name);
        return text == null || text.isBlank() ? null : text.strip();
    }

    private static <E extends Enum<E>> @Nullable E constant(
            MultiValueMap<String, String> query, String name, Class<E> type) {
        String text = given(query, name);
        if (text == null) {
            return null;
        }
        List<String> spellings = Constants.of(type);
        if (!spellings.contains(text)) {
            throw wrong(name, "one of " + String.join(", ", spellings), text);
        }
        return type.getEnumConstants()[spellings.indexOf(text)];
    }

    private static <N extends Number> @Nullable N number(
            MultiValueMap<String, String> query, String name, String expected, Function<BigDecimal, N> convert) {
        String text = given(query, name);
        try {
            return text == null ? null : convert.apply(new BigDecimal(text));
        } catch (NumberFormatException | ArithmeticException notThatNumber) {
            throw wrong(name, expected, String.valueOf(text));
        }
    }

    private static Refusal wrong(String name, String expected, String text) {
        return Refusal.invalid(name, "must be " + expected + ", but is " + UserText.quoted(text));
    }
}
