package org.fluidq.trace;

import java.util.function.DoubleUnaryOperator;
import org.apache.commons.numbers.rootfinder.BrentSolver;
import org.fluidq.numerics.PublicApi;
import org.fluidq.numerics.Work;

/** Feeds a trace itself through a buffer that starts empty. The level moves linearly within an interval. */
@PublicApi
public final class Replay {

    private static final double ACCURACY = 1e-10;

    private Replay() {}

    /** The smallest output rate at which the backlog is above the level for no more than a share of the time. */
    public static double outputRate(Trace trace, double level, double tail) {
        return leastRate(trace, rate -> shareAbove(trace, rate, level), tail);
    }

    /** The smallest output rate at which a share that falls with it is within a bound, rounded to the safe side. */
    public static double leastRate(Trace trace, DoubleUnaryOperator shareAt, double bound) {
        if (shareAt.applyAsDouble(0) <= bound) {
            return 0;
        }
        double root = new BrentSolver(ACCURACY, Double.MIN_NORMAL, 0)
                .findRoot(rate -> shareAt.applyAsDouble(rate) / bound - 1, 0, trace.peakRate());
        return Math.min(trace.peakRate(), root * (1 + 10 * ACCURACY));
    }

    /** The share of the time for which the backlog of an unlimited buffer is above the level. */
    public static double shareAbove(Trace trace, double outputRate, double level) {
        return above(trace, outputRate, level, false) / trace.samples();
    }

    /** The share of the fluid that waits longer than the delay in an unlimited buffer. */
    public static double shareDelayed(Trace trace, double outputRate, double delay) {
        return above(trace, outputRate, delay * outputRate, true) / (trace.samples() * trace.meanRate());
    }

    /** The share of the fluid that finds the buffer full. */
    public static double shareLost(Trace trace, double outputRate, double bufferSize) {
        Work.spend(8.0 * trace.samples());
        double backlog = 0;
        double lost = 0;
        for (double rate : trace.rates()) {
            backlog += (rate - outputRate) * trace.interval();
            if (backlog > bufferSize) {
                lost += backlog - bufferSize;
                backlog = bufferSize;
            } else if (backlog < 0) {
                backlog = 0;
            }
        }
        return lost / (trace.samples() * trace.meanRate() * trace.interval());
    }

    /** The intervals spent above the level, each counted once or by its rate. */
    private static double above(Trace trace, double outputRate, double level, boolean byRate) {
        Work.spend(8.0 * trace.samples());
        double backlog = 0;
        double above = 0;
        for (double rate : trace.rates()) {
            if (backlog == 0 && rate <= outputRate) {
                continue;
            }
            double change = (rate - outputRate) * trace.interval();
            double highest = change > 0 ? backlog + change : backlog;
            if (highest > level) {
                above += Math.min(1, (highest - level) / Math.abs(change)) * (byRate ? rate : 1);
            }
            backlog = backlog + change > 0 ? backlog + change : 0;
        }
        return above;
    }
}
