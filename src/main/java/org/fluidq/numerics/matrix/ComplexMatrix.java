package org.fluidq.numerics.matrix;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.apache.commons.numbers.complex.Complex;
import org.ejml.data.DMatrixRMaj;
import org.fluidq.numerics.SparseMatrix;

/** A dense complex matrix, which may be empty. No public method changes one. Rows and columns are matrices too. */
public final class ComplexMatrix {

    private final int rows;
    private final int columns;

    /** Row by row, each real part followed by its imaginary part. */
    final double[] parts;

    /** Gives one entry. */
    @FunctionalInterface
    public interface Entries {
        Complex at(int row, int column);
    }

    ComplexMatrix(int rows, int columns) {
        this.rows = rows;
        this.columns = columns;
        this.parts = new double[2 * rows * columns];
    }

    public static ComplexMatrix zero(int rows, int columns) {
        return new ComplexMatrix(rows, columns);
    }

    public static ComplexMatrix of(int rows, int columns, Entries entries) {
        ComplexMatrix matrix = new ComplexMatrix(rows, columns);
        for (int row = 0; row < rows; row++) {
            for (int column = 0; column < columns; column++) {
                matrix.set(row, column, entries.at(row, column));
            }
        }
        return matrix;
    }

    public static ComplexMatrix of(SparseMatrix real) {
        ComplexMatrix matrix = new ComplexMatrix(real.rows(), real.columns());
        real.forEach((row, column, value) -> matrix.parts[matrix.index(row, column)] = value);
        return matrix;
    }

    /** The rows and columns with the given indices, in the given order. No column may come twice. */
    public static ComplexMatrix of(SparseMatrix real, int[] keptRows, int[] keptColumns) {
        ComplexMatrix matrix = new ComplexMatrix(keptRows.length, keptColumns.length);
        int[] places = new int[real.columns()];
        Arrays.fill(places, -1);
        for (int column = 0; column < keptColumns.length; column++) {
            places[keptColumns[column]] = 2 * column;
        }
        for (int row = 0; row < keptRows.length; row++) {
            int start = matrix.index(row, 0);
            real.forEachInRow(keptRows[row], (from, to, value) -> {
                if (places[to] >= 0) {
                    matrix.parts[start + places[to]] = value;
                }
            });
        }
        return matrix;
    }

    public static ComplexMatrix row(double... real) {
        return of(1, real.length, (row, column) -> Complex.ofCartesian(real[column], 0));
    }

    public static ComplexMatrix column(double... real) {
        return column(real.length, row -> Complex.ofCartesian(real[row], 0));
    }

    public static ComplexMatrix column(int rows, IntFunction<Complex> entries) {
        return of(rows, 1, (row, column) -> entries.apply(row));
    }

    public int rows() {
        return rows;
    }

    public int columns() {
        return columns;
    }

    public Complex get(int row, int column) {
        return Complex.ofCartesian(parts[index(row, column)], parts[index(row, column) + 1]);
    }

    public DMatrixRMaj realPart() {
        DMatrixRMaj real = new DMatrixRMaj(rows, columns);
        for (int at = 0; at < rows * columns; at++) {
            real.data[at] = parts[2 * at];
        }
        return real;
    }

    public ComplexMatrix times(ComplexMatrix right) {
        return ComplexProduct.of(this, right);
    }

    public ComplexMatrix times(double factor) {
        ComplexMatrix product = new ComplexMatrix(rows, columns);
        for (int at = 0; at < parts.length; at++) {
            product.parts[at] = factor * parts[at];
        }
        return product;
    }

    public ComplexMatrix times(Complex factor) {
        ComplexMatrix product = copy();
        for (int row = 0; row < rows; row++) {
            product.scaleRow(row, factor.real(), factor.imag());
        }
        return product;
    }

    public ComplexMatrix plus(ComplexMatrix other) {
        return plus(1, other);
    }

    /** This matrix and the product of two others. */
    public ComplexMatrix plusProduct(ComplexMatrix left, ComplexMatrix right) {

        ComplexMatrix sum = left.times(right);
        return add(1, sum, sum);
    }

    public ComplexMatrix minus(ComplexMatrix other) {
        return plus(-1, other);
    }

    /** This matrix and a multiple of another. */
    public ComplexMatrix plus(double multiple, ComplexMatrix other) {
        return add(multiple, other, new ComplexMatrix(rows, columns));
    }

    private ComplexMatrix add(double multiple, ComplexMatrix other, ComplexMatrix sum) {
        if (rows != other.rows || columns != other.columns) {
            throw new IllegalArgumentException("The shapes of a sum do not match");
        }
        for (int at = 0; at < parts.length; at++) {
            sum.parts[at] = parts[at] + multiple * other.parts[at];
        }
        return sum;
    }

