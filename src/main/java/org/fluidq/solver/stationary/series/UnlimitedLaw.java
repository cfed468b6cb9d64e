package org.fluidq.solver.stationary.series;

import java.util.List;
import java.util.Optional;
import org.fluidq.solver.Estimate;
import org.fluidq.solver.level.Averages;
import org.fluidq.solver.level.BnRecursion;
import org.fluidq.solver.level.Tails;
import org.fluidq.solver.level.UnlimitedBuffer;
import org.fluidq.solver.stationary.law.LevelLaw;
import org.fluidq.solver.stationary.law.Problem;

/** The law in an unlimited buffer, by the series or by squaring, whichever suits the request. */
record UnlimitedLaw(UnlimitedBuffer buffer, Problem problem) implements LevelLaw {

    @Override
    public List<Tails> at(double[] levels, List<Integer> states) {
        double reach = problem.highestLevel(buffer.decayLength());
        boolean seriesAsked = problem.requested().equals(BnRecursion.METHOD);
        return buffer.at(levels, states, reach, problem.tolerance(), seriesAsked, problem.terms());
    }

    @Override
    public Averages averages() {
        return buffer.averages();
    }

    @Override
    public List<Estimate> moments(int highest) {
        return buffer.moments(highest);
    }

    @Override
    public Optional<PhaseTypeForm> phaseType() {
        return Optional.of(PhaseTypeForm.of(buffer.weights(), buffer::generator));
    }
}
