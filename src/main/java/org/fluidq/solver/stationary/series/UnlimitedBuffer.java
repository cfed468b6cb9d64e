package org.fluidq.solver.stationary.series;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.UnaryOperator;
import org.fluidq.chain.Phase;
import org.fluidq.numerics.Vectors;
import org.fluidq.numerics.matrix.Matrices;
import org.fluidq.solver.stationary.law.DecayRate;
import org.fluidq.solver.stationary.law.DenseTails;
import org.fluidq.solver.stationary.law.ErrorModel;
import org.fluidq.solver.stationary.law.LevelLaw.Averages;
import org.fluidq.solver.stationary.law.LevelLaw.Tails;
import org.fluidq.solver.stationary.law.TermCount;
import org.fluidq.walk.Ascent;
import org.fluidq.walk.FirstReturn;
import org.fluidq.walk.LevelWalk;

/** A stable, unlimited buffer, solved as far as no level is needed, with the two methods that take it from there. */
public final class UnlimitedBuffer {

    private final Ascent ascent;
    private final double[] weights;
    private final Averages averages;

    private final BnSeries series;
    private final Squaring squaring;

    public UnlimitedBuffer(LevelWalk walk, FirstReturn firstReturn) {
        this.ascent = new Ascent(walk, firstReturn);
        this.weights = ascent.fold(walk.weights());

        UnaryOperator<double[]> inverse = ascent.inverse();
        double[] meanRise = inverse.apply(Vectors.filled(ascent.size(), 1));
        double mean = Vectors.dot(weights, meanRise);
        double variance = 2 * Vectors.dot(weights, inverse.apply(meanRise)) - mean * mean;
        this.averages = new Averages(
                ascent.emptyProbability(), mean, variance, walk.chain().mean(Phase::inputRate), null, null);

        ErrorModel errors = ErrorModel.unlimited(walk, firstReturn, Vectors.max(meanRise));
        this.series = new BnRecursion(ascent, vanishingLevel(meanRise, errors.absolute()), errors);
        this.squaring = new Squaring(ascent);
    }

    public Averages averages() {
        return averages;
    }

    /** The decay rate, if U gives it readily. That of a cut chain is not the source's own. */
    public OptionalDouble decayRate() {
        LevelWalk walk = ascent.walk();
        return walk.chain().cutMass() == 0
                ? DecayRate.byInverseIteration(
                        ascent.inverse(), ascent.size(), walk.rates().entries() / walk.size())
                : OptionalDouble.empty();
    }

    public BnSeries series() {
        return series;
    }

    Squaring squaring() {
        return squaring;
    }

    int fillingPhases() {
        return ascent.size();
    }

    boolean hasOneDrainingPhase() {
        return ascent.walk().draining() == 1;
    }

    List<Tails> bySquaring(double[] levels, List<Integer> states, TermCount effort) {
        return DenseTails.at(
                levels,
                states,
                batch -> squaring.at(batch, effort),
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
