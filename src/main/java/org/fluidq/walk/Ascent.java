package org.fluidq.walk;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.fluidq.numerics.Graphs;
import org.fluidq.numerics.SparseMatrix;
import org.fluidq.numerics.StateReduction;
import org.fluidq.numerics.Vectors;
import org.fluidq.numerics.Work;
import org.fluidq.numerics.matrix.GthFactors;
import org.fluidq.numerics.matrix.Matrices;

/**
 * The filling phase in which a stable walk first reaches each new height.
 *
 * <p>As a function of the height it is a Markov chain that ends at the walk's maximum, with generator U = T++ + T+- H.
 * So h(x) = e^{Ux} 1 on the filling phases and H e^{Ux} 1 on the draining ones, and the level is phase-type (Ahn and
 * Ramaswami's Theorem 14, reversed in time).
 */
public record Ascent(LevelWalk walk, FirstReturn firstReturn) {

    public int size() {
        return walk.filling();
    }

    /** Λ, a rate at which U can be uniformized. */
    public double rate() {
        return walk.fastestRate(size());
    }

    /** Turns weights on all of the walk's phases into weights on the filling ones that give the same w·h. */
    public double[] fold(double[] weights) {
        double[] folded = Arrays.copyOf(weights, size());
        Vectors.addTo(folded, 1, Matrices.multiply(drainingPart(weights), firstReturn.outcomes()));
        return folded;
    }

    /** The chance that the walk never rises, which is Pr{Q = 0}. */
    public double emptyProbability() {
        return Vectors.dot(drainingPart(walk.weights()), firstReturn.escapes());
    }

    /** The off-diagonal of U, with a last column for the rates at which it ends. The diagonal holds T+- H alone. */
    public DMatrixRMaj denseRates() {
        int size = size();
        Work.reserve(3.0 * Double.BYTES * size * walk.size());
        int[] filling = IntStream.range(0, size).toArray();
        int[] draining = IntStream.range(size, walk.size()).toArray();
        DMatrixRMaj rates =
                Matrices.multiply(walk.rates().select(filling, draining).toDense(), firstReturn.outcomes());
        walk.rates().select(filling, filling).forEach(rates::add);
        return rates;
    }

    /** Factors -U, and returns the product of its inverse with a column. */
    public UnaryOperator<double[]> inverse() {
        if (walk.draining() <= FewDrainingPhases.MOST) {
            return sparseInverse();
        }
        DMatrixRMaj rates = denseRates();
        return GthFactors.of(rates, Matrices.rowSums(rates, size(), size() + 1))::solve;
    }

    /** Keeps the draining phases as stops that take no height, since U itself may be dense where T is not. */
    private UnaryOperator<double[]> sparseInverse() {
        int filling = size();
        SparseMatrix.Builder builder = SparseMatrix.builder(walk.size(), walk.size());
        double[] exits = new double[walk.size()];
        System.arraycopy(firstReturn.escapes(), 0, exits, filling, walk.draining());
        for (int phase = 0; phase < filling; phase++) {
            walk.rates().forEachInRow(phase, builder::add);
            for (int stop = filling; stop < walk.size(); stop++) {
                builder.add(stop, phase, firstReturn.outcomes().get(stop - filling, phase));
            }
        }
        SparseMatrix rates = builder.build();
        int[] order = Graphs.farthestFirst(
                rates, IntStream.range(filling, walk.size()).toArray());
        StateReduction factors = StateReduction.of(rates.select(order, order), Vectors.select(exits, order));
        return column -> {
            double[] inOrder = factors.solve(Vectors.select(Arrays.copyOf(column, walk.size()), order));
            double[] solution = new double[filling];
            for (int at = 0; at < filling; at++) {
                solution[order[at]] = inOrder[at];
            }
            return solution;
        };
    }

    private double[] drainingPart(double[] weights) {
        return Arrays.copyOfRange(weights, size(), weights.length);
    }
}
