package org.fluidq.solver.priority;

import java.util.List;
import org.fluidq.model.Checks;
import org.fluidq.numerics.PublicApi;
import org.fluidq.solver.Tolerance;
import org.fluidq.solver.stationary.StationaryQuery;
import org.fluidq.solver.stationary.StationaryQuery.Method;
import org.jspecify.annotations.Nullable;

/**
 * What to compute for a class.
 *
 * @param levels of its own backlog, or null for evenly spaced ones up to a tail of about 1e-9
 * @param tolerance null for {@link #DEFAULT_TOLERANCE}, or in a simulation for {@link Tolerance#SAMPLED}
 * @param means whether to give the summary too
 * @param delayProbabilities tails of the delay whose delays are wanted
 */
@PublicApi
public record PriorityQuery(
        @Nullable List<Double> levels,
        List<Double> delays,
        @Nullable Tolerance tolerance,
        Method method,
        boolean means,
        List<Double> delayProbabilities) {

    public static final Tolerance DEFAULT_TOLERANCE = Tolerance.relative(1e-6).asDefault();

    public PriorityQuery {
        levels = levels == null ? null : Checks.positions("levels", levels);
        delays = Checks.positions("delays", delays);
        delayProbabilities = Checks.tails("delayProbabilities", delayProbabilities);
    }

    public PriorityQuery(
            @Nullable List<Double> levels,
            List<Double> delays,
            @Nullable Tolerance tolerance,
            Method method,
            boolean means) {
        this(levels, delays, tolerance, method, means, List.of());
    }

    public PriorityQuery(
            @Nullable List<Double> levels, List<Double> delays, @Nullable Tolerance tolerance, Method method) {
        this(levels, delays, tolerance, method, true);
    }

    /** Some levels and delays, by the method that suits them. */
    public static PriorityQuery at(List<Double> levels, List<Double> delays) {
        return new PriorityQuery(levels, delays, null, Method.AUTO);
    }

    Tolerance exactTolerance() {
        return (tolerance == null ? DEFAULT_TOLERANCE : tolerance).withFloor(Tolerance.INVERSION_FLOOR);
    }

    Tolerance samplingTolerance() {
        return exactTolerance().ifGivenElse(Tolerance.SAMPLED).withFloor(Tolerance.INVERSION_FLOOR);
    }

    /** The means must meet the tolerance where nothing else is asked for. */
    boolean judgesMeans() {
        return levels != null && levels.isEmpty() && delays.isEmpty() && delayProbabilities.isEmpty();
    }

    /** The same of a class that has the link to itself. */
    StationaryQuery alone() {
        return new StationaryQuery(
                levels,
                List.of(),
                delays,
                List.of(),
                exactTolerance(),
                method,
                samplingTolerance(),
                judgesMeans(),
                0,
                false,
                delayProbabilities);
    }
}
