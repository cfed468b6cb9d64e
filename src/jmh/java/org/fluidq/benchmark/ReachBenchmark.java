package org.fluidq.benchmark;

import java.util.List;
import org.fluidq.chain.PhaseLimits;
import org.fluidq.model.FluidModel;
import org.fluidq.planning.Parameter;
import org.fluidq.planning.Sizer;
import org.fluidq.planning.Sizing;
import org.fluidq.planning.Target;
import org.fluidq.solver.stationary.StationaryQuery;
import org.fluidq.solver.stationary.StationaryResult;
import org.fluidq.testing.Models;
import org.openjdk.jmh.annotations.Benchmark;

/** Large trunks and busy queues, with an empty cache, the default levels and the default tolerance. */
public class ReachBenchmark extends Measured {

    private static final StationaryQuery DEFAULT_LEVELS = new StationaryQuery(
            null, List.of(), List.of(), List.of(), StationaryQuery.DEFAULT_TOLERANCE, StationaryQuery.Method.AUTO);

    private static final Target SHORT_DELAY = new Target.Delay(0.02, 1e-3);

    /** A call's peak rate is 1, so 100 Mbit/s is 1,562.5. */
    private static final double MEGABIT = 1e6 / 64_000;

    @Benchmark
    public StationaryResult oneBusyServer() {
        return solve(FluidModel.of(Models.queue(0.99, 1, 1e6), 995_000));
    }

    @Benchmark
    public StationaryResult manyBusyServers() {
        return solve(FluidModel.of(Models.queue(190, 200, 1e6), 195_900_001));
    }

    @Benchmark
    public StationaryResult tenThousandCalls() {
        return solve(Models.voice(10_000, 3650.5));
    }

    @Benchmark
    public StationaryResult tenThousandCallsInAFiniteBuffer() {
        return solve(Models.voice(10_000, 3600.5).withBufferSize(60.0));
    }

    @Benchmark
    public StationaryResult hundredThousandCalls() {
        return solve(Models.voice(100_000, 2271 * MEGABIT));
    }

    @Benchmark
    public Sizing rateForTenThousandCalls() {
        return size(Models.voice(10_000, 1), Parameter.OUTPUT_RATE, SHORT_DELAY);
    }

    @Benchmark
    public Sizing callsThatFitByLoss() {
        return size(
                Models.voice(1, 100 * MEGABIT).withBufferSize(MEGABIT), Parameter.SOURCE_COUNT, new Target.Loss(1e-6));
    }

    @Benchmark
    public Sizing callsThatFitByDelay() {
        return size(Models.voice(1, 1000.01 * MEGABIT), Parameter.SOURCE_COUNT, SHORT_DELAY);
    }

    private static StationaryResult solve(FluidModel model) {
        return Models.stationarySolver().solve(model, DEFAULT_LEVELS);
    }

    private static Sizing size(FluidModel model, Parameter unknown, Target target) {
        return new Sizer(Models.stationarySolver(), PhaseLimits.DEFAULT)
                .size(model, unknown, target, Sizer.DEFAULT_TOLERANCE);
    }
}
