package org.fluidq.solver.stationary.series;

import org.fluidq.chain.ChainSize;
import org.fluidq.chain.MeanRates;
import org.fluidq.solver.stationary.law.DecayRate;
import org.fluidq.solver.stationary.law.ModelWork;
import org.fluidq.solver.stationary.law.Problem;
import org.fluidq.solver.stationary.law.Solution;
import org.fluidq.solver.stationary.law.StationaryMethod;
import org.fluidq.walk.Cost;
import org.fluidq.walk.FewDrainingPhases;

/** An unlimited buffer from its first return, and then by the series or by squaring, as each set of levels suits. */
public final class UnlimitedMethod implements StationaryMethod {

    /** The first return and the squarings after it take about as long as this many steps of doubling. */
    private static final int USUAL_STEPS = 40;

    private static final int WORKING_MATRICES = 8;

    /** What a phase costs where few phases drain, and no dense matrix is needed. */
    private static final double SPARSE_COST_PER_PHASE = 1e5;

    @Override
    public String name() {
        return BnRecursion.METHOD;
    }

    @Override
    public boolean appliesTo(Problem problem) {
        return problem.model().bufferSize() == null && problem.work().moves();
    }

    @Override
    public double cost(Problem problem) {
        ChainSize size = problem.work().size();
        double dense = Cost.ofDoublings(size, USUAL_STEPS, WORKING_MATRICES, problem.limits());
        double sparse = Cost.ofChain(size, problem.limits()) + SPARSE_COST_PER_PHASE * size.phases();
        return size.draining() <= FewDrainingPhases.MOST ? Math.min(dense, sparse) : dense;
    }

    @Override
    public Solution solve(Problem problem) {
        ModelWork work = problem.work();
        ChainSize size = work.size();
        if (size.draining() > FewDrainingPhases.MOST
                && size.filling() + size.draining() > problem.limits().dense()) {
            MeanRates.of(problem.model(), problem.limits()).requireStable();
            problem.limits().requireDense(size.filling() + size.draining());
        }
        UnlimitedBuffer buffer = UnlimitedBuffer.of(work);
        return Solution.of(UnlimitedLaw.of(buffer, problem), work.chain(), DecayRate.of(work));
    }
}
