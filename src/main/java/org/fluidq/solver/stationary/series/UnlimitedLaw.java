package org.fluidq.solver.stationary.series;

import java.util.List;
import java.util.function.BiFunction;
import org.fluidq.chain.PhaseLimits;
import org.fluidq.numerics.Vectors;
import org.fluidq.solver.stationary.StationaryQuery;
import org.fluidq.solver.stationary.StationaryQuery.Method;
import org.fluidq.solver.stationary.law.LevelLaw;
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

    public static UnlimitedLaw bySeries(BnSeries series, Averages averages, TermCount effort) {
        return new UnlimitedLaw(series, averages, (levels, states) -> series.at(levels, states, effort));
    }

    /** By the series or by squaring, whichever suits each set of levels. */
    public static UnlimitedLaw of(UnlimitedBuffer buffer, StationaryQuery query, PhaseLimits limits, TermCount effort) {
        if (buffer.fillingPhases() > limits.dense()) {
            return bySeries(buffer.series(), buffer.averages(), effort);
        }
        return new UnlimitedLaw(
                buffer.series(),
                buffer.averages(),
                (levels, states) -> suitsSeries(buffer, query, levels, states)
                        ? buffer.series().at(levels, states, effort)
                        : buffer.bySquaring(levels, states, effort));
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

    private static boolean suitsSeries(
            UnlimitedBuffer buffer, StationaryQuery query, double[] levels, List<Integer> states) {
        BnSeries series = buffer.series();
        double top = Vectors.max(levels);
        double newTerms = series.cost(top, states);
        if (query.method() == Method.SERIES) {
            return newTerms <= Cost.BEARABLE;
        }
        if (series.errorAt(top) > query.tolerance().value() / 4) {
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
