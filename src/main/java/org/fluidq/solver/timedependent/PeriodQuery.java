package org.fluidq.solver.timedependent;

import java.util.List;
import org.fluidq.model.Checks;
import org.fluidq.numerics.PublicApi;
import org.fluidq.solver.Tolerance;

/**
 * Which period's length to give the distribution of, and at which times.
 *
 * @param tolerance absolute
 */
@PublicApi
public record PeriodQuery(List<Double> times, Period period, Tolerance tolerance) {

    /** A stretch of time, which starts as such stretches do in the long run. */
    public enum Period {
        /** From when the buffer starts to fill until it is empty again. */
        BUSY,
        /** From then until it next starts to fill. */
        IDLE,
        /** A busy period and the idle period after it. */
        CYCLE
    }

    public PeriodQuery {
        times = Checks.nonNegative("times", times);
    }

    public static PeriodQuery of(List<Double> times, Period period) {
        return new PeriodQuery(times, period, TransientQuery.DEFAULT_TOLERANCE);
    }
}
