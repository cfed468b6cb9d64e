package org.fluidq.numerics.matrix;

import org.ejml.data.DMatrixRMaj;
import org.fluidq.numerics.Vectors;
import org.fluidq.numerics.Work;
import org.fluidq.numerics.matrix.MatrixKernel.Triangle;

/**
 * The LU factors of a dense M-matrix, found without a subtraction.
 *
 * <p>The matrix is given by its moves (minus its off-diagonal) and its exits (its row sums). As in the elimination of
 * Grassmann, Taksar and Heyman, each pivot is the sum of what leaves its row, so every entry of a solution keeps its
 * relative precision however near to singular the matrix is. The elimination halves the matrix recursively, which puts
 * nearly all of its work into products and triangular solves.
 */
public final class GthFactors {

    private static final int LARGEST_UNBLOCKED = 24;

    private final DMatrixRMaj factors;

    private GthFactors(DMatrixRMaj factors) {
        this.factors = factors;
    }

    /**
     * Factors the matrix. Neither argument changes.
     *
     * @param moves nonnegative; its diagonal is ignored
     * @param exits nonnegative, and within reach of every row
     */
    public static GthFactors of(DMatrixRMaj moves, double[] exits) {
        int size = exits.length;
        DMatrixRMaj bordered = new DMatrixRMaj(size, size + 1);
        for (int row = 0; row < size; row++) {
            for (int column = 0; column < size; column++) {
                bordered.unsafe_set(row, column, -moves.unsafe_get(row, column));
            }
            bordered.unsafe_set(row, size, -exits[row]);
        }
        return new GthFactors(factor(bordered));
    }

    /** Replaces {@code columns} by the inverse times them. */
    public void solveInPlace(DMatrixRMaj columns) {
        Matrices.solve(Triangle.UNIT_LOWER_FROM_LEFT, factors, columns);
        Matrices.solve(Triangle.UPPER_FROM_LEFT, factors, columns);
    }

    /** The inverse times a column. */
    public double[] solve(double[] column) {
        int size = column.length;
        Work.spend(2.0 * size * size);
        double[] solution = column.clone();
        for (int row = 0; row < size; row++) {
            solution[row] -= partialRowTimes(row, 0, row, solution);
        }
        for (int row = size - 1; row >= 0; row--) {
            solution[row] = (solution[row] - partialRowTimes(row, row + 1, size, solution)) / factors.get(row, row);
        }
        return solution;
    }

    /** A row times the inverse. */
    public double[] solveRow(double[] row) {
        DMatrixRMaj solution = DMatrixRMaj.wrap(1, row.length, row.clone());
        Matrices.solve(Triangle.UPPER_FROM_RIGHT, factors, solution);
        Work.spend((double) row.length * row.length);
        for (int later = row.length - 1; later > 0; later--) {
            for (int at = 0; at < later; at++) {
                solution.data[at] -= solution.data[later] * factors.unsafe_get(later, at);
            }
        }
        return solution.data;
    }

    private double partialRowTimes(int row, int first, int end, double[] column) {
        double sum = 0;
        for (int at = first; at < end; at++) {
            sum += factors.unsafe_get(row, at) * column[at];
        }
        return sum;
    }

    /** The last column of {@code bordered} holds minus the exits, so that each row sums to 0. It is overwritten. */
    private static DMatrixRMaj factor(DMatrixRMaj bordered) {
        int size = bordered.numRows;
        if (size <= LARGEST_UNBLOCKED) {
            return eliminate(bordered);
        }
        int head = size / 2;
        int rest = size - head;
        DMatrixRMaj upperRight = Matrices.block(bordered, 0, head, head, rest + 1);
        DMatrixRMaj corner = Matrices.block(bordered, 0, 0, head, head + 1);
        Matrices.insert(DMatrixRMaj.wrap(head, 1, Matrices.rowSums(upperRight)), corner, 0, head);
        DMatrixRMaj cornerFactors = factor(corner);

        DMatrixRMaj lowerLeft = Matrices.block(bordered, head, 0, rest, head);
        Matrices.solve(Triangle.UNIT_LOWER_FROM_LEFT, cornerFactors, upperRight);
        Matrices.solve(Triangle.UPPER_FROM_RIGHT, cornerFactors, lowerLeft);
        DMatrixRMaj complement = Matrices.block(bordered, head, head, rest, rest + 1);
        Matrices.multiplyAdd(-1, lowerLeft, upperRight, complement);

        Matrices.insert(cornerFactors, bordered, 0, 0);
        Matrices.insert(upperRight, bordered, 0, head);
        Matrices.insert(lowerLeft, bordered, head, 0);
        Matrices.insert(factor(complement), bordered, head, head);
        return Matrices.block(bordered, 0, 0, size, size);
    }

    private static DMatrixRMaj eliminate(DMatrixRMaj bordered) {
        int size = bordered.numRows;
        for (int step = 0; step < size; step++) {
            int diagonal = bordered.getIndex(step, step);
            double pivot = -Vectors.sum(bordered.data, diagonal + 1, (step + 1) * bordered.numCols);
            bordered.data[diagonal] = pivot;
            for (int row = step + 1; row < size; row++) {
                double multiple = bordered.unsafe_get(row, step) / pivot;
                bordered.unsafe_set(row, step, multiple);
                EjmlKernel.subtractRow(bordered, row, multiple, bordered, step, step + 1);
            }
        }
        return Matrices.block(bordered, 0, 0, size, size);
    }
}
