package org.fluidq.benchmark;

import org.fluidq.model.FluidModel;
import org.fluidq.solver.stationary.StationaryQuery;
import org.fluidq.solver.stationary.StationaryResult;
import org.fluidq.testing.Models;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;

/** How the long run's cost grows with ten times the sources, the levels or the largest level. The cache is empty. */
public class GrowthBenchmark extends Measured {

    private static final FluidModel TEN_SERVERS = FluidModel.of(Models.queue(0.8, 10, 1.2), 1);

    @Param({"1", "10", "100"})
    public int scale;

    /** The output rate stays about two standard deviations above the mean input. */
    @Benchmark
    public StationaryResult sources() {
        int count = 100 * scale;
        double outputRate = Math.floor(0.3513 * count + 0.95 * Math.sqrt(count)) + 0.5;
        return solve(Models.voice(count, outputRate), 101, 0.6 * Math.sqrt(count));
    }

    @Benchmark
    public StationaryResult levels() {
        return solve(TEN_SERVERS, 100 * scale + 1, 600);
    }

    @Benchmark
    public StationaryResult largestLevel() {
        return solve(TEN_SERVERS, 101, 30.0 * scale);
    }

    private static StationaryResult solve(FluidModel model, int levels, double topLevel) {
        return Models.stationarySolver().solve(model, StationaryQuery.at(evenlySpaced(levels, topLevel)));
    }
}
