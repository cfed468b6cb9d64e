package org.fluidq.solver.stationary;

import org.fluidq.chain.Chain;
import org.fluidq.solver.engine.TermCount;
import org.fluidq.solver.level.DecayRate;
import org.fluidq.solver.level.ModelWork;
import org.fluidq.walk.Cost;

/** For a buffer that never fills, never drains or has no room, so that its level stays where it is. */
final class DirectMethod extends StationaryMethod {

    DirectMethod() {
        super(PinnedLaw.METHOD);
    }

    @Override
    boolean takes(Problem problem) {
        return !problem.work().moves();
    }

    @Override
    double costOfLevel(Problem problem) {
        return Cost.ofChain(problem.work().size(), problem.limits());
    }

    @Override
    Solution find(Problem problem, TermCount terms) {
        ModelWork work = problem.work();
        problem.limits().requireSparse(work.size().phases());
        Chain chain = work.chain();
        boolean fills = work.size().filling() > 0;
        if (fills && problem.model().bufferSize() == null) {
            chain.meanRates().requireStable();
        }
        terms.read(name(), 0);
        DecayRate decay = fills || chain.cutMass() > 0 ? DecayRate.of(work) : DecayRate.NONE;
        return Solution.of(new PinnedLaw(chain, problem.model().bufferSize()), chain, decay);
    }
}
