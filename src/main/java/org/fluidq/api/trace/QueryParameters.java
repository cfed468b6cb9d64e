package org.fluidq.api.trace;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.function.Function;
import org.fluidq.api.json.Constants;
import org.fluidq.api.json.RequestUnits;
import org.fluidq.model.Refusal;
import org.fluidq.text.Dimension;
import org.fluidq.text.UserText;
import org.jspecify.annotations.Nullable;
import org.springframework.util.MultiValueMap;

/** A query string. It is read as strictly as a body, since a misspelt parameter would change the units unseen. */
final class QueryParameters {

    private final MultiValueMap<String, String> query;
    private final RequestUnits units;

    QueryParameters(MultiValueMap<String, String> query, List<String> names, RequestUnits units) {
        this.query = query;
        this.units = units;
        query.forEach((name, values) -> {
            if (!names.contains(name)) {
                throw Refusal.invalid(
                        UserText.shown(name), "is not a parameter of this route; it takes " + String.join(", ", names));
            }
            if (values.size() > 1) {
                throw Refusal.invalid(name, "is repeated; give each parameter once");
            }
        });
    }

    /** A form sends an empty parameter for a box that was left blank. */
    @Nullable
    String text(String name) {
        String text = query.getFirst(name);
        return text == null || text.isBlank() ? null : text.strip();
    }

    @Nullable
    Double quantity(String name, Dimension dimension) {
        return parsed(
                name,
                "a number, or " + dimension,
                text -> units.read(name, text, List.of(dimension)).orElseGet(() -> new BigDecimal(text).doubleValue()));
    }

    /** A unit of traffic by itself, as the amount that 1 of it is. */
    Dimension.@Nullable Amount unit(String name) {
        String text = text(name);
        if (text == null) {
            return null;
        }
        List<Dimension> allowed = List.of(Dimension.RATE, Dimension.FLUID);
        try {
            units.read(name, "1 " + text, allowed);
            return Dimension.read(name, "1 " + text, allowed).orElseThrow();
        } catch (Refusal | NoSuchElementException unknown) {
            throw wrong(name, "a unit of traffic, such as Mbit/s, B/s or B", text);
        }
    }

    @Nullable
    Integer wholeNumber(String name) {
        return parsed(name, "a whole number", text -> new BigDecimal(text).intValueExact());
    }

    @Nullable
    List<Double> numbers(String name) {
        return parsed(
                name,
                "numbers divided by commas, such as 1,10,100",
                text -> Arrays.stream(text.split(",", -1))
                        .map(part -> new BigDecimal(part.strip()).doubleValue())
                        .toList());
    }

    boolean flag(String name) {
        return "true".equals(oneOf(name, List.of("true", "false")));
    }

    <E extends Enum<E>> @Nullable E constant(String name, Class<E> type) {
        List<String> spellings = Constants.of(type);
        String text = oneOf(name, spellings);
        return text == null ? null : type.getEnumConstants()[spellings.indexOf(text)];
    }

    private @Nullable String oneOf(String name, List<String> spellings) {
        String text = text(name);
        if (text != null && !spellings.contains(text)) {
            throw wrong(name, "one of " + String.join(", ", spellings), text);
        }
        return text;
    }

    private <T> @Nullable T parsed(String name, String expected, Function<String, T> parser) {
        String text = text(name);
        try {
            return text == null ? null : parser.apply(text);
        } catch (NumberFormatException | ArithmeticException notThatNumber) {
            throw wrong(name, expected, String.valueOf(text));
        }
    }

    private static Refusal wrong(String name, String expected, String text) {
        return Refusal.invalid(name, "must be " + expected + ", but is " + UserText.quoted(text));
    }
}
