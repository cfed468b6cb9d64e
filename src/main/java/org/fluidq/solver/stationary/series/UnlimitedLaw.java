package org.fluidq.solver.stationary.series;

import java.util.List;
import java.util.function.BiFunction;
import org.fluidq.numerics.Vectors;
import org.fluidq.solver.stationary.law.LevelLaw;
import org.fluidq.solver.stationary.law.LevelLaw.Averages;
import org.fluidq.solver.stationary.law.LevelLaw.Tails;
import org.fluidq.solver.stationary.law.Problem;
import org.fluidq.solver.stationary.law.TermCount;
import org.fluidq.walk.Cost;

/** The law in an unlimited buffer. Levels at which the tail is known to vanish take no work. */
public final class UnlimitedLaw implements LevelLaw {

    /** The Poisson weights that a level reads, per square root of their mean, in the cost of a multiplication each. */
    private static final double WINDOW_COST = 60;

    private final BnSeries series;
    private final Averages averages;
    private final BiFunction<double[], List<Integer>, List<Tails>> method;

    private UnlimitedLaw(BnSeries series, Averages averages, BiFunction<double[], List<Integer>, List<Tails>> method) {
        this.series = series;
        this.averages = averages;
        this.method = method;
    }

    public static UnlimitedLaw bySeries(BnSeries series, Averages averages, TermCount termCount) {
        return new UnlimitedLaw(series, averages, (levels, states) -> series.at(levels, states, termCount));
    }

    /** By the series or by squaring, whichever suits each set of levels. */
    public static UnlimitedLaw of(UnlimitedBuffer buffer, Problem problem) {
        TermCount termCount = problem.terms();
        if (buffer.fillingPhases() > problem.limits().dense()) {
            return bySeries(buffer.series(), buffer.averages(), termCount);
        }
        return new UnlimitedLaw(
                buffer.series(),
                buffer.averages(),
                (levels, states) -> suitsSeries(buffer, problem, levels, states)
                        ? buffer.series().at(levels, states, termCount)
                        : buffer.bySquaring(levels, states, termCount));
    }

    @Override
    public List<Tails> at(double[] levels, List<Integer> states) {
        return Tails.zeroBeyond(
                levels,
                level -> level <= series.vanishingLevel(),
                near -> near.length == 0 ? List.of() : method.apply(near, states),
                series.errors().absolute(),
                states.size());
    }

    @Override
    public Averages averages() {
        return averages;
    }

    private static boolean suitsSeries(UnlimitedBuffer buffer, Problem problem, double[] levels, List<Integer> states) {
        BnSeries series = buffer.series();
        double top = Vectors.max(levels);
        double newTerms = series.cost(top, states);
        if (problem.requested().equals(BnRecursion.METHOD)) {
            return newTerms <= Cost.BEARABLE;
        }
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
