package org.fluidq.numerics.matrix;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.fluidq.numerics.Vectors;
import org.fluidq.numerics.Work;
import org.fluidq.numerics.matrix.MatrixKernel.Triangle;

/** Dense arithmetic on the kernel that suits its size. Every product reports to the thread's {@link Work}. */
public final class Matrices {

    private static final MatrixKernel SMALL = new EjmlKernel();

    /** Below this many multiplications, or with a side this thin, copying to native memory does not pay. */
    private static final double SMALLEST_NATIVE_VOLUME = 4096;

    private static final int THINNEST_NATIVE_SIDE = 3;

    private Matrices() {}

    public static DMatrixRMaj multiply(DMatrixRMaj left, DMatrixRMaj right) {
        DMatrixRMaj product = new DMatrixRMaj(left.numRows, right.numCols);
        multiplyAdd(1, left, right, product);
        return product;
    }

    /** Adds {@code factor * left * right} to {@code sum}. */
    public static void multiplyAdd(double factor, DMatrixRMaj left, DMatrixRMaj right, DMatrixRMaj sum) {
        if (left.numCols != right.numRows || sum.numRows != left.numRows || sum.numCols != right.numCols) {
            throw new IllegalArgumentException("The shapes of a product do not match");
        }
        double volume = (double) left.numRows * left.numCols * right.numCols;
        if (volume > 0) {
            MatrixKernel kernel = kernelFor(volume, Math.min(left.numRows, right.numCols));
            Work.spend(2 * volume / kernel.speed());
            kernel.multiplyAdd(factor, left, right, sum);
        }
    }

    /** Writes a complex product into a matrix of zeros. In all three, each entry a + bi is the pair [a b]. */
    static void multiplyComplex(DMatrixRMaj left, DMatrixRMaj right, DMatrixRMaj product) {
        double volume = (double) left.numRows * left.numCols * right.numCols;
        MatrixKernel kernel = kernelFor(volume, Math.min(left.numRows, right.numCols));
        Work.spend(2 * volume / kernel.speed());
        kernel.multiplyComplex(left, right, product);
    }

    /** The matrix times a column. */
    public static double[] multiply(DMatrixRMaj matrix, double[] column) {
        return multiply(matrix, DMatrixRMaj.wrap(column.length, 1, column)).data;
    }

    /** A row times the matrix. */
    public static double[] multiply(double[] row, DMatrixRMaj matrix) {
        return multiply(DMatrixRMaj.wrap(1, row.length, row), matrix).data;
    }

    /** A copy of the block with the given corner and shape, which may be empty. */
    public static DMatrixRMaj block(DMatrixRMaj matrix, int firstRow, int firstColumn, int rows, int columns) {
        DMatrixRMaj block = new DMatrixRMaj(rows, columns);
        for (int row = 0; row < rows; row++) {
            System.arraycopy(
                    matrix.data, (firstRow + row) * matrix.numCols + firstColumn, block.data, row * columns, columns);
        }
        return block;
    }

    /** Overwrites part of {@code target} with a block, which may be empty. */
    public static void insert(DMatrixRMaj block, DMatrixRMaj target, int firstRow, int firstColumn) {
        int columns = block.numCols;
        for (int row = 0; row < block.numRows; row++) {
            System.arraycopy(
                    block.data, row * columns, target.data, (firstRow + row) * target.numCols + firstColumn, columns);
        }
    }

    /** Each row's sum over the columns from {@code first} up to, but not including, {@code end}. */
    public static double[] rowSums(DMatrixRMaj matrix, int first, int end) {
        double[] sums = new double[matrix.numRows];
        for (int row = 0; row < sums.length; row++) {
            sums[row] = Vectors.sum(matrix.data, row * matrix.numCols + first, row * matrix.numCols + end);
        }
        return sums;
    }

    public static double[] rowSums(DMatrixRMaj matrix) {
        return rowSums(matrix, 0, matrix.numCols);
    }

    public static double[] row(DMatrixRMaj matrix, int row) {
        return Arrays.copyOfRange(matrix.data, row * matrix.numCols, (row + 1) * matrix.numCols);
    }

    /** Scales each row of a matrix of probabilities, in place, to add up to 1. */
    public static void normalizeRows(DMatrixRMaj matrix) {
        double[] data = matrix.data;
        for (int first = 0; first < matrix.getNumElements(); first += matrix.numCols) {
            int end = first + matrix.numCols;
            double sum = Vectors.sum(data, first, end);
            for (int at = first; at < end; at++) {
                data[at] /= sum;
            }
        }
    }

    public static long bytes(DMatrixRMaj matrix) {
        return 48 + (long) Double.BYTES * matrix.getNumElements();
    }

    static void solve(Triangle triangle, DMatrixRMaj factors, DMatrixRMaj values) {
        double volume = (double) factors.numRows * values.getNumElements();
        if (volume > 0) {
            MatrixKernel kernel = kernelFor(volume, Math.min(values.numRows, values.numCols));
            Work.spend(volume / kernel.speed());
            kernel.solve(triangle, factors, values);
        }
    }

    private static MatrixKernel kernelFor(double volume, int thinnestSide) {
        return volume < SMALLEST_NATIVE_VOLUME || thinnestSide < THINNEST_NATIVE_SIDE ? SMALL : MatrixKernel.current();
    }
}
