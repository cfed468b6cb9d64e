package org.fluidq.numerics.matrix;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** The kernel in plain Java, for small matrices and for machines on which OpenBLAS does not load. */
final class EjmlKernel extends MatrixKernel {

    @Override
    public String description() {
        return "EJML";
    }

    @Override
    double speed() {
        return 1;
    }

    @Override
    void multiplyAdd(double factor, DMatrixRMaj left, DMatrixRMaj right, DMatrixRMaj sum) {
        CommonOps_DDRM.multAdd(factor, left, right, sum);
    }

    /** As one real product, with each entry c + di of the right as the block [c d; -d c]. */
    @Override
    void multiplyComplex(DMatrixRMaj left, DMatrixRMaj right, DMatrixRMaj product) {
        int width = right.numCols;
        DMatrixRMaj rotations = new DMatrixRMaj(2 * right.numRows, width);
        for (int row = 0; row < right.numRows; row++) {
            int from = row * width;
            int second = 2 * from + width;
            System.arraycopy(right.data, from, rotations.data, 2 * from, width);
            for (int at = 0; at < width; at += 2) {
                rotations.data[second + at] = -right.data[from + at + 1];
                rotations.data[second + at + 1] = right.data[from + at];
            }
        }
        multiplyAdd(1, left, rotations, product);
    }

    /** EJML's own triangular solvers have no unit diagonal, and none works from the right. */
    @Override
    void solve(Triangle triangle, DMatrixRMaj factors, DMatrixRMaj values) {
        switch (triangle) {
            case UNIT_LOWER_FROM_LEFT -> substituteDownward(factors, values);
            case UPPER_FROM_LEFT -> substituteUpward(factors, values);
            case UPPER_FROM_RIGHT -> substituteRightward(factors, values);
        }
    }

    private static void substituteDownward(DMatrixRMaj lower, DMatrixRMaj values) {
        for (int row = 1; row < lower.numRows; row++) {
            for (int solved = 0; solved < row; solved++) {
                subtractRow(values, row, lower.unsafe_get(row, solved), values, solved, 0);
            }
        }
    }

    private static void substituteUpward(DMatrixRMaj upper, DMatrixRMaj values) {
        for (int row = upper.numRows - 1; row >= 0; row--) {
            for (int solved = row + 1; solved < upper.numRows; solved++) {
                subtractRow(values, row, upper.unsafe_get(row, solved), values, solved, 0);
            }
            for (int column = 0; column < values.numCols; column++) {
                values.data[row * values.numCols + column] /= upper.unsafe_get(row, row);
            }
        }
    }

    private static void substituteRightward(DMatrixRMaj upper, DMatrixRMaj values) {
        for (int row = 0; row < values.numRows; row++) {
            for (int column = 0; column < upper.numRows; column++) {
                double solved = values.unsafe_get(row, column) / upper.unsafe_get(column, column);
                values.unsafe_set(row, column, solved);
                subtractRow(values, row, solved, upper, column, column + 1);
            }
        }
    }

    /** Takes a multiple of a source's row from a target's row of the same length, from one column on. */
    static void subtractRow(
            DMatrixRMaj target, int targetRow, double multiple, DMatrixRMaj source, int sourceRow, int firstColumn) {
        int width = target.numCols;
        for (int column = firstColumn; column < width; column++) {
            target.data[targetRow * width + column] -= multiple * source.data[sourceRow * width + column];
        }
    }
}
