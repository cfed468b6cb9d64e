package org.fluidq.benchmark;

import java.util.List;
import org.fluidq.chain.PhaseLimits;
import org.fluidq.model.FluidModel;
import org.fluidq.model.Initial;
import org.fluidq.solver.timedependent.TransientQuery;
import org.fluidq.solver.timedependent.TransientQuery.Method;
import org.fluidq.solver.timedependent.TransientResult;
import org.fluidq.solver.timedependent.TransientSolver;
import org.fluidq.testing.Models;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** The 50-source column of Ahn and Ramaswami's Table 1, with an empty cache. */
public class TransientBenchmark extends Measured {

    private static final FluidModel FIFTY_SOURCES = FluidModel.of(Models.onOff(50, 1, 74), 0.8);

    /** The table's own time is 100. */
    @State(Scope.Benchmark)
    public static class Horizon {
        @Param({"100", "1000", "1000000"})
        public double time;
    }

    @Benchmark
    public TransientResult table1(Horizon horizon) {
        return solve(horizon.time, Method.AUTO);
    }

    /** The baseline: uniformization in time. */
    @Benchmark
    public TransientResult table1ByUniformization() {
        return solve(100, Method.UNIFORMIZATION);
    }

    private static TransientResult solve(double time, Method method) {
        TransientQuery query = TransientQuery.of(List.of(time), evenlySpaced(21, 40), Initial.of(0, 0));
        TransientResult result = new TransientSolver(Models.emptyCache(), PhaseLimits.DEFAULT)
                .solve(FIFTY_SOURCES, query.withMethod(method));
        if (!result.report().precision().toleranceMet()) {
            throw new IllegalStateException(result.report().toString());
        }
        return result;
    }
}
