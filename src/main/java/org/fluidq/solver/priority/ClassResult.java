package org.fluidq.solver.priority;

import java.util.List;
import org.fluidq.numerics.PublicApi;
import org.fluidq.solver.Answer;
import org.fluidq.solver.Estimate;
import org.fluidq.solver.Report;
import org.fluidq.solver.stationary.StationaryResult.Delay;
import org.fluidq.solver.stationary.StationaryResult.DelayQuantile;
import org.fluidq.solver.stationary.StationaryResult.Point;
import org.jspecify.annotations.Nullable;

/**
 * The long run of one class. Rows are in the order of the query.
 *
 * @param points the tails of its own backlog
 * @param delays the shares of its own fluid that wait longer
 * @param summary null if the query asked for no means
 * @param withoutLevels why the levels that the query named have no rows, if they have none
 */
@PublicApi
public record ClassResult(
        List<Point> points,
        List<Delay> delays,
        @Nullable Summary summary,
        Report report,
        @Nullable String withoutLevels,
        List<DelayQuantile> delayQuantiles)
        implements PriorityResult.Outcome, Answer {

    public ClassResult(
            List<Point> points,
            List<Delay> delays,
            @Nullable Summary summary,
            Report report,
            @Nullable String withoutLevels) {
        this(points, delays, summary, report, withoutLevels, List.of());
    }

    /**
     * Long-run averages.
     *
     * @param load the class's mean input over the output rate
     * @param cumulativeLoad the same with the classes above it
     * @param meanDelay null for a class that never sends
     */
    public record Summary(
            double meanInputRate,
            double load,
            double cumulativeLoad,
            Estimate meanLevel,
            @Nullable Estimate meanDelay) {}
}
