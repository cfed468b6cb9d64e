package org.fluidq.solver.stationary.finite;

import java.util.List;
import java.util.Optional;
import org.fluidq.solver.Estimate;
import org.fluidq.solver.stationary.law.DenseTails;
import org.fluidq.solver.stationary.law.LevelLaw;
import org.fluidq.solver.stationary.law.LevelLaw.Averages;
import org.fluidq.solver.stationary.law.LevelLaw.Tails;
import org.fluidq.walk.LevelWalk;

/** The law in a finite buffer, by doubling. */
record SlabLaw(FiniteBuffer buffer) implements LevelLaw {

    static final String METHOD = "doubling";

    @Override
    public List<Tails> at(double[] levels, List<Integer> states) {
        LevelWalk walk = buffer.walk();
        return DenseTails.at(levels, states, buffer::rises, walk.weights(), walk::weights, buffer.errors());
    }

    @Override
    public Averages averages() {
        return buffer.averages();
    }

    @Override
    public Optional<List<Estimate>> moments(int highest) {
        return Optional.of(buffer.moments(highest));
    }
}
