package org.fluidq.solver.stationary.series;

import org.fluidq.chain.Chain;
import org.fluidq.solver.level.BnRecursion;
import org.fluidq.solver.level.DecayRate;
import org.fluidq.solver.level.ModelWork;
import org.fluidq.solver.level.UnlimitedBuffer;
import org.fluidq.solver.stationary.law.LevelLaw;
import org.fluidq.solver.stationary.law.Problem;
import org.fluidq.solver.stationary.law.Solution;
import org.fluidq.solver.stationary.law.StationaryMethod;

/** A finite buffer with one draining phase and a load below 1, from the terms b(n) of the unlimited one. */
public final class RescaledMethod implements StationaryMethod {

    @Override
    public String name() {
        return BnRecursion.METHOD;
    }

    @Override
    public boolean appliesTo(Problem problem) {
        ModelWork work = problem.work();
        return problem.model().bufferSize() != null
                && work.moves()
                && work.size().draining() == 1
                && work.size().phases() <= problem.limits().sparse()
                && work.chain().meanRates().isStable();
    }

    @Override
    public double cost(Problem problem) {
        return UnlimitedBuffer.of(problem.work()).series().cost(problem.bufferSize(), problem.states());
    }

    @Override
    public Solution solve(Problem problem) {
        UnlimitedBuffer buffer = UnlimitedBuffer.of(problem.work());
        Chain chain = problem.work().chain();
        LevelLaw law = new RescaledLaw(
                buffer.series(),
                buffer.averages(),
                problem.bufferSize(),
                -chain.drift(),
                chain::stateProbability,
                problem.terms());
        return Solution.of(law, chain, DecayRate.NONE);
    }
}
