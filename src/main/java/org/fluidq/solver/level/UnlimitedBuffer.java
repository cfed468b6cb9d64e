package org.fluidq.solver.level;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.ejml.data.DMatrixRMaj;
import org.fluidq.chain.Phase;
import org.fluidq.chain.PhaseLimits;
import org.fluidq.numerics.Vectors;
import org.fluidq.numerics.matrix.Matrices;
import org.fluidq.solver.Estimate;
import org.fluidq.solver.Tolerance;
import org.fluidq.solver.engine.TermCount;
import org.fluidq.walk.Ascent;
import org.fluidq.walk.Cost;
import org.fluidq.walk.FirstReturn;
import org.fluidq.walk.LevelWalk;

/** A stable, unlimited buffer, solved as far as no level is needed, with the two methods that take it from there. */
public final class UnlimitedBuffer {

    /** The Poisson weights that a level reads, per square root of their mean, in the cost of a multiplication each. */
    private static final double WINDOW_COST = 60;

    private final PhaseLimits limits;
    private final Ascent ascent;
    private final double[] weights;
    private final Averages averages;

    private final BnSeries series;
    private final Squaring squaring;

    /** {@code inverse} is the ascent's. It is used and not kept. */
    public UnlimitedBuffer(Ascent ascent, UnaryOperator<double[]> inverse, PhaseLimits limits) {
        LevelWalk walk = ascent.walk();
        this.ascent = ascent;
        this.weights = ascent.fold(walk.weights());
        double[] meanRise = inverse.apply(Vectors.filled(ascent.size(), 1));
        double scale = Vectors.max(meanRise);
        double mean = Vectors.dot(weights, meanRise);
        double variance = 2 * Vectors.dot(weights, inverse.apply(meanRise)) - mean * mean;
        ErrorModel errors = ErrorModel.unlimited(walk, ascent.firstReturn(), scale);
        this.averages = new Averages(
                ascent.emptyProbability(),
                errors.ofMoment(mean, 1, scale),
                errors.ofVariance(variance, mean, scale),
                errors.ofRate(walk.chain().mean(Phase::inputRate), walk.chain().peakInput()),
                null,
                null);
        this.series = new BnRecursion(ascent, vanishingLevel(meanRise, errors.absolute()), errors, limits.effort());
        this.limits = limits;
        this.squaring = new Squaring(ascent);
    }

    /** The model's own, without its buffer's limit, which must be stable and have a level that moves. */
    public static UnlimitedBuffer of(ModelWork work) {
        return work.part(UnlimitedBuffer.class, () -> solve(work), UnlimitedBuffer::bytes);
    }

    /** Finds the decay rate too, while -U is factored. That of a cut chain would not be the source's own. */
    private static UnlimitedBuffer solve(ModelWork work) {
        work.chain().meanRates().requireStable();
        LevelWalk walk = work.walk();
        Ascent ascent = new Ascent(walk, FirstReturn.of(walk, work.limits()));
        UnaryOperator<double[]> inverse = ascent.inverse();
        if (walk.chain().cutMass() == 0) {
            int ratesPerRow = walk.rates().entries() / walk.size();
            DecayRate.of(work, () -> DecayRate.byInverseIteration(inverse, ascent.size(), ratesPerRow));
        }
        return new UnlimitedBuffer(ascent, inverse, work.limits());
    }

    public Averages averages() {
        return averages;
    }

    /** About the distance over which the tail falls by a factor of e. */
    public double decayLength() {
        double mean = averages.mean().value();
        return mean > 0 ? (averages.variance().value() / mean + mean) / 2 : 0;
    }

    /** E Q^n = n! w (-U)^-n 1, taken in units of the largest mean rise so that no vector overflows. */
    public List<Estimate> moments(int highest) {
        UnaryOperator<double[]> inverse = ascent.inverse();
        double[] rises = Vectors.filled(ascent.size(), 1);
        double unit = Vectors.max(inverse.apply(rises));
        double[] scaled = new double[highest + 1];
        for (int order = 1; order <= scaled.length; order++) {
            double factor = order / unit;
            rises = Vectors.map(inverse.apply(rises), rise -> rise * factor);
            scaled[order - 1] = Vectors.dot(weights, rises);
        }
        return series.errors().ofMoments(scaled, unit);
    }

    /** The level is phase-type: it starts in each filling phase with these weights... */
    public double[] weights() {
        return weights.clone();
    }

    /** ...and moves among them at these rates, with a last column for its end. */
    public DMatrixRMaj generator() {
        DMatrixRMaj generator = ascent.denseRates();
        for (int phase = 0; phase < ascent.size(); phase++) {
            generator.set(phase, phase, 0);
            generator.set(phase, phase, -Vectors.sum(Matrices.row(generator, phase)));
        }
        return generator;
    }

    public BnSeries series() {
        return series;
    }

    /**
     * The tails by the series or by squaring. Levels at which the tail is known to vanish take no work.
     *
     * @param reach the highest level that the request is expected to need, so that all its levels share one method
     * @param seriesAsked whether the series goes first wherever its cost is modest
     */
    public List<Tails> at(
            double[] levels,
            List<Integer> states,
            double reach,
            Tolerance tolerance,
            boolean seriesAsked,
            TermCount terms) {
        return series.zeroBeyondReach(levels, states, near -> {
            double top = Math.max(Vectors.max(near), reach <= series.vanishingLevel() ? reach : 0);
            boolean bySeries = ascent.size() > limits.dense()
                    || (seriesAsked
                            ? series.cost(top, states) <= limits.effort().modest()
                            : suitsSeries(top, near.length, states, tolerance));
            return bySeries ? series.at(near, states, terms) : bySquaring(near, states, terms);
        });
    }

    /** Sericola and Tuffin's own case keeps to their series while its cost is slight. */
    private boolean suitsSeries(double top, int levels, List<Integer> states, Tolerance tolerance) {
        double cost = series.cost(top, states) + WINDOW_COST * Math.sqrt(series.rate() * top) * levels;
        return series.errorAt(top) <= tolerance.value() / 4
                && (cost <= squaring.cost(top, levels)
                        || (cost <= Cost.SLIGHT && ascent.walk().draining() == 1));
    }

    private List<Tails> bySquaring(double[] levels, List<Integer> states, TermCount termCount) {
        return DenseTails.at(
                levels,
                states,
                batch -> squaring.at(batch, termCount),
                weights,
                state -> ascent.fold(ascent.walk().weights(state)),
                series.errors());
    }

    public long bytes() {
        return Matrices.bytes(ascent.firstReturn().outcomes())
                + 8L * weights.length
                + series.bytes()
                + squaring.bytes();
    }

    /** With m = (-U)^-1 1 and M its largest entry, U m <= -m / M, so h(x) <= e^{-x/M} M / min m. */
    private static double vanishingLevel(double[] meanRise, double negligibleTail) {
        double largest = Vectors.max(meanRise);
        double smallest = Arrays.stream(meanRise).filter(rise -> rise > 0).min().orElse(largest);
        return largest * (Math.log(largest / smallest) + Math.max(40, -Math.log(negligibleTail)) + 1);
    }
}
