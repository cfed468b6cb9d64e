package org.fluidq.solver.stationary.law;

import org.fluidq.chain.Chain;
import org.fluidq.solver.level.DecayRate;
import org.fluidq.solver.level.ModelWork;
import org.fluidq.walk.Cost;

/** For a buffer that never fills, never drains or has no room, so that its level stays where it is. */
public final class DirectMethod implements StationaryMethod {

    @Override
    public String name() {
        return PinnedLaw.METHOD;
    }

    @Override
    public boolean appliesTo(Problem problem) {
        return !problem.work().moves();
    }

    @Override
    public double cost(Problem problem) {
        return Cost.ofChain(problem.work().size(), problem.limits());
    }

    @Override
    public Solution solve(Problem problem) {
        ModelWork work = problem.work();
        problem.limits().requireSparse(work.size().phases());
        Chain chain = work.chain();
        boolean fills = work.size().filling() > 0;
        if (fills && problem.model().bufferSize() == null) {
            chain.meanRates().requireStable();
        }
        problem.terms().read(name(), 0);
        DecayRate decay = fills || chain.cutMass() > 0 ? DecayRate.of(work) : DecayRate.NONE;
        return Solution.of(new PinnedLaw(chain, problem.model().bufferSize()), chain, decay);
    }
}
