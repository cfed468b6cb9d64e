package org.fluidq.model;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.function.Function;
import java.util.function.Supplier;
import org.fluidq.numerics.PublicApi;
import org.jspecify.annotations.Nullable;

/** The one way in which FluidQ declines to answer. The message is for users: what is wrong, and what would mend it. */
@PublicApi
public final class Refusal extends RuntimeException {

    private static final long serialVersionUID = 1;
    private static final MathContext SHOWN_DIGITS = new MathContext(10);

    /** Why there is no answer. */
    public enum Reason {
        INVALID_REQUEST("invalid-request"),
        UNSTABLE("unstable"),
        REDUCIBLE("reducible"),
        INFEASIBLE("infeasible"),
        UNSUPPORTED("unsupported"),
        TOO_LARGE("too-large"),
        BUSY("busy"),
        TIMEOUT("timeout");

        private final String code;

        Reason(String code) {
            this.code = code;
        }

        /** The name that users see. */
        public String code() {
            return code;
        }
    }

    private final Reason reason;
    private final @Nullable String field;
    private final String detail;

    public Refusal(Reason reason, String detail) {
        this(reason, null, detail);
    }

    private Refusal(Reason reason, @Nullable String field, String detail) {
        super(field == null || field.isEmpty() ? detail : field + ": " + detail);
        this.reason = reason;
        this.field = field;
        this.detail = detail;
    }

    /** A bad value. The field is a path from the object being built, and empty for that object as a whole. */
    public static Refusal invalid(String field, String detail) {
        return new Refusal(Reason.INVALID_REQUEST, field, detail);
    }

    /** Builds a part of something larger, so that a bad field of the part is named by its whole path. */
    public static <T> T within(String path, Supplier<T> part) {
        try {
            return part.get();
        } catch (Refusal refusal) {
            String inner = refusal.field;
            if (inner == null) {
                throw refusal;
            }
            String separator = inner.isEmpty() || inner.startsWith("[") ? "" : ".";
            throw new Refusal(refusal.reason, path + separator + inner, refusal.detail);
        }
    }

    /** Takes a step, or falls back on something else if the step finds the model too large. */
    public static <T> T unlessTooLarge(Supplier<T> step, Function<Refusal, T> fallback) {
        try {
            return step.get();
        } catch (Refusal refusal) {
            if (refusal.reason != Reason.TOO_LARGE) {
                throw refusal;
            }
            return fallback.apply(refusal);
        }
    }

    /** Writes a number for a message: ten digits at most, so that 1.2000000000000002 reads 1.2. */
    public static String number(double value) {
        if (!Double.isFinite(value)) {
            return Double.toString(value);
        }
        BigDecimal rounded = BigDecimal.valueOf(value).round(SHOWN_DIGITS).stripTrailingZeros();
        boolean plain = value == 0 || (Math.abs(value) >= 1e-4 && Math.abs(value) < 1e12);
        return plain
                ? rounded.toPlainString()
                : rounded.toString().replace("E+", "e").replace('E', 'e');
    }

    public Reason reason() {
        return reason;
    }

    /** The path of the field at fault, if one is. */
    public @Nullable String field() {
        return field;
    }

    /** The message without the field's path. */
    public String detail() {
        return detail;
    }
}
