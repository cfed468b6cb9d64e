package org.fluidq.solver.timedependent;

import java.util.List;
import org.fluidq.numerics.PublicApi;
import org.fluidq.solver.Answer;
import org.fluidq.solver.Estimate;
import org.fluidq.solver.Joint;
import org.fluidq.solver.Report;
import org.jspecify.annotations.Nullable;

/** The buffer at some times. Rows are in the order of the query, with levels and tails varying fastest. */
@PublicApi
public record TransientResult(List<Point> points, List<Moment> timeline, List<Quantile> quantiles, Report report)
        implements Answer {

    public TransientResult {
        points = List.copyOf(points);
        timeline = List.copyOf(timeline);
        quantiles = List.copyOf(quantiles);
    }

    public TransientResult(List<Point> points, List<Moment> timeline, Report report) {
        this(points, timeline, List.of(), report);
    }

    /** Pr{Q(time) > level}, and the same jointly with each state that was asked for. */
    public record Point(double time, double level, Estimate tail, List<Joint> joint) {
        public double cdf() {
            return 1 - tail.value();
        }
    }

    /**
     * The buffer as a whole at one time, and the method that answered for that time.
     *
     * @param lostFluid the expected amount lost by then; null for an unlimited buffer
     */
    public record Moment(
            double time,
            double meanLevel,
            Estimate emptyProbability,
            TransientQuery.Method method,
            double meanLevelError,
            @Nullable Estimate lostFluid) {

        public Moment(double time, double meanLevel, Estimate emptyProbability, TransientQuery.Method method) {
            this(time, meanLevel, emptyProbability, method, 0, null);
        }
    }

    /** The smallest level whose tail at a time is at most the given one. */
    public record Quantile(double time, double tail, double level) {}
}
