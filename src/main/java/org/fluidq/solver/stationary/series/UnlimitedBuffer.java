package org.fluidq.solver.stationary.series;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.ejml.data.DMatrixRMaj;
import org.fluidq.chain.Phase;
import org.fluidq.numerics.Vectors;
import org.fluidq.numerics.matrix.Matrices;
import org.fluidq.solver.Estimate;
import org.fluidq.solver.stationary.law.DecayRate;
import org.fluidq.solver.stationary.law.DenseTails;
import org.fluidq.solver.stationary.law.ErrorModel;
import org.fluidq.solver.stationary.law.LevelLaw.Averages;
import org.fluidq.solver.stationary.law.LevelLaw.PhaseTypeForm;
import org.fluidq.solver.stationary.law.LevelLaw.Tails;
import org.fluidq.solver.stationary.law.ModelWork;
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

    /** {@code inverse} is the ascent's. It is used and not kept. */
    public UnlimitedBuffer(Ascent ascent, UnaryOperator<double[]> inverse) {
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
        this.series = new BnRecursion(ascent, vanishingLevel(meanRise, errors.absolute()), errors);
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
        return new UnlimitedBuffer(ascent, inverse);
    }

    public Averages averages() {
        return averages;
    }

    /** About the distance over which the tail falls by a factor of e. */
    double decayLength() {
        double mean = averages.mean().value();
        return mean > 0 ? (averages.variance().value() / mean + mean) / 2 : 0;
    }

    /** E Q^n = n! w (-U)^-n 1, taken in units of the largest mean rise so that no vector overflows. */
    List<Estimate> moments(int highest) {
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

    PhaseTypeForm phaseType() {
        return PhaseTypeForm.of(weights, () -> {
            DMatrixRMaj generator = ascent.denseRates();
            for (int phase = 0; phase < ascent.size(); phase++) {
                generator.set(phase, phase, 0);
                generator.set(phase, phase, -Vectors.sum(Matrices.row(generator, phase)));
            }
            return generator;
        });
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

    List<Tails> bySquaring(double[] levels, List<Integer> states, TermCount termCount) {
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
