package org.fluidq.solver.stationary;

import org.fluidq.chain.ChainSize;
import org.fluidq.chain.MeanRates;
import org.fluidq.chain.PhaseLimits;
import org.fluidq.solver.engine.TermCount;
import org.fluidq.solver.level.BnRecursion;
import org.fluidq.solver.level.DecayRate;
import org.fluidq.solver.level.ModelWork;
import org.fluidq.solver.level.UnlimitedBuffer;
import org.fluidq.walk.Cost;
import org.fluidq.walk.FewDrainingPhases;
import org.fluidq.walk.FirstReturn;

/** An unlimited buffer from its first return, and then by the series or by squaring, as each set of levels suits. */
final class UnlimitedMethod extends StationaryMethod {

    /** Squaring takes about this many products, with those of its first step. */
    private static final int USUAL_PRODUCTS = 28;

    private static final int WORKING_MATRICES = 6;

    /** What a phase costs where few phases drain, for each pair of those. */
    private static final double SPARSE_COST = 5000;

    UnlimitedMethod() {
        super(BnRecursion.METHOD);
    }

    @Override
    boolean takes(Problem problem) {
        return problem.model().bufferSize() == null && problem.work().moves();
    }

    @Override
    double costOfLevel(Problem problem) {
        ModelWork work = problem.work();
        ChainSize size = work.size();
        PhaseLimits limits = problem.limits();
        double chain = Cost.ofChain(size, limits);
        int filling = (int) size.filling();
        double squaring = Cost.fits(filling, USUAL_PRODUCTS, limits)
                ? USUAL_PRODUCTS * Cost.ofProduct(filling, filling, filling)
                : Double.POSITIVE_INFINITY;
        double doubling = Cost.ofDoublings(size, FirstReturn.USUAL_DOUBLINGS, WORKING_MATRICES, limits);
        if (size.draining() > FewDrainingPhases.MOST || Double.isInfinite(chain)) {
            return doubling + USUAL_PRODUCTS * Cost.ofProduct(filling, filling, filling);
        }
        double sparse = chain + SPARSE_COST * size.phases() * (size.draining() * size.draining() - 1);
        double firstReturn = Math.min(doubling, sparse);
        return firstReturn > problem.effort().operations()
                ? firstReturn
                : firstReturn + Math.min(squaring, ofSeries(problem));
    }

    /** Only with one draining phase is the length of the series known at little cost. Otherwise it counts as 0. */
    private static double ofSeries(Problem problem) {
        ModelWork work = problem.work();
        if (work.size().draining() > 1 || !work.chain().meanRates().isStable()) {
            return 0;
        }
        UnlimitedBuffer buffer = UnlimitedBuffer.of(work);
        return buffer.series()
                .cost(
                        problem.highestLevel(buffer.decayLength()),
                        problem.query().states());
    }

    @Override
    Solution find(Problem problem, TermCount terms) {
        ModelWork work = problem.work();
        ChainSize size = work.size();
        if (size.draining() > FewDrainingPhases.MOST
                && size.filling() + size.draining() > problem.limits().dense()) {
            MeanRates.of(problem.model(), problem.limits()).requireStable();
            problem.limits().requireDense(size.filling() + size.draining());
        }
        UnlimitedBuffer buffer = UnlimitedBuffer.of(work);
        return Solution.of(new UnlimitedLaw(buffer, problem, terms), work.chain(), DecayRate.of(work));
    }
}
