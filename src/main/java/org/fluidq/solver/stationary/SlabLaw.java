package org.fluidq.solver.stationary;

import java.util.List;

/** The law in a finite buffer, by doubling. */
record SlabLaw(FiniteBuffer buffer) implements LevelLaw {

    static final String METHOD = "doubling";

    @Override
    public List<Tails> at(double[] levels, List<Integer> states) {
        LevelWalk walk = buffer.walk();
        return DenseTails.at(levels, states, buffer.bisection()::at, walk.weights(), walk::weights, buffer.errors());
    }

    @Override
    public Averages averages() {
        return buffer.averages();
    }
}
