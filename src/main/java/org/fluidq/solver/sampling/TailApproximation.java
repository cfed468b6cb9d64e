package org.fluidq.solver.sampling;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.numbers.gamma.Erfcx;
import org.fluidq.chain.MeanRates;
import org.fluidq.chain.PhaseLimits;
import org.fluidq.model.FluidModel;
import org.fluidq.model.Refusal;
import org.fluidq.numerics.Budget;
import org.fluidq.numerics.SparseMatrix;
import org.fluidq.numerics.Work;
import org.fluidq.solver.sampling.importance.ChernoffBounds;
import org.fluidq.solver.sampling.importance.Component;
import org.fluidq.solver.sampling.importance.MgfTable;
import org.fluidq.solver.sampling.importance.Walk;

/**
 * Long-run tails and losses by large deviations, without a path or a joint chain, and with no error.
 *
 * <p>Pr{Q > x} ≈ erfcx(z / √2) max_k b_k(x), for Chernoff bounds b_k with max_k b_k(0) = e^{-z²/2}. The factor is
 * twice Bahadur and Rao's for a normal law, so the tail at 0 is 1 at a load of 1. An instance keeps the tables of
 * the sources that it has seen, so one should serve a whole search. It is for one thread.
 */
public final class TailApproximation {

    public static final String METHOD = "approximation";

    /**
     * Arbitrary: the least spare capacity, in standard deviations of the rate, for which bounds are sought. With less, the
     * horizons grow long and the buffer is as good as a Brownian motion.
     */
    private static final double LEAST_SPARE = 0.05;

    private record Shape(SparseMatrix jumps, List<Double> rates, List<Integer> tiers) {}

    private final PhaseLimits limits;
    private final Map<Shape, MgfTable> tables = new HashMap<>();

    public TailApproximation(PhaseLimits limits) {
        this.limits = limits;
    }

    /** Whether each source of a model is small enough to tabulate. It takes next to no work, and no budget stops it. */
    public static boolean takes(FluidModel model) {
        PhaseLimits small = new PhaseLimits(Walk.MOST_PHASES, Walk.MOST_PHASES);
        return Work.within(Budget.UNLIMITED, () -> {
            try {
                return model.thresholds().isEmpty()
                        && Walk.of(model, small, 1, true).places() > 0;
            } catch (Refusal refusal) {
                return false;
            }
        });
    }

    /** The model must have no thresholds. */
    public ApproximateTail of(FluidModel model) {
        Walk walk = Walk.of(model, limits, 1, true, this::table);
        boolean canFill = ChernoffBounds.longRun(walk, Double.POSITIVE_INFINITY).canRise();
        double spare = Math.max(Math.abs(walk.drift()), LEAST_SPARE * walk.rateDeviation());
        Walk falling = walk.drift() == -spare || !canFill ? walk : walk.withDrift(-spare, this::table);
        return new ApproximateTail(
                ChernoffBounds.longRun(falling, Double.POSITIVE_INFINITY).rough(),
                walk.drift(),
                canFill,
                MeanRates.of(model, limits),
                model.room());
    }

    static double logTail(ChernoffBounds bounds, double level) {
        return Math.min(0, bounds.logLargest(level) + logFactor(bounds));
    }

    /** The logarithm of the tail over the largest bound. */
    static double logFactor(ChernoffBounds bounds) {
        return Math.log(Erfcx.value(zScore(bounds) / Math.sqrt(2)));
    }

    /** z: how many standard deviations the twist for level 0 moves the walk, as far as its bound tells. */
    static double zScore(ChernoffBounds bounds) {
        return Component.dominant(bounds.at(0))
                .map(each -> bounds.logUntwisted(each) - each.logScaledBound())
                .map(gain -> Math.sqrt(2 * Math.max(0, gain)))
                .orElse(0.0);
    }

    private MgfTable table(SparseMatrix jumps, double[] rates, double[] start, int[] tiers) {
        Shape shape = new Shape(
                jumps,
                Arrays.stream(rates).boxed().toList(),
                Arrays.stream(tiers).boxed().toList());
        return tables.computeIfAbsent(shape, unseen -> new MgfTable(jumps, rates, start, tiers));
    }
}
