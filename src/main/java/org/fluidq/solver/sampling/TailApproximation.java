package org.fluidq.solver.sampling;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.numbers.gamma.Erfcx;
import org.fluidq.chain.MeanRates;
import org.fluidq.chain.PhaseLimits;
import org.fluidq.model.FluidModel;
import org.fluidq.numerics.SparseMatrix;
import org.fluidq.solver.sampling.importance.ChernoffBounds;
import org.fluidq.solver.sampling.importance.Component;
import org.fluidq.solver.sampling.importance.MgfTable;
import org.fluidq.solver.sampling.importance.Walk;

/**
 * Long-run tails and losses to within a small factor, without a path or a joint chain, and with no error. It is for
 * placing a search.
 *
 * <p>Pr{Q > x} ≈ erfcx(z / √2) max_k b_k(x), for Chernoff bounds b_k with max_k b_k(0) = e^{-z²/2}. The factor is
 * twice Bahadur and Rao's for a normal law, so the tail at 0 is 1 at a load of 1. An instance keeps the tables of
 * the sources that it has seen, so one should serve a whole search. It is for one thread.
 */
public final class TailApproximation {

    private record Shape(SparseMatrix jumps, List<Double> rates, List<Integer> tiers) {}

    private final PhaseLimits limits;
    private final Map<Shape, MgfTable> tables = new HashMap<>();

    public TailApproximation(PhaseLimits limits) {
        this.limits = limits;
    }

    /** About log Pr{Q > level}, for a model that {@link Sampling#takes}. It is 0 for an overloaded one. */
    public double logTail(FluidModel model, double level) {
        if (level >= model.room()) {
            return Double.NEGATIVE_INFINITY;
        }
        ChernoffBounds bounds = bounds(model);
        return isOverloaded(bounds.walk()) ? 0 : logTail(bounds, level);
    }

    /** About the logarithm of a finite buffer's loss ratio. */
    public double logLossRatio(FluidModel model) {
        ChernoffBounds bounds = bounds(model).byRate();
        Walk walk = bounds.walk();
        double logInput = Math.log(MeanRates.of(model, limits).input());
        if (isOverloaded(walk)) {
            return Math.log(Math.max(walk.drift(), walk.zeroRate())) - logInput;
        }
        if (bounds.logLargest(0) == Double.NEGATIVE_INFINITY) {
            return Double.NEGATIVE_INFINITY;
        }
        // The mean excess of a normal rate, against its Chernoff bound.
        double z = zScore(bounds);
        double excess = 1 / Math.sqrt(2 * Math.PI) - z * Erfcx.value(z / Math.sqrt(2)) / 2;
        double logUnbuffered = bounds.logLargest(0) + Math.log(excess);
        double logFall = Math.min(0, bounds.logLargest(model.room()) - bounds.logLargest(0));
        // Near a load of 1 this becomes the loss of a Brownian motion.
        double crowding = Math.log1p(Math.expm1(logFall) * Math.exp(logUnbuffered) / walk.drift());
        return logUnbuffered + logFall - crowding - logInput;
    }

    static double logTail(ChernoffBounds bounds, double level) {
        return Math.min(0, bounds.logLargest(level) + logFactor(bounds));
    }

    /** The logarithm of the tail over the largest bound. */
    static double logFactor(ChernoffBounds bounds) {
        return Math.log(Erfcx.value(zScore(bounds) / Math.sqrt(2)));
    }

    /** z: how many standard deviations the twist for level 0 jumps the walk, as far as its bound tells. */
    private static double zScore(ChernoffBounds bounds) {
        return Component.dominant(bounds.at(0))
                .map(each -> bounds.logUntwisted(each) - each.logScaledBound())
                .map(gain -> Math.sqrt(2 * Math.max(0, gain)))
                .orElse(0.0);
    }

    private ChernoffBounds bounds(FluidModel model) {
        Walk walk = Walk.of(model, limits, 1, true, this::table);
        return ChernoffBounds.longRun(walk, Double.POSITIVE_INFINITY).rough();
    }

    private MgfTable table(SparseMatrix jumps, double[] rates, double[] start, int[] tiers) {
        Shape shape = new Shape(
                jumps,
                Arrays.stream(rates).boxed().toList(),
                Arrays.stream(tiers).boxed().toList());
        return tables.computeIfAbsent(shape, unseen -> new MgfTable(jumps, rates, start, tiers));
    }

    private static boolean isOverloaded(Walk walk) {
        return walk.drift() >= -walk.zeroRate();
    }
}
