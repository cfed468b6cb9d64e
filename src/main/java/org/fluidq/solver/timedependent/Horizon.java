package org.fluidq.solver.timedependent;

import org.fluidq.chain.PhaseLimits;
import org.fluidq.model.FluidModel;
import org.fluidq.model.Initial;
import org.fluidq.solver.Memo;
import org.fluidq.solver.SolverCache;
import org.fluidq.solver.scenario.Scenario;
import org.fluidq.solver.timedependent.transform.LevelKernels;
import org.fluidq.solver.timedependent.uniformization.Uniformization;

/** A model from one start, for the times up to a horizon: its chain, and what both methods have solved on it. */
final class Horizon implements SolverCache.Entry {

    /** The share of the tolerance for cutting the chain further while the buffer is busy. */
    private static final double BUSY_CUT_SHARE = 0.05;

    /** What the work depends on. The horizon is 0 for time 0. */
    record Key(FluidModel model, Initial initial, double horizon, double leastError) {}

    private final Key key;
    private final Scenario scenario;
    private final Uniformization uniformization;
    private final Memo<LevelKernels> kernels = new Memo<>();

    Horizon(Key key, PhaseLimits limits) {
        this.key = key;
        this.scenario = Scenario.of(key.model, key.initial, key.horizon, key.leastError, limits);
        this.uniformization = new Uniformization(scenario, key.leastError);
    }

    double end() {
        return key.horizon;
    }

    Scenario scenario() {
        return scenario;
    }

    Uniformization uniformization() {
        return uniformization;
    }

    LevelKernels kernels() {
        return kernels.get(() -> new LevelKernels(scenario, key.horizon, BUSY_CUT_SHARE * key.leastError));
    }

    @Override
    public long bytes() {
        LevelKernels solved = kernels.peek();
        return key.model.bytes()
                + key.initial.bytes()
                + scenario.bytes()
                + uniformization.bytes()
                + (solved == null ? 0 : solved.bytes());
    }
}
