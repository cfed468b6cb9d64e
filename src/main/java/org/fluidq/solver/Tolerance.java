package org.fluidq.solver;

import java.util.Objects;
import org.fluidq.model.Refusal;
import org.fluidq.numerics.PublicApi;
import org.jspecify.annotations.Nullable;

/**
 * The error that a caller accepts.
 *
 * @param floor the value below which a relative tolerance stops shrinking
 * @param given false for a default, which a simulation replaces with its own. Equality leaves this out.
 */
@PublicApi
public record Tolerance(double value, Kind kind, double floor, boolean given) {

    /** The floor unless another is given. */
    public static final double RELATIVE_FLOOR = 1e-30;

    /** The floor for answers that come from inverting a transform. */
    public static final double INVERSION_FLOOR = 1e-15;

    /** What a simulation aims for when no tolerance is given. */
    public static final Tolerance SAMPLED = relative(0.1);

    /** What the tolerance is measured against. */
    public enum Kind {
        RELATIVE,
        ABSOLUTE
    }

    public Tolerance {
        if (!(value >= 1e-13 && value <= 0.5)) {
            throw Refusal.invalid("tolerance", "must lie between 1e-13 and 0.5, but is " + Refusal.number(value));
        }
    }

    public Tolerance(double value, Kind kind, double floor) {
        this(value, kind, floor, true);
    }

    public Tolerance(double value, Kind kind) {
        this(value, kind, RELATIVE_FLOOR);
    }

    public static Tolerance relative(double value) {
        return new Tolerance(value, Kind.RELATIVE);
    }

    public static Tolerance absolute(double value) {
        return new Tolerance(value, Kind.ABSOLUTE);
    }

    public Tolerance withFloor(double newFloor) {
        return new Tolerance(value, kind, newFloor, given);
    }

    /** The same tolerance, as one that nobody asked for. */
    public Tolerance asDefault() {
        return new Tolerance(value, kind, floor, false);
    }

    /** This if it was given, and otherwise another default. */
    public Tolerance ifGivenElse(Tolerance other) {
        return given ? this : other;
    }

    /** The estimate's error on this tolerance's scale: it is met when this is at most {@link #value()}. */
    public double measure(Estimate estimate) {
        return kind == Kind.ABSOLUTE ? estimate.error() : estimate.error() / Math.max(estimate.value(), floor);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Tolerance that && value == that.value && kind == that.kind && floor == that.floor;
    }

    @Override
    public int hashCode() {
        return Objects.hash(value, kind, floor);
    }
}
