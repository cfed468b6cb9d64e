package org.fluidq.solver.stationary;

import java.util.List;
import org.fluidq.numerics.PublicApi;
import org.fluidq.solver.Answer;
import org.fluidq.solver.Estimate;
import org.fluidq.solver.Joint;
import org.fluidq.solver.Report;
import org.fluidq.solver.stationary.law.LevelLaw.PhaseTypeForm;
import org.jspecify.annotations.Nullable;

/**
 * The long-run behaviour of a buffer. Rows are in the order of the query.
 *
 * @param phaseType null unless it was asked for
 */
@PublicApi
public record StationaryResult(
        List<Point> points,
        List<Quantile> quantiles,
        List<Delay> delays,
        StationarySummary summary,
        Report report,
        List<Moment> moments,
        @Nullable PhaseTypeForm phaseType,
        List<DelayQuantile> delayQuantiles)
        implements Answer {

    /** The least delay that no more than a share of the admitted fluid exceeds. */
    public record DelayQuantile(double tail, double delay) {}

    public StationaryResult(
            List<Point> points,
            List<Quantile> quantiles,
            List<Delay> delays,
            StationarySummary summary,
            Report report,
            List<Moment> moments,
            @Nullable PhaseTypeForm phaseType) {
        this(points, quantiles, delays, summary, report, moments, phaseType, List.of());
    }

    public StationaryResult(
            List<Point> points,
            List<Quantile> quantiles,
            List<Delay> delays,
            StationarySummary summary,
            Report report) {
        this(points, quantiles, delays, summary, report, List.of(), null);
    }

    /** The raw moments of one order. That of the delay is null where the model gives none. */
    public record Moment(
            int order, Estimate level, @Nullable Estimate delay) {}

    /** Pr{Q > level}, and the same jointly with each state that was asked for. */
    public record Point(double level, Estimate tail, List<Joint> joint) {
        public double cdf() {
            return 1 - tail.value();
        }
    }

    /** The smallest level whose tail is at most {@code tail}. */
    public record Quantile(double tail, double level) {}

    /** The share of admitted fluid that waits longer than {@code delay}, first in first out. */
    public record Delay(double delay, Estimate tail) {}
}
