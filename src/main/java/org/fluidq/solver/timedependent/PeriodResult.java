package org.fluidq.solver.timedependent;

import java.util.List;
import org.fluidq.numerics.PublicApi;
import org.fluidq.solver.Estimate;
import org.fluidq.solver.Report;

/** The length of a period, in the order of the query's times, and the means of all three kinds. */
@PublicApi
public record PeriodResult(List<Point> points, double meanBusy, double meanIdle, Report report) {

    /** The probability that the period lasts longer than a time. */
    public record Point(double time, Estimate tail) {
        public double cdf() {
            return 1 - tail.value();
        }
    }

    public double meanCycle() {
        return meanBusy + meanIdle;
    }
}
