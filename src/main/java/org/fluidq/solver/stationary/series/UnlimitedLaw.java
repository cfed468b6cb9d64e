package org.fluidq.solver.stationary.series;

import java.util.List;
import java.util.Optional;
import org.fluidq.numerics.Vectors;
import org.fluidq.solver.Estimate;
import org.fluidq.solver.stationary.law.LevelLaw;
import org.fluidq.solver.stationary.law.LevelLaw.Averages;
import org.fluidq.solver.stationary.law.LevelLaw.Tails;
import org.fluidq.solver.stationary.law.Problem;
import org.fluidq.walk.Cost;

/**
 * The law in an unlimited buffer, by the series or by squaring, whichever suits each set of levels. Levels at which the
 * tail is known to vanish take no work.
 */
public record UnlimitedLaw(UnlimitedBuffer buffer, Problem problem) implements LevelLaw {

    /** The Poisson weights that a level reads, per square root of their mean, in the cost of a multiplication each. */
    private static final double WINDOW_COST = 60;

    @Override
    public List<Tails> at(double[] levels, List<Integer> states) {
        return buffer.series()
                .zeroBeyondReach(
                        levels,
                        states,
                        near -> suitsSeries(near, states)
                                ? buffer.series().at(near, states, problem.terms())
                                : buffer.bySquaring(near, states, problem.terms()));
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
        return Optional.of(buffer.phaseType());
    }

    /** A series that is asked for gives way by what it would cost afresh, so that the cache plays no part. */
    private boolean suitsSeries(double[] levels, List<Integer> states) {
        BnSeries series = buffer.series();
        double top = Vectors.max(levels);
        if (buffer.fillingPhases() > problem.limits().dense()) {
            return true;
        }
        if (problem.requested().equals(BnRecursion.METHOD)) {
            return series.costAfresh(top, states) <= Cost.BEARABLE;
        }
        double newTerms = series.cost(top, states);
        if (series.errorAt(top) > problem.tolerance().value() / 4) {
            return false;
        }
        double newProducts = buffer.squaring().cost(top);
        if (newTerms == 0 || newProducts == 0) {
            return newTerms == 0;
        }
        double bySeries = newTerms + WINDOW_COST * Math.sqrt(series.rate() * top) * levels.length;
        double bySquaring = newProducts + buffer.squaring().costPerLevel(top) * levels.length;
        return bySeries <= bySquaring
                || (bySeries <= Cost.SLIGHT && (buffer.hasOneDrainingPhase() || series.isStarted()));
    }
}
