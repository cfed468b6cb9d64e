package org.fluidq.solver.stationary;

import org.fluidq.chain.Chain;
import org.fluidq.solver.engine.TermCount;
import org.fluidq.solver.level.BnRecursion;
import org.fluidq.solver.level.DecayRate;
import org.fluidq.solver.level.LevelDistribution;
import org.fluidq.solver.level.ModelWork;
import org.fluidq.solver.level.UnlimitedBuffer;

/** A finite buffer with one draining phase and a load below 1, from the terms b(n) of the unlimited one. */
final class RescaledMethod extends StationaryMethod {

    RescaledMethod() {
        super(BnRecursion.METHOD);
    }

    @Override
    boolean takes(Problem problem) {
        ModelWork work = problem.work();
        return problem.model().bufferSize() != null
                && work.moves()
                && work.size().draining() == 1
                && work.size().phases() <= problem.limits().sparse()
                && work.chain().meanRates().isStable();
    }

    @Override
    double costOfLevel(Problem problem) {
        return UnlimitedBuffer.of(problem.work())
                .series()
                .cost(problem.bufferSize(), problem.query().states());
    }

    @Override
    Solution find(Problem problem, TermCount terms) {
        UnlimitedBuffer buffer = UnlimitedBuffer.of(problem.work());
        Chain chain = problem.work().chain();
        LevelDistribution law = new RescaledLaw(
                buffer.series(),
                buffer.averages(),
                problem.bufferSize(),
                -chain.drift(),
                chain::stateProbability,
                terms);
        return Solution.of(law, chain, DecayRate.NONE);
    }
}
