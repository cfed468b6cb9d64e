package org.fluidq.benchmark;

import java.util.List;
import org.fluidq.chain.PhaseLimits;
import org.fluidq.model.FluidModel;
import org.fluidq.model.OnOffSource;
import org.fluidq.model.PhaseType;
import org.fluidq.model.Source;
import org.fluidq.solver.Estimate;
import org.fluidq.solver.delay.VaryingOutput;
import org.fluidq.solver.priority.PriorityModel;
import org.fluidq.solver.priority.PriorityQuery;
import org.fluidq.solver.priority.PriorityResult;
import org.fluidq.solver.priority.PrioritySolver;
import org.fluidq.solver.stationary.StationaryQuery;
import org.fluidq.testing.Models;
import org.openjdk.jmh.annotations.Benchmark;

/** Calls above data sources, and calls on a link that fails, with an empty cache. A call's peak rate is 1. */
public class PriorityBenchmark extends Measured {

    private static final List<Double> DELAYS = Models.list(0.01, 0.02, 0.05, 0.1, 0.2, 0.3, 0.5, 1, 1.5, 2);

    private static final FluidModel FAILING_LINK = new FluidModel(
            Models.onOff(29, 0.352, 0.65), null, Models.markov(new double[][] {{0, 0.1}, {1, 0}}, 14.5, 0), null);

    @Benchmark
    public PriorityResult tenDelays() {
        return solve(24, 3, 20.6, PriorityQuery.at(List.of(), DELAYS));
    }

    @Benchmark
    public PriorityResult backlogCurve() {
        return solve(24, 3, 20.6, PriorityQuery.at(evenlySpaced(101, 110), List.of()));
    }

    @Benchmark
    public PriorityResult tenSampledDelays() {
        return solve(500, 100, 470, PriorityQuery.at(List.of(), DELAYS));
    }

    @Benchmark
    public List<Estimate> failingLink() {
        return tails(FAILING_LINK);
    }

    @Benchmark
    public List<Estimate> failingLinkWithFiniteBuffer() {
        return tails(FAILING_LINK.withBufferSize(20.0));
    }

    private static List<Estimate> tails(FluidModel model) {
        return new VaryingOutput(model, PhaseLimits.DEFAULT)
                .tails(new double[] {0.1, 0.5, 1, 2, 5}, StationaryQuery.DEFAULT_TOLERANCE);
    }

    private static PriorityResult solve(int calls, int dataSources, double outputRate, PriorityQuery query) {
        Source data = new OnOffSource(dataSources, 20, PhaseType.exponential(5), PhaseType.exponential(1 / 1.8));
        PriorityResult result = new PrioritySolver(Models.emptyCache(), PhaseLimits.DEFAULT, Models.stationarySolver())
                .solve(PriorityModel.independent(List.of(Models.onOff(calls, 0.352, 0.65), data), outputRate), query);
        if (!result.report().precision().toleranceMet()) {
            throw new IllegalStateException(result.report().toString());
        }
        return result;
    }
}
