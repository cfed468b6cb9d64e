package org.fluidq.planning.links;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.numbers.rootfinder.BrentSolver;
import org.fluidq.model.Source;
import org.fluidq.planning.links.BusyHours.Day;
import org.fluidq.solver.stationary.StationarySolver;
import org.fluidq.trace.Replay;
import org.fluidq.trace.Trace;

/**
 * By what factor f traffic can grow on a link of rate C. That is the same as the traffic staying and the link shrinking
 * to C / f, buffer and all, so each search is for the least such rate.
 */
record Headroom(LinkTarget target, double outputRate) {

    private static final double ACCURACY = 1e-5;
    private static final int DRAWS = 16;

    /** Infinite if the trace is too short to miss the target. */
    double byReplay(Trace trace) {
        return outputRate / leastByReplay(trace);
    }

    /** The smaller of the factors that the replay and the source allow. */
    double of(Trace trace, Source source, StationarySolver solver) {
        DoubleUnaryOperator excess = rate -> {
            double share = target.scaled(rate / outputRate).modelledShare(solver, source, rate);
            return Math.log(Math.max(ACCURACY * ACCURACY, share / target.bound()));
        };
        double peak = trace.peakRate();
        double rate = Math.max(leastByReplay(trace), ACCURACY * trace.meanRate());
        if (rate < peak && excess.applyAsDouble(rate) > 0) {
            double root = new BrentSolver(ACCURACY, Double.MIN_NORMAL, 0)
                    .findRoot(tried -> tried >= peak ? -1 : excess.applyAsDouble(tried), rate, peak);
            rate = Math.min(peak, root * (1 + 4 * ACCURACY));
        }
        return outputRate / rate;
    }

    /** The standard error of the logarithm of the replay's factor, from traces drawn from this one day by day. */
    double samplingError(Trace trace) {
        List<Day> days = BusyHours.of(trace);
        SplittableRandom random = new SplittableRandom(1);
        double[] logs = DoubleStream.generate(() ->
                        leastByReplay(trace.resampled(random.ints(days.size(), 0, days.size())
                                .flatMap(day -> IntStream.range(
                                        days.get(day).first(), days.get(day).end()))
                                .toArray())))
                .limit(DRAWS)
                .map(rate -> Math.log(Math.max(rate, trace.meanRate())))
                .toArray();
        double mean = DoubleStream.of(logs).sum() / DRAWS;
        return Math.sqrt(
                DoubleStream.of(logs).map(log -> (log - mean) * (log - mean)).sum() / (DRAWS - 1));
    }

    private double leastByReplay(Trace trace) {
        return Replay.leastRate(
                trace, rate -> target.scaled(rate / outputRate).replayedShare(trace, rate), target.bound());
    }
}
