package org.fluidq.benchmark;

import java.util.List;
import org.fluidq.model.FluidModel;
import org.fluidq.model.Threshold;
import org.fluidq.solver.stationary.StationaryQuery;
import org.fluidq.solver.stationary.StationaryResult;
import org.fluidq.testing.Models;
import org.openjdk.jmh.annotations.Benchmark;

/** 200 calls with three thresholds on 101 levels, with an empty cache. A call's peak rate is 1. */
public class ThresholdBenchmark extends Measured {

    @Benchmark
    public StationaryResult earlyDrop() {
        return solve(new Threshold(5, 0.95, null, null));
    }

    @Benchmark
    public StationaryResult callsThatBackOff() {
        return solve(new Threshold(5, null, null, Models.onOff(200, 0.352, 0.7)));
    }

    private static StationaryResult solve(Threshold first) {
        List<Threshold> thresholds =
                List.of(first, new Threshold(15, 0.9, null, null), new Threshold(30, 0.8, null, null));
        StationaryResult result = Models.stationarySolver()
                .solve(
                        new FluidModel(Models.onOff(200, 0.352, 0.65), 75.0, null, 60.0, thresholds),
                        StationaryQuery.at(evenlySpaced(101, 60)));
        if (!result.report().precision().toleranceMet()) {
            throw new IllegalStateException(result.report().toString());
        }
        return result;
    }
}
