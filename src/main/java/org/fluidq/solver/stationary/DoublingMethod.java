package org.fluidq.solver.stationary;

import org.fluidq.solver.engine.TermCount;
import org.fluidq.solver.level.DecayRate;
import org.fluidq.solver.level.FiniteBuffer;
import org.fluidq.solver.level.ModelWork;
import org.fluidq.walk.Cost;

/** A finite buffer at any load, as one slab. */
final class DoublingMethod extends StationaryMethod {

    /** The first cell takes as long as this many steps of doubling. */
    private static final int CELL_STEPS = 4;

    /** Those that doubling works with, beside the junctions that are kept. */
    private static final int WORKING_MATRICES = 6;

    /** A slab has stopped changing after about this many steps, however thick the buffer is. */
    private static final int MOST_STEPS = 32;

    DoublingMethod() {
        super("doubling");
    }

    @Override
    boolean takes(Problem problem) {
        return problem.model().bufferSize() != null && problem.work().moves();
    }

    @Override
    double costOfLevel(Problem problem) {
        ModelWork work = problem.work();
        if (Cost.ofDoublings(work.size(), CELL_STEPS, WORKING_MATRICES, problem.limits())
                > problem.effort().operations()) {
            return Double.POSITIVE_INFINITY;
        }
        double fastest = work.walk().fastestRate(work.walk().size());
        int steps = Math.min(MOST_STEPS, FiniteBuffer.doublings(fastest, problem.bufferSize()));
        int kept = Math.min(MOST_STEPS, FiniteBuffer.junctions(fastest, problem.bufferSize()));
        return Cost.ofDoublings(work.size(), CELL_STEPS + steps, WORKING_MATRICES + kept, problem.limits());
    }

    @Override
    Solution find(Problem problem, TermCount terms) {
        ModelWork work = problem.work();
        problem.limits().requireDense(work.size().filling() + work.size().draining());
        FiniteBuffer buffer = work.part(FiniteBuffer.class, () -> build(problem, terms), FiniteBuffer::bytes);
        terms.read(name(), buffer.doublings());
        return Solution.of(buffer, work.chain(), DecayRate.NONE);
    }

    private static FiniteBuffer build(Problem problem, TermCount terms) {
        FiniteBuffer buffer = new FiniteBuffer(problem.work().walk(), problem.bufferSize());
        terms.computed(buffer.doublings());
        return buffer;
    }
}
