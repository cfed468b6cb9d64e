package org.fluidq.solver;

import org.fluidq.model.Refusal;

/** The error that a caller accepts. */
public record Tolerance(double value, Kind kind) {

    /** Below this tail a relative tolerance stops shrinking. */
    public static final double RELATIVE_FLOOR = 1e-30;

    /** What the tolerance is measured against. */
    public enum Kind {
        RELATIVE,
        ABSOLUTE
    }

    public Tolerance {
        if (!(value >= 1e-13 && value <= 1e-2)) {
            throw Refusal.invalid("tolerance", "must lie between 1e-13 and 0.01, but is " + Refusal.number(value));
        }
    }

    public static Tolerance relative(double value) {
        return new Tolerance(value, Kind.RELATIVE);
    }

    public static Tolerance absolute(double value) {
        return new Tolerance(value, Kind.ABSOLUTE);
    }

    /** The estimate's error on this tolerance's scale: it is met when this is at most {@link #value()}. */
    public double measure(Estimate estimate) {
        return kind == Kind.ABSOLUTE ? estimate.error() : estimate.error() / Math.max(estimate.value(), RELATIVE_FLOOR);
    }
}
