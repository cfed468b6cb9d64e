package org.fluidq.trace;

import static org.fluidq.model.Refusal.number;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.fluidq.model.Checks;
import org.fluidq.model.Refusal;
import org.fluidq.numerics.PublicApi;
import org.jspecify.annotations.Nullable;

/** A series as it was exported: in any order, and with NaN where a sample has no value. */
@PublicApi
public final class Samples {

    /** The field that a refusal names when the series itself is at fault. */
    public static final String FIELD = "body";

    private final double[] values;
    private final @Nullable Stamps stamps;
    private final IntFunction<String> place;
    private final List<String> warnings;
    private final Meaning meaning;
    private final String name;

    /**
     * Takes over the array.
     *
     * @param place says where the user finds the sample of an index, such as "line 7"
     * @param warnings what the reader has to say
     */
    public Samples(double[] values, @Nullable Stamps stamps, IntFunction<String> place, List<String> warnings) {
        this(values, stamps, place, warnings, Meaning.UNKNOWN);
    }

    /** The same, from an export that says what its values are. */
    public Samples(
            double[] values,
            @Nullable Stamps stamps,
            IntFunction<String> place,
            List<String> warnings,
            Meaning meaning) {
        this(values, stamps, place, warnings, meaning, "");
    }

    private Samples(
            double[] values,
            @Nullable Stamps stamps,
            IntFunction<String> place,
            List<String> warnings,
            Meaning meaning,
            String name) {
        for (int i = 0; i < values.length; i++) {
            if (values[i] < 0 || values[i] > Checks.LARGEST) {
                throw refusal("At " + place.apply(i) + ", the value is " + number(values[i])
                        + ", but traffic must lie between 0 and 1e60. "
                        + (Arrays.stream(values).noneMatch(value -> value > 0)
                                ? "If the series is drawn below the axis, export it without the sign."
                                : "Correct it, or remove the sample."));
            }
        }
        this.values = values;
        this.stamps = stamps;
        this.place = place;
        this.warnings = List.copyOf(warnings);
        this.meaning = meaning;
        this.name = name;
    }

    /** The same samples under their heading or their metric's name, which may hold their unit. */
    public Samples named(String heading) {
        return new Samples(values, stamps, place, warnings, meaning, heading);
    }

    /** A list of values with no timestamps. */
    public static Samples of(double... values) {
        return new Samples(values, null, index -> "values[" + index + "]", List.of());
    }

    /** Refuses the series, for a cause that the detail gives. */
    public static Refusal refusal(String detail) {
        return Refusal.invalid(FIELD, detail);
    }

    String name() {
        return name;
    }

    int size() {
        return values.length;
    }

    double value(int index) {
        return values[index];
    }

    @Nullable
    Stamps stamps() {
        return stamps;
    }

    String place(int index) {
        return place.apply(index);
    }

    Meaning meaning() {
        return meaning;
    }

    List<String> warnings() {
        return warnings;
    }
}
