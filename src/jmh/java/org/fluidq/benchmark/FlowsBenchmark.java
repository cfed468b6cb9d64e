package org.fluidq.benchmark;

import java.util.List;
import org.fluidq.chain.PhaseLimits;
import org.fluidq.model.FluidModel;
import org.fluidq.model.OnOffSource;
import org.fluidq.model.PhaseType;
import org.fluidq.model.QueueSource;
import org.fluidq.model.Source;
import org.fluidq.model.StandIn;
import org.fluidq.model.Superposition;
import org.fluidq.planning.Accuracy;
import org.fluidq.planning.Parameter;
import org.fluidq.planning.Sizer;
import org.fluidq.planning.Sizing;
import org.fluidq.planning.Target;
import org.fluidq.planning.Unknown;
import org.fluidq.solver.stationary.StationaryQuery;
import org.fluidq.testing.Models;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;

/** Sizes links for transfers of 5 MB, in Mbit and seconds, so that 99.9% wait under 5 ms. */
public class FlowsBenchmark extends Measured {

    private static final double SIZE = 40;

    @Param({"AUTO", "APPROXIMATION"})
    public StationaryQuery.Method method;

    @Benchmark
    public Sizing threeHundredFlows() {
        return size(QueueSource.flows(60_000 / SIZE, 200, PhaseType.exponential(1 / SIZE)));
    }

    @Benchmark
    public Sizing paretoFlowsBesideVideo() {
        PhaseType pareto =
                StandIn.pareto(SIZE, 1.5, StandIn.USUAL_CUT_OFF * SIZE).law();
        Source video = new OnOffSource(400, 4, PhaseType.exponential(1 / 2.0), PhaseType.exponential(1 / 6.0));
        return size(new Superposition(List.of(QueueSource.flows(500 / SIZE, 100, pareto), video)));
    }

    private Sizing size(Source source) {
        return new Sizer(Models.stationarySolver(), PhaseLimits.DEFAULT)
                .size(
                        FluidModel.of(source, 1),
                        Unknown.of(Parameter.OUTPUT_RATE),
                        new Target.Delay(0.005, 1e-3),
                        Accuracy.SIZING.by(method));
    }
}
