package org.fluidq.trace.formats;

import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.fluidq.model.Refusal;
import org.fluidq.text.UserText;
import org.fluidq.trace.Samples;
import org.fluidq.trace.export.Export;
import org.fluidq.trace.export.Series;
import org.jspecify.annotations.Nullable;

/** {@code {"values": [...]}}: samples without stamps. It has no other field, so that a misplaced option is noticed. */
class ValueList implements Format {

    /** JSON that is no tool's reply is refused for what it lacks as a list of values. */
    static final class OtherJson extends ValueList {
        @Override
        public boolean recognises(Body body) {
            return body.isJson();
        }
    }

    private double @Nullable [] values;

    @Override
    public boolean readField(String name, Tokens tokens) {
        if (!name.equals("values")) {
            return false;
        }
        DoubleStream.Builder numbers = DoubleStream.builder();
        tokens.eachItem(() -> numbers.add(amount(tokens)));
        values = numbers.build().toArray();
        return true;
    }

    @Override
    public boolean recognises(Body body) {
        return body.fields.contains("values");
    }

    @Override
    public Export read(Body body) {
        for (String name : body.fields) {
            if (!name.equals("values")) {
                throw Refusal.invalid(
                        UserText.shown(name),
                        "is not a field of this body; options such as kind and interval go in the query string. "
                                + Exports.JSON_SHAPES);
            }
        }
        if (values == null) {
            throw Refusal.invalid(
                    "values", body.fields.isEmpty() ? "is required. " + Exports.JSON_SHAPES : "must be an array");
        }
        Samples samples = Samples.of(values);
        return Export.of(List.of(new Series(Map.of(Export.COLUMN, "values"), () -> samples)), "series");
    }

    private static double amount(Tokens tokens) {
        double value = tokens.number();
        if (value < 0) {
            throw tokens.invalid("must be 0 or more, but is " + Refusal.number(value));
        }
        return value;
    }
}
