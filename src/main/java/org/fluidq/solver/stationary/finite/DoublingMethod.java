package org.fluidq.solver.stationary.finite;

import org.fluidq.solver.stationary.law.DecayRate;
import org.fluidq.solver.stationary.law.ModelWork;
import org.fluidq.solver.stationary.law.Problem;
import org.fluidq.solver.stationary.law.Solution;
import org.fluidq.solver.stationary.law.StationaryMethod;
import org.fluidq.walk.Cost;

/** A finite buffer at any load, as one slab. */
public final class DoublingMethod implements StationaryMethod {

    private static final int USUAL_DOUBLINGS = 35;

    /** Those that doubling works with, and the junctions that are kept. */
    private static final int USUAL_MATRICES = 20;

    @Override
    public String name() {
        return SlabLaw.METHOD;
    }

    @Override
    public boolean appliesTo(Problem problem) {
        return problem.model().bufferSize() != null && problem.work().moves();
    }

    @Override
    public double cost(Problem problem) {
        return Cost.ofDoublings(problem.work().size(), USUAL_DOUBLINGS, USUAL_MATRICES, problem.limits());
    }

    @Override
    public Solution solve(Problem problem) {
        ModelWork work = problem.work();
        problem.limits().requireDense(work.size().filling() + work.size().draining());
        FiniteBuffer buffer = work.part(FiniteBuffer.class, () -> build(problem), FiniteBuffer::bytes);
        problem.terms().read(name(), buffer.doublings());
        return Solution.of(new SlabLaw(buffer), work.chain(), DecayRate.NONE);
    }

    private static FiniteBuffer build(Problem problem) {
        FiniteBuffer buffer = new FiniteBuffer(problem.work().walk(), problem.bufferSize());
        problem.terms().computed(buffer.doublings());
        return buffer;
    }
}
