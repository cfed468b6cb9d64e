package org.fluidq.solver.stationary.finite;

import java.util.List;
import org.fluidq.solver.Estimate;
import org.fluidq.solver.level.Averages;
import org.fluidq.solver.level.DecayRate;
import org.fluidq.solver.level.FiniteBuffer;
import org.fluidq.solver.level.ModelWork;
import org.fluidq.solver.level.Tails;
import org.fluidq.solver.stationary.law.LevelLaw;
import org.fluidq.solver.stationary.law.Problem;
import org.fluidq.solver.stationary.law.Solution;
import org.fluidq.solver.stationary.law.StationaryMethod;
import org.fluidq.walk.Cost;

/** A finite buffer at any load, as one slab. */
public final class DoublingMethod implements StationaryMethod {

    /** The first cell takes as long as this many steps of doubling. */
    private static final int CELL_STEPS = 4;

    /** Those that doubling works with, beside the junctions that are kept. */
    private static final int WORKING_MATRICES = 6;

    /** A slab has stopped changing after about this many steps, however thick the buffer is. */
    private static final int MOST_STEPS = 32;

    @Override
    public String name() {
        return "doubling";
    }

    @Override
    public boolean appliesTo(Problem problem) {
        return problem.model().bufferSize() != null && problem.work().moves();
    }

    @Override
    public double cost(Problem problem) {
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
    public Solution solve(Problem problem) {
        ModelWork work = problem.work();
        problem.limits().requireDense(work.size().filling() + work.size().draining());
        FiniteBuffer buffer = work.part(FiniteBuffer.class, () -> build(problem), FiniteBuffer::bytes);
        problem.terms().read(name(), buffer.doublings());
        return Solution.of(new Law(buffer), work.chain(), DecayRate.NONE);
    }

    private record Law(FiniteBuffer buffer) implements LevelLaw {

        @Override
        public List<Tails> at(double[] levels, List<Integer> states) {
            return buffer.at(levels, states);
        }

        @Override
        public Averages averages() {
            return buffer.averages();
        }

        @Override
        public List<Estimate> moments(int highest) {
            return buffer.moments(highest);
        }
    }

    private static FiniteBuffer build(Problem problem) {
        FiniteBuffer buffer = new FiniteBuffer(problem.work().walk(), problem.bufferSize());
        problem.terms().computed(buffer.doublings());
        return buffer;
    }
}
