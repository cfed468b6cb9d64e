package org.fluidq.benchmark;

import java.util.List;
import org.fluidq.chain.PhaseLimits;
import org.fluidq.model.FluidModel;
import org.fluidq.model.OnOffSource;
import org.fluidq.model.PhaseType;
import org.fluidq.model.Source;
import org.fluidq.model.Superposition;
import org.fluidq.planning.Parameter;
import org.fluidq.planning.Sizer;
import org.fluidq.planning.Sizing;
import org.fluidq.planning.Target;
import org.fluidq.solver.sampling.importance.ChernoffBounds;
import org.fluidq.solver.sampling.importance.Path;
import org.fluidq.solver.sampling.importance.TwistedLaw;
import org.fluidq.solver.sampling.importance.Walk;
import org.fluidq.solver.stationary.StationaryQuery;
import org.fluidq.solver.stationary.StationaryResult;
import org.fluidq.testing.Models;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** 500 calls, 100 video streams and 50 web sources, in Mbit/s, and so many times as many of each. */
public class SamplingBenchmark extends Measured {

    private static final double MEAN_RATE = 136.24;

    /** Over the mean. It grows as the root of the sources, which keeps the tail at level 0 about the same. */
    private static final double HEADROOM = 73.76;

    private static final int MOVES = 1_000_000;

    @Param({"1", "10"})
    public int times;

    private FluidModel model;
    private Path path;
    private long seed;

    @Setup
    public void prepare() {
        Source mix = new Superposition(
                List.of(sources(500, 0.064, 0.352, 0.65), sources(100, 4, 2, 6), sources(50, 10, 0.1, 1.9)));
        model = FluidModel.of(mix, MEAN_RATE * times + HEADROOM * Math.sqrt(times));
        Walk walk = Walk.of(model, PhaseLimits.DEFAULT, 1, true);
        double[] span = {MOVES / walk.jumpRate()};
        path = new Path(
                walk, new TwistedLaw(walk, new ChernoffBounds(walk, span, 0, Double.POSITIVE_INFINITY).untwisted()));
    }

    /** The inner loop alone. */
    @Benchmark
    public double aMillionMoves() {
        path.start(seed++);
        path.exitsAbove(Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
        return path.value();
    }

    @Benchmark
    public StationaryResult defaultCurve() {
        return Models.stationarySolver()
                .solve(
                        model,
                        new StationaryQuery(
                                null,
                                List.of(),
                                List.of(),
                                List.of(),
                                StationaryQuery.DEFAULT_TOLERANCE,
                                StationaryQuery.Method.AUTO));
    }

    @Benchmark
    public Sizing link() {
        return new Sizer(Models.stationarySolver(), PhaseLimits.DEFAULT)
                .size(model, Parameter.OUTPUT_RATE, new Target.Delay(0.02, 1e-4), Sizer.DEFAULT_TOLERANCE);
    }

    private Source sources(int count, double peak, double on, double off) {
        return new OnOffSource(count * times, peak, PhaseType.exponential(1 / on), PhaseType.exponential(1 / off));
    }
}
