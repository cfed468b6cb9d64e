package org.fluidq.planning.search;

import org.fluidq.solver.Estimate;
import org.fluidq.solver.Precision.ErrorKind;
import org.fluidq.solver.Report;
import org.fluidq.solver.stationary.StationarySummary;
import org.jspecify.annotations.Nullable;

/**
 * A measure at one value of the unknown.
 *
 * @param report null where nothing was solved, as when the buffer overflows for ever and the measure is 1
 * @param summary the long run there, if the measure came with it
 */
public record Candidate(
        double value,
        Estimate measure,
        @Nullable Report report,
        @Nullable StationarySummary summary) {

    public static Candidate swamped(double value) {
        return new Candidate(value, new Estimate(1, 0), null, null);
    }

    /** Whether the bound is met whatever the solver's error. */
    public boolean meets(double bound) {
        return worstCase() <= bound;
    }

    /** Whether the bound is missed whatever the solver's error. */
    public boolean misses(double bound) {
        return measure.value() - measure.error() > bound;
    }

    public boolean isSampled() {
        return report != null && report.precision().errorKind() == ErrorKind.CONFIDENCE;
    }

    /** The most that the measure can be. */
    double worstCase() {
        return measure.value() + measure.error();
    }
}
