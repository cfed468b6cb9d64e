package org.fluidq.solver.timedependent;

import java.util.List;
import org.fluidq.solver.Estimate;
import org.fluidq.solver.Joint;
import org.fluidq.solver.Report;

/** The buffer at some times. Rows are in the order of the query, with levels varying fastest. */
public record TransientResult(List<Point> points, List<Moment> timeline, Report report) {

    /** Pr{Q(time) > level}, and the same jointly with each state that was asked for. */
    public record Point(double time, double level, Estimate tail, List<Joint> joint) {
        public double cdf() {
            return 1 - tail.value();
        }
    }

    /** The buffer as a whole at one time, and the method that answered for that time. */
    public record Moment(double time, double meanLevel, Estimate emptyProbability, TransientQuery.Method method) {}
}
