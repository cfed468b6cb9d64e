package org.fluidq.solver.firstpassage;

import java.util.List;
import org.fluidq.numerics.PublicApi;
import org.fluidq.solver.Answer;
import org.fluidq.solver.Estimate;
import org.fluidq.solver.Report;
import org.jspecify.annotations.Nullable;

/**
 * The time until the level first reaches a mark. Rows are in the order of the query.
 *
 * @param summary null unless it was asked for
 */
@PublicApi
public record FirstPassageResult(
        List<Point> points,
        List<Quantile> quantiles,
        @Nullable Summary summary,
        Report report) implements Answer {

    /** The chances that the mark has been reached by a time, and that it has not. The error is the smaller one's. */
    public record Point(double time, double cdf, double tail, double error) {

        static Point ofCdf(double time, Estimate cdf) {
            return new Point(time, cdf.value(), 1 - cdf.value(), cdf.error());
        }

        static Point ofTail(double time, Estimate tail) {
            return new Point(time, 1 - tail.value(), tail.value(), tail.error());
        }

        /** The chance that keeps its digits. */
        public Estimate smaller() {
            return new Estimate(Math.min(cdf, tail), error);
        }
    }

    /** The first time whose tail is at most the given one; infinite if there is none. */
    public record Quantile(double tail, double time) {}

    /**
     * The passage as a whole.
     *
     * @param probability that the mark is ever reached
     * @param meanTime null unless that is 1 and the mean is finite
     */
    public record Summary(Estimate probability, @Nullable Estimate meanTime) {}

    /** What the tolerance speaks of: the points, or the summary of a query that has none. */
    static List<Estimate> judged(List<Point> points, @Nullable Summary summary) {
        return points.isEmpty() && summary != null
                ? List.of(summary.meanTime == null ? summary.probability : summary.meanTime)
                : points.stream().map(Point::smaller).toList();
    }
}
