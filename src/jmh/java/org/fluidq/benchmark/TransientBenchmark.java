package org.fluidq.benchmark;

import java.util.List;
import org.fluidq.chain.PhaseLimits;
import org.fluidq.model.FluidModel;
import org.fluidq.model.Initial;
import org.fluidq.solver.Precision;
import org.fluidq.solver.timedependent.TransientQuery;
import org.fluidq.solver.timedependent.TransientQuery.Method;
import org.fluidq.solver.timedependent.TransientResult;
import org.fluidq.solver.timedependent.TransientSolver;
import org.fluidq.testing.Models;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The 50-source column of Ahn and Ramaswami's Table 1, and the timelines of large trunks, with an empty cache. */
public class TransientBenchmark extends Measured {

    private static final FluidModel FIFTY_SOURCES = FluidModel.of(Models.onOff(50, 1, 74), 0.8);

    /** The table's own time is 100. */
    @State(Scope.Benchmark)
    public static class Horizon {
        @Param({"100", "1000", "1000000"})
        public double time;
    }

    /** Voice calls, with an output of 0.4 for each and 0.5 more. */
    public enum Trunk {
        BACKLOG_200(200, new Initial(20, null, null)),
        STATIONARY_1000(1000, Initial.DEFAULT),
        ALL_OFF_1000(1000, Initial.of(0, 0));

        private final int calls;

        @SuppressWarnings("ImmutableEnumChecker") // Its list is a copy that cannot change.
        private final Initial initial;

        Trunk(int calls, Initial initial) {
            this.calls = calls;
            this.initial = initial;
        }
    }

    @State(Scope.Benchmark)
    public static class Trunks {
        @Param
        public Trunk trunk = Trunk.BACKLOG_200;
    }

    /** 50 times from 0.1 to 100, each the same factor after the last, and three levels. */
    @Benchmark
    @Warmup(iterations = 2, time = 1)
    @Measurement(iterations = 3, time = 1)
    public TransientResult timeline(Trunks trunks) {
        Trunk trunk = trunks.trunk;
        List<Double> times = evenlySpaced(50, 3).stream()
                .map(power -> Math.pow(10, power - 1))
                .toList();
        return solve(
                Models.voice(trunk.calls, 0.4 * trunk.calls + 0.5),
                TransientQuery.of(times, Models.list(0, 1, 5), trunk.initial));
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
        return solve(FIFTY_SOURCES, query.withMethod(method));
    }

    private static TransientResult solve(FluidModel model, TransientQuery query) {
        TransientResult result = new TransientSolver(Models.emptyCache(), PhaseLimits.DEFAULT).solve(model, query);
        Precision precision = result.report().precision();
        if (!precision.toleranceMet() || precision.errorKind() == Precision.ErrorKind.CONFIDENCE) {
            throw new IllegalStateException(result.report().toString());
        }
        return result;
    }
}