    /** This square matrix and a multiple of the identity. */
    public ComplexMatrix plusIdentity(double multiple) {
        ComplexMatrix sum = copy();
        for (int row = 0; row < rows; row++) {
            sum.parts[index(row, row)] += multiple;
        }
        return sum;
    }

    /** This matrix with each row divided by its own number. */
    public ComplexMatrix divideRows(double[] divisors) {
        ComplexMatrix divided = copy();
        for (int row = 0; row < rows; row++) {
            divided.scaleRow(row, 1 / divisors[row], 0);
        }
        return divided;
    }

    /** The column of the rows' sums. */
    public ComplexMatrix rowSums() {
        ComplexMatrix sums = new ComplexMatrix(rows, 1);
        for (int row = 0; row < rows; row++) {
            sums.set(row, 0, sumFrom(row, 0));
        }
        return sums;
    }

    /** The largest sum of a row's absolute real and imaginary parts: at most √2 times the infinity norm. */
    public double norm() {
        double largest = 0;
        for (int row = 0; row < rows; row++) {
            double real = 0;
            double imaginary = 0;
            for (int at = index(row, 0), end = index(row + 1, 0); at < end; at += 2) {
                real += Math.abs(parts[at]);
                imaginary += Math.abs(parts[at + 1]);
            }
            largest = Math.max(largest, real + imaginary);
        }
        return largest;
    }

    /** The block with the given corner and shape. */
    public ComplexMatrix block(int firstRow, int firstColumn, int height, int width) {
        ComplexMatrix block = new ComplexMatrix(height, width);
        for (int row = 0; row < height; row++) {
            System.arraycopy(parts, index(firstRow + row, firstColumn), block.parts, block.index(row, 0), 2 * width);
        }
        return block;
    }

    /** The rows with the given indices, in the given order. */
    public ComplexMatrix selectRows(int[] indices) {
        ComplexMatrix selected = new ComplexMatrix(indices.length, columns);
        for (int row = 0; row < indices.length; row++) {
            selected.copyRow(row, this, indices[row]);
        }
        return selected;
    }

    /** The rows and columns with the given indices, in the given order. */
    public ComplexMatrix select(int[] keptRows, int[] keptColumns) {
        return of(keptRows.length, keptColumns.length, (row, column) -> get(keptRows[row], keptColumns[column]));
    }

    public long bytes() {
        return 48 + (long) Double.BYTES * parts.length;
    }

    ComplexMatrix copy() {
        return block(0, 0, rows, columns);
    }

    int index(int row, int column) {
        return 2 * (row * columns + column);
    }

    void set(int row, int column, Complex value) {
        parts[index(row, column)] = value.real();
        parts[index(row, column) + 1] = value.imag();
    }

    /** The sum of a row's entries from a column on. */
    Complex sumFrom(int row, int firstColumn) {
        double real = 0;
        double imaginary = 0;
        for (int at = index(row, firstColumn), end = index(row + 1, 0); at < end; at += 2) {
            real += parts[at];
            imaginary += parts[at + 1];
        }
        return Complex.ofCartesian(real, imaginary);
    }

    void insert(int firstRow, int firstColumn, ComplexMatrix block) {
        for (int row = 0; row < block.rows; row++) {
            System.arraycopy(
                    block.parts, block.index(row, 0), parts, index(firstRow + row, firstColumn), 2 * block.columns);
        }
    }

    void copyRow(int row, ComplexMatrix source, int sourceRow) {
        System.arraycopy(source.parts, source.index(sourceRow, 0), parts, index(row, 0), 2 * columns);
    }

    void scaleRow(int row, double real, double imaginary) {
        for (int at = index(row, 0), end = index(row + 1, 0); at < end; at += 2) {
            double before = parts[at];
            parts[at] = real * before - imaginary * parts[at + 1];
            parts[at + 1] = real * parts[at + 1] + imaginary * before;
        }
    }

    /** Adds a multiple of a source's row of the same length to one of this matrix. */
    void addToRow(int row, double real, double imaginary, ComplexMatrix source, int sourceRow) {
        if (real == 0 && imaginary == 0) {
            return;
        }
        int to = index(row, 0);
        int from = source.index(sourceRow, 0);
        for (int at = 0; at < 2 * columns; at += 2) {
            double sourceReal = source.parts[from + at];
            double sourceImaginary = source.parts[from + at + 1];
            parts[to + at] += real * sourceReal - imaginary * sourceImaginary;
            parts[to + at + 1] += real * sourceImaginary + imaginary * sourceReal;
        }
    }
}
