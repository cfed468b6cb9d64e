package org.fluidq.solver.delay;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.ejml.data.DMatrixRMaj;
import org.fluidq.chain.PhaseLimits;
import org.fluidq.numerics.Vectors;
import org.fluidq.numerics.matrix.GthFactors;
import org.fluidq.numerics.matrix.Matrices;
import org.fluidq.solver.Estimate;
import org.fluidq.solver.level.ErrorModel;
import org.fluidq.walk.Ascent;
import org.fluidq.walk.FirstReturn;
import org.fluidq.walk.LevelWalk;

/**
 * What arriving fluid finds ahead of it in a stable, unlimited buffer. The level is phase-type, so the flow that finds
 * more than x ahead, in each phase of service, is F e^{Ux} 1.
 */
final class FluidAhead {

    /** Enough steps of inverse iteration to place the decay rate within a few percent. */
    private static final int ITERATIONS = 60;

    private final Ascent ascent;
    private final DMatrixRMaj moves;
    private final double[] exits;
    private final double decayRate;
    private final ErrorModel errors;

    FluidAhead(LevelWalk walk, PhaseLimits limits) {
        limits.requireDense(walk.filling());
        ascent = new Ascent(walk, FirstReturn.of(walk, limits));
        DMatrixRMaj rates = ascent.denseRates();
        moves = Matrices.block(rates, 0, 0, size(), size());
        exits = Matrices.rowSums(rates, size(), size() + 1);
        GthFactors inverse = resolvent(0);
        decayRate = leastDecay(inverse::solve);
        errors = ErrorModel.unlimited(walk, ascent.firstReturn(), Vectors.max(inverse.solve(ones())));
    }

    /** The filling phases, which index U. */
    int size() {
        return ascent.size();
    }

    /** F, with a row for each phase of service. */
    DMatrixRMaj flows(ServedChain queue) {
        DMatrixRMaj weights = queue.weights(ascent.walk(), queue::arrivalRate);
        double[][] rows = new double[weights.numRows][];
        Arrays.setAll(rows, row -> ascent.fold(Matrices.row(weights, row)));
        return new DMatrixRMaj(rows);
    }

    /** U, but for the {@link #leavingRate}s on its diagonal. It must not be changed. */
    DMatrixRMaj moves() {
        return moves;
    }

    double leavingRate(int phase) {
        return ascent.walk().leavingRate(phase);
    }

    /** The largest {@link #leavingRate}. */
    double fastestRate() {
        return ascent.rate();
    }

    /** At most η, the rate at which the level's tail falls, and near it. */
    double decayRate() {
        return decayRate;
    }

    /** Factors pI - U, for p above -η. */
    GthFactors resolvent(double shift) {
        return GthFactors.of(moves, Vectors.map(exits, exit -> exit + shift));
    }

    /** The mean of e^{θ level} while the buffer is not empty, for θ below η. */
    double growth(double levelDecay) {
        double[] weights = ascent.fold(ascent.walk().weights());
        return 1 + levelDecay * Vectors.dot(weights, resolvent(-levelDecay).solve(ones())) / Vectors.sum(weights);
    }

    /**
     * A probability that was found from this law, with what the law's own rounding adds to its error. The service has
     * rates of the same chain, so it adds as much again.
     *
     * @param cutWeight how much more than its share of time a phase that was cut may count
     */
    Estimate probability(double value, double error, double cutWeight) {
        return Estimate.probability(
                value, error + 2 * errors.of(Math.min(1, Math.max(0, value))).error() + cutWeight * errors.absolute());
    }

    /** The same for a moment of something whose tail falls by e in about {@code scale}. */
    Estimate moment(Estimate found, int order, double scale, double cutWeight) {
        double rounding = 2 * errors.ofMoment(found.value(), order, scale).error();
        return new Estimate(
                found.value(), found.error() + rounding + cutWeight * errors.absolute() * Math.pow(scale, order));
    }

    long bytes() {
        return ascent.walk().bytes() + Matrices.bytes(ascent.firstReturn().outcomes()) + Matrices.bytes(moves);
    }

    /** For any positive v, η is at least the least ratio of v to (-U)^-1 v (Collatz and Wielandt). */
    private double leastDecay(UnaryOperator<double[]> inverse) {
        double[] vector = ones();
        double bound = 0;
        for (int step = 0; step < ITERATIONS; step++) {
            double[] next = inverse.apply(vector);
            double scale = Vectors.max(next);
            bound = Double.POSITIVE_INFINITY;
            for (int phase = 0; phase < next.length; phase++) {
                bound = Math.min(bound, vector[phase] / next[phase]);
                vector[phase] = Math.max(next[phase] / scale, ErrorModel.UNDERFLOW);
            }
        }
        return bound;
    }

    private double[] ones() {
        return Vectors.filled(size(), 1);
    }
}
