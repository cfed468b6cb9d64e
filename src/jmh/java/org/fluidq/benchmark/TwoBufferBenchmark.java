package org.fluidq.benchmark;

import java.util.List;
import org.fluidq.chain.PhaseLimits;
import org.fluidq.model.Credit;
import org.fluidq.model.FluidModel;
import org.fluidq.solver.twobuffer.TwoBufferQuery;
import org.fluidq.solver.twobuffer.TwoBufferResult;
import org.fluidq.solver.twobuffer.TwoBufferSolver;
import org.fluidq.testing.Models;
import org.openjdk.jmh.annotations.Benchmark;

/** Two buffers behind 24 calls on the default grid of 21 x 21 levels, with an empty cache. A call's peak rate is 1. */
public class TwoBufferBenchmark extends Measured {

    private static final FluidModel CALLS = Models.voice(24, 10);

    @Benchmark
    public TwoBufferResult unlimitedData() {
        return solve(CALLS);
    }

    @Benchmark
    public TwoBufferResult finiteData() {
        return solve(CALLS.withBufferSize(5.0));
    }

    private static TwoBufferResult solve(FluidModel model) {
        TwoBufferResult result = new TwoBufferSolver(Models.emptyCache(), PhaseLimits.DEFAULT)
                .solve(
                        model,
                        new Credit(1, 2),
                        new TwoBufferQuery(null, null, List.of(), TwoBufferQuery.DEFAULT_TOLERANCE));
        if (!result.report().precision().toleranceMet()) {
            throw new IllegalStateException(result.report().toString());
        }
        return result;
    }
}
