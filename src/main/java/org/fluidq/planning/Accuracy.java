package org.fluidq.planning;

import org.fluidq.numerics.PublicApi;
import org.fluidq.solver.Tolerance;
import org.fluidq.solver.stationary.StationaryQuery;

/**
 * How finely a search or a sweep works, and by which method.
 *
 * @param tolerance for an exact answer
 * @param samplingTolerance for one that is sampled
 */
@PublicApi
public record Accuracy(Tolerance tolerance, Tolerance samplingTolerance, StationaryQuery.Method method) {

    /** On the value that is found. */
    public static final Accuracy SIZING =
            new Accuracy(Tolerance.relative(1e-6).asDefault(), Tolerance.relative(0.01), StationaryQuery.Method.AUTO);

    /** On each row's measures. */
    public static final Accuracy SWEEP =
            new Accuracy(StationaryQuery.DEFAULT_TOLERANCE, Tolerance.SAMPLED, StationaryQuery.Method.AUTO);

    /** With one tolerance for every method. */
    public Accuracy within(Tolerance given) {
        return new Accuracy(given, given, method);
    }

    public Accuracy by(StationaryQuery.Method newMethod) {
        return new Accuracy(tolerance, samplingTolerance, newMethod);
    }
}
