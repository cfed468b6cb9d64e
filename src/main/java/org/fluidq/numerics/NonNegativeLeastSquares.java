package org.fluidq.numerics;

import java.util.BitSet;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.linsol.LinearSolverDense;

/** Minimizes |Ax - b| over x >= 0, by Lawson and Hanson's active set. It is for a few dozen columns. */
public final class NonNegativeLeastSquares {

    /** A column whose share of the residual is below this does not enter. */
    private static final double FLAT = 1e-10;

    private NonNegativeLeastSquares() {}

    public static double[] solve(List<double[]> columns, double[] wanted) {
        double[] weights = new double[columns.size()];
        double[] lengths = Vectors.of(columns, column -> Math.sqrt(Vectors.dot(column, column)));
        BitSet free = new BitSet();
        for (int round = 0; round < 3 * columns.size(); round++) {
            double[] residual = residual(columns, weights, wanted);
            double[] gains = Vectors.of(
                    lengths.length, at -> free.get(at) ? 0 : Vectors.dot(columns.get(at), residual) / lengths[at]);
            double best = Vectors.max(gains);
            if (best <= FLAT * Math.sqrt(Vectors.dot(wanted, wanted))) {
                break;
            }
            free.set(Vectors.indicesWhere(gains, gain -> gain == best)[0]);
            moveToBest(columns, wanted, weights, free);
        }
        return weights;
    }

    /** b - Ax. */
    public static double[] residual(List<double[]> columns, double[] weights, double[] wanted) {
        double[] residual = wanted.clone();
        for (int at = 0; at < weights.length; at++) {
            Vectors.addTo(residual, -weights[at], columns.get(at));
        }
        return residual;
    }

    /** Moves toward the best weights on the free columns, and fixes at 0 each that would turn negative on the way. */
    private static void moveToBest(List<double[]> columns, double[] wanted, double[] weights, BitSet free) {
        while (!free.isEmpty()) {
            int[] kept = free.stream().toArray();
            double[] best = unconstrained(columns, kept, wanted);
            double step = 1;
            int blocking = -1;
            for (int at = 0; at < kept.length; at++) {
                double reach = weights[kept[at]] / (weights[kept[at]] - best[at]);
                if (best[at] <= 0 && !(reach > step)) {
                    step = reach > 0 ? reach : 0;
                    blocking = kept[at];
                }
            }
            for (int at = 0; at < kept.length; at++) {
                weights[kept[at]] = Math.max(0, weights[kept[at]] + step * (best[at] - weights[kept[at]]));
            }
            if (blocking < 0) {
                return;
            }
            weights[blocking] = 0;
            free.clear(blocking);
        }
    }

    /** All 0 if the columns depend on each other. */
    private static double[] unconstrained(List<double[]> columns, int[] kept, double[] wanted) {
        DMatrixRMaj matrix = new DMatrixRMaj(wanted.length, kept.length);
        for (int column = 0; column < kept.length; column++) {
            double[] entries = columns.get(kept[column]);
            for (int row = 0; row < entries.length; row++) {
                matrix.unsafe_set(row, column, entries[row]);
            }
        }
        DMatrixRMaj solution = new DMatrixRMaj(kept.length, 1);
        LinearSolverDense<DMatrixRMaj> solver = LinearSolverFactory_DDRM.leastSquares(wanted.length, kept.length);
        if (solver.setA(matrix)) {
            solver.solve(new DMatrixRMaj(wanted), solution);
        }
        return Double.isFinite(Vectors.sum(solution.data)) ? solution.data : new double[kept.length];
    }
}
