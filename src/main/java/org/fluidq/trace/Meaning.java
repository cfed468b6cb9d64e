package org.fluidq.trace;

import java.util.Locale;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.fluidq.model.Refusal;
import org.fluidq.numerics.PublicApi;
import org.jspecify.annotations.Nullable;

/**
 * What an export says of its own values.
 *
 * @param kind null if it leaves that open
 * @param hint what it suggests, if it leaves the kind open
 * @param unit of a rate, such as {@code bit/s}
 */
@PublicApi
public record Meaning(
        @Nullable SampleKind kind, Hint hint, @Nullable String unit, Sampling sampling) {

    public static final Meaning UNKNOWN = new Meaning(null, Hint.NONE, null, Sampling.POLLED);

    /** By convention a counter's name ends in _total. SNMP's are ifInOctets and the like. */
    private static final Pattern COUNTER_NAME = Pattern.compile("(\\w*_total|\\w*Octets(\\.\\d++)?)(\\{.*)?");

    /** What speaks against reading the values as rates. */
    public enum Hint {
        NONE,
        /** They are amounts of fluid, which may be volumes or a running total. */
        AMOUNTS,
        /** They bear the name of a counter, as may a rate that was taken of one. */
        COUNTER_NAME;

        public static Hint ofName(String name) {
            return Meaning.COUNTER_NAME.matcher(name).matches() ? COUNTER_NAME : NONE;
        }
    }

    /** How the samples came about. */
    public enum Sampling {
        /** Each was measured at its stamp. */
        POLLED,
        /** Each is an event, such as a packet, and nothing flowed between them. */
        EVENTS,
        /** Each is the latest measurement before its stamp, as in a Prometheus range query. */
        QUERIED,
        /** The same, of an expression that may add up several series. */
        QUERIED_SUM;

        boolean isQueried() {
            return this == QUERIED || this == QUERIED_SUM;
        }
    }

    public static Meaning of(SampleKind kind, @Nullable String unit) {
        return new Meaning(kind, Hint.NONE, unit, Sampling.POLLED);
    }

    public static Meaning ofAmounts(@Nullable String unit) {
        return new Meaning(null, Hint.AMOUNTS, unit, Sampling.POLLED);
    }

    /** The kind to read by: the export's and the user's must agree, and amounts are not taken for rates unasked. */
    SampleKind settle(@Nullable SampleKind given, Consumer<String> warnings) {
        if (kind != null) {
            if (given != null && given != kind) {
                throw Refusal.invalid(
                        "kind",
                        "is " + word(given) + ", but the export shows that each value is a " + word(kind)
                                + "; leave it out, or give kind=" + word(kind));
            }
            return kind;
        }
        if (hint == Hint.COUNTER_NAME && given == null) {
            warnings.accept(
                    "The values were read as rates, but they bear the name of a counter. If they are a running total, give kind=counter; if not, kind=rate.");
        }
        if (hint == Hint.AMOUNTS && given == null) {
            throw Refusal.invalid(
                    "kind",
                    "is required, as the values may be amounts: give volume for an amount in each interval, counter"
                            + " for a running total, or rate if they are per second");
        }
        if (hint == Hint.AMOUNTS && given == SampleKind.RATE) {
            warnings.accept("The values were read as rates, but the export does not say that they are per second."
                    + " If each is the amount of its interval, give kind=volume.");
        }
        return given == null ? SampleKind.RATE : given;
    }

    private static String word(SampleKind kind) {
        return kind.name().toLowerCase(Locale.ROOT);
    }
}
