package org.fluidq.planning.links;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.fluidq.model.Source;
import org.fluidq.planning.links.BusyHours.Day;
import org.fluidq.planning.search.Bracket;
import org.fluidq.planning.search.Candidate;
import org.fluidq.planning.search.Grid;
import org.fluidq.planning.search.Search;
import org.fluidq.solver.Estimate;
import org.fluidq.solver.Tolerance;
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

    /** By the replay and the source, which need a rate. A target in seconds is the same at any scale. */
    double of(Trace trace, Source source, StationarySolver solver, double needed) {
        return target.inSeconds() ? outputRate / needed : searched(trace, source, solver);
    }

    /** The smaller of the factors that the replay and the source allow. */
    private double searched(Trace trace, Source source, StationarySolver solver) {
        Grid grid = Grid.Decimal.within(Tolerance.relative(ACCURACY));
        DoubleFunction<Candidate> at = rate ->
                new Candidate(rate, target.scaled(rate / outputRate).modelledShare(solver, source, rate), null, null);
        double peak = trace.peakRate();
        double least = Math.max(leastByReplay(trace), ACCURACY * trace.meanRate());
        Candidate first = least < peak ? at.apply(least) : null;
        if (first == null || first.meets(target.bound())) {
            return outputRate / least;
        }
        Bracket bracket = new Bracket(new Candidate(peak, Estimate.ZERO, null, null), first);
        return outputRate
                / new Search(at, target.bound(), grid, 0)
                        .narrow(bracket)
                        .meeting()
                        .value();
    }

    /** The standard error of the logarithm of the replay's factor, from traces drawn from this one day by day. */
    double samplingError(Trace trace, Period period) {
        List<Day> days = BusyHours.of(trace);
        SplittableRandom random = new SplittableRandom(1);
        double[] logs = DoubleStream.generate(() ->
                        leastByReplay(period.of(trace.resampled(random.ints(days.size(), 0, days.size())
                                .flatMap(day -> IntStream.range(
                                        days.get(day).first(), days.get(day).end()))
                                .toArray()))))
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
