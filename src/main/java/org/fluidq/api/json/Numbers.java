package org.fluidq.api.json;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.regex.Pattern;
import org.fluidq.model.Refusal;
import org.fluidq.text.Dimension;
import org.fluidq.text.Paths;
import org.fluidq.text.UserText;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.databind.BeanProperty;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.JacksonModule;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.module.SimpleModule;

/**
 * Reads finite numbers, bare or in quotes as a dashboard variable gives them. A whole number may be written 2.0, and
 * a {@link Quantity} with a unit.
 */
final class Numbers<T> extends ValueDeserializer<T> {

    private static final Pattern DECIMAL = Pattern.compile("[+-]?(\\d++\\.?\\d*+|\\.\\d++)([eE][+-]?\\d++)?");
    private static final Pattern WITH_COMMA = Pattern.compile("[+-]?[\\d.]++,[\\d.,eE+-]++");

    private static final Pattern IN_A_SIZE = Pattern.compile("\\.size\\.(mean|max|rate|generator)");

    /** Shared, as most entries of a large matrix are 0. It stands for -0 too. */
    private static final Double ZERO = 0.0;

    // What stands in for a number that is missing or bad. No body can give these.
    private static final Double NO_REAL = Double.NaN;
    private static final Integer NO_WHOLE = Integer.MIN_VALUE;

    private final DoubleFunction<T> convert;
    private final T none;
    private final boolean primitive;
    private final List<Dimension> dimensions;

    private Numbers(DoubleFunction<T> convert, T none, boolean primitive) {
        this(convert, none, primitive, List.of());
    }

    private Numbers(DoubleFunction<T> convert, T none, boolean primitive, List<Dimension> dimensions) {
        this.dimensions = dimensions;
        this.convert = convert;
        this.none = none;
        this.primitive = primitive;
    }

    static JacksonModule module() {
        return new SimpleModule()
                .addDeserializer(Double.class, new Numbers<>(Numbers::real, NO_REAL, false))
                .addDeserializer(double.class, new Numbers<>(Numbers::real, NO_REAL, true))
                .addDeserializer(Integer.class, new Numbers<>(Numbers::whole, NO_WHOLE, false))
                .addDeserializer(int.class, new Numbers<>(Numbers::whole, NO_WHOLE, true));
    }

    static boolean isAbsent(Object value) {
        return NO_REAL.equals(value) || NO_WHOLE.equals(value);
    }

    @Override
    public ValueDeserializer<?> createContextual(DeserializationContext context, @Nullable BeanProperty property) {
        Quantity quantity = property == null ? null : property.getAnnotation(Quantity.class);
        return quantity == null ? this : new Numbers<>(convert, none, primitive, List.of(quantity.value()));
    }

    @Override
    public T deserialize(JsonParser parser, DeserializationContext context) {
        try {
            double value = parser.currentToken().isNumeric() ? parser.getDoubleValue() : quoted(parser, context);
            if (!Double.isFinite(value)) {
                throw Refusal.invalid("", "must be a finite number, but is beyond 1.8e308");
            }
            return convert.apply(value);
        } catch (Refusal bad) {
            parser.skipChildren();
            Faults.of(context).add(Paths.of(parser.streamReadContext()), bad.detail());
            return none;
        }
    }

    @Override
    public @Nullable T getAbsentValue(DeserializationContext context) {
        return primitive ? none : null;
    }

    private double quoted(JsonParser parser, DeserializationContext context) {
        if (!parser.hasToken(JsonToken.VALUE_STRING)) {
            throw Refusal.invalid("", "must be a number, but is " + BindingFaults.describe(parser.currentToken()));
        }
        String text = parser.getString().strip();
        if (DECIMAL.matcher(text).matches()) {
            return Double.parseDouble(text);
        }
        Optional<Double> converted = dimensions.isEmpty() ? Optional.empty() : withUnit(text, parser, context);
        if (converted.isPresent()) {
            return converted.get();
        }
        String advice = WITH_COMMA.matcher(text).matches()
                ? "; write a decimal point, not a comma, and no thousands separator"
                : "";
        throw Refusal.invalid("", "must be a finite number, but is " + UserText.quoted(text) + advice);
    }

    /** A size is written as a duration is, so there the mean and the like are amounts of fluid. */
    private Optional<Double> withUnit(String text, JsonParser parser, DeserializationContext context) {
        String path = Paths.of(parser.streamReadContext());
        List<Dimension> allowed = dimensions;
        if (IN_A_SIZE.matcher(path).find()) {
            allowed = dimensions.contains(Dimension.TIME) ? List.of(Dimension.FLUID) : List.of();
        }
        return allowed.isEmpty()
                ? Optional.empty()
                : ((RequestUnits) context.getAttribute(RequestUnits.class)).read(path, text, allowed);
    }

    private static Double real(double value) {
        return value == 0 ? ZERO : Double.valueOf(value);
    }

    private static int whole(double value) {
        if (value != Math.rint(value)) {
            throw Refusal.invalid("", "must be a whole number, but is " + value);
        }
        if (Math.abs(value) > Integer.MAX_VALUE) {
            throw Refusal.invalid(
                    "", "must be within the limit of " + Integer.MAX_VALUE + ", but is " + Refusal.number(value));
        }
        return (int) value;
    }
}
