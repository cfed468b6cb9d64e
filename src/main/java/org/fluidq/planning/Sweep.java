package org.fluidq.planning;

import java.util.List;
import org.fluidq.model.Refusal;
import org.fluidq.numerics.PublicApi;
import org.fluidq.solver.Estimate;
import org.fluidq.solver.Report;
import org.fluidq.solver.stationary.StationarySummary;
import org.jspecify.annotations.Nullable;

/** A model solved at each of some values of one parameter, in their order. */
@PublicApi
public record Sweep(List<Row> rows, Report report) {

    /** The outcome at one value. */
    public sealed interface Row {
        double value();
    }

    /** A tail is null unless it was asked for. */
    public record Solved(
            double value,
            StationarySummary summary,
            @Nullable Estimate levelTail,
            @Nullable Estimate delayTail) implements Row {}

    /** A value at which the model has no answer, such as one that makes it unstable. */
    public record Refused(double value, Refusal.Reason reason, String detail) implements Row {}
}
