package org.fluidq.solver.sampling;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.numbers.gamma.Erfcx;
import org.fluidq.chain.MeanRates;
import org.fluidq.chain.PhaseLimits;
import org.fluidq.model.FluidModel;
import org.fluidq.numerics.SparseMatrix;
import org.fluidq.solver.sampling.importance.Aim;
import org.fluidq.solver.sampling.importance.Horizons;
import org.fluidq.solver.sampling.importance.Unit;
import org.fluidq.solver.sampling.importance.Walk;

/**
 * Long-run tails and losses to within a small factor, without a path or a joint chain, and with no error. It is for
 * placing a search.
 *
 * <p>The largest Chernoff bound over the horizons gives the shape of the curve, and Bahadur and Rao's factor at level 0
 * its height. An instance keeps the tables of the sources that it has seen, so one should serve a whole search. It is for
 * one thread.
 */
public final class TailApproximation {

    private record Shape(SparseMatrix moves, List<Double> rates, List<Integer> tiers) {}

    private final PhaseLimits limits;
    private final Map<Shape, Unit> units = new HashMap<>();

    public TailApproximation(PhaseLimits limits) {
        this.limits = limits;
    }

    /** About log Pr{Q > level}, for a model that {@link Sampling#takes}. It is 0 for an overloaded one. */
    public double logTail(FluidModel model, double level) {
        if (level >= model.room()) {
            return Double.NEGATIVE_INFINITY;
        }
        Horizons horizons = horizons(model);
        return isOverloaded(horizons.walk()) ? 0 : logTail(horizons, level);
    }

    /** About the logarithm of a finite buffer's loss ratio. */
    public double logLossRatio(FluidModel model) {
        Horizons horizons = horizons(model).byRate();
        Walk walk = horizons.walk();
        double logInput = Math.log(MeanRates.of(model, limits).input());
        if (isOverloaded(walk)) {
            return Math.log(Math.max(walk.drift(), walk.zeroRate())) - logInput;
        }
        if (horizons.logPeak(0) == Double.NEGATIVE_INFINITY) {
            return Double.NEGATIVE_INFINITY;
        }
        // The mean excess of a normal rate, against its Chernoff bound.
        double score = score(horizons);
        double excess = 1 / Math.sqrt(2 * Math.PI) - score * Erfcx.value(score / Math.sqrt(2)) / 2;
        double logUnbuffered = horizons.logPeak(0) + Math.log(excess);
        double logFall = Math.min(0, horizons.logPeak(model.room()) - horizons.logPeak(0));
        // Near a load of 1 this becomes the loss of a Brownian motion.
        double crowding = Math.log1p(Math.expm1(logFall) * Math.exp(logUnbuffered) / walk.drift());
        return logUnbuffered + logFall - crowding - logInput;
    }

    static double logTail(Horizons horizons, double level) {
        return Math.min(0, horizons.logPeak(level) + logFactor(horizons));
    }

    /** The logarithm of the tail over the largest bound. */
    static double logFactor(Horizons horizons) {
        return Math.log(Erfcx.value(score(horizons) / Math.sqrt(2)));
    }

    /** How many standard deviations the twist for level 0 moves the walk, as far as its bound tells. */
    private static double score(Horizons horizons) {
        return horizons.at(0).stream()
                .max(Comparator.comparingDouble(Aim::logImportance))
                .map(aim -> horizons.logUntwisted(aim) - aim.logImportance())
                .map(gain -> Math.sqrt(2 * Math.max(0, gain)))
                .orElse(0.0);
    }

    private Horizons horizons(FluidModel model) {
        Walk walk = Walk.of(model, limits, 1, true, this::unit);
        return Horizons.forever(walk, Double.POSITIVE_INFINITY).rough();
    }

    private Unit unit(SparseMatrix moves, double[] rates, double[] start, int[] tiers) {
        Shape shape = new Shape(
                moves,
                Arrays.stream(rates).boxed().toList(),
                Arrays.stream(tiers).boxed().toList());
        return units.computeIfAbsent(shape, unseen -> new Unit(moves, rates, start, tiers));
    }

    private static boolean isOverloaded(Walk walk) {
        return walk.drift() >= -walk.zeroRate();
    }
}
