package org.fluidq.solver.scenario;

import org.fluidq.numerics.inversion.Target;
import org.fluidq.solver.Tolerance;

/** What a tolerance of either kind asks of a cut and of an inversion. */
public final class Tolerances {

    private Tolerances() {}

    /** The error that is acceptable in any probability, however small. */
    public static double leastError(Tolerance tolerance) {
        return tolerance.value() * (isRelative(tolerance) ? tolerance.floor() : 1);
    }

    /** A curve at a time, where a probability has the size 1. */
    public static Target target(Tolerance tolerance, int curve, double time, double size) {
        return isRelative(tolerance)
                ? Target.relative(curve, time, size * tolerance.floor())
                : Target.absolute(curve, time, size);
    }

    public static boolean isRelative(Tolerance tolerance) {
        return tolerance.kind() == Tolerance.Kind.RELATIVE;
    }
}
