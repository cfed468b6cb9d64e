package org.fluidq.trace;

import org.apache.commons.numbers.rootfinder.BrentSolver;
import org.fluidq.numerics.Work;

/** Feeds a trace itself through an unlimited buffer that starts empty. The level moves linearly within an interval. */
public final class Replay {

    private static final BrentSolver ROOT_FINDER = new BrentSolver(1e-10, Double.MIN_NORMAL, 0);

    private Replay() {}

    /** The smallest output rate at which the backlog is above the level for no more than a share of the time. */
    public static double outputRate(Trace trace, double level, double tail) {
        if (shareAbove(trace, 0, level) <= tail) {
            return 0;
        }
        return ROOT_FINDER.findRoot(rate -> shareAbove(trace, rate, level) / tail - 1, 0, trace.peakRate());
    }

    /** The share of the time for which the backlog is above the level. */
    static double shareAbove(Trace trace, double outputRate, double level) {
        Work.spend(8.0 * trace.samples());
        double backlog = 0;
        double intervalsAbove = 0;
        for (double rate : trace.rates()) {
            double change = (rate - outputRate) * trace.interval();
            double highest = change > 0 ? backlog + change : backlog;
            if (highest > level) {
                intervalsAbove += Math.min(1, (highest - level) / Math.abs(change));
            }
            backlog = Math.max(0, backlog + change);
        }
        return intervalsAbove / trace.samples();
    }
}
