package org.fluidq.solver.stationary;

import java.util.List;
import java.util.Optional;
import org.fluidq.solver.Estimate;
import org.fluidq.solver.engine.TermCount;
import org.fluidq.solver.level.Averages;
import org.fluidq.solver.level.LevelDistribution;
import org.fluidq.solver.level.Tails;
import org.fluidq.solver.level.UnlimitedBuffer;
import org.fluidq.solver.stationary.law.LevelLaw.PhaseTypeForm;

/** The law in an unlimited buffer, by the series or by squaring, whichever suits the request. */
record UnlimitedLaw(UnlimitedBuffer buffer, Problem problem, TermCount terms) implements LevelDistribution {

    @Override
    public List<Tails> at(double[] levels, List<Integer> states) {
        double reach = problem.highestLevel(buffer.decayLength());
        boolean seriesAsked = problem.query().method() == StationaryQuery.Method.SERIES;
        return buffer.at(levels, states, reach, problem.query().tolerance(), seriesAsked, terms);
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
