package org.fluidq.numerics.matrix;

import org.ejml.data.DMatrixRMaj;

/** Multiplies complex matrices: small or thin ones directly, and the rest on the kernel. */
final class ComplexProduct {

    private static final double SMALLEST_KERNEL_VOLUME = 1024;
    private static final int THINNEST_KERNEL_SIDE = 4;

    private ComplexProduct() {}

    static ComplexMatrix of(ComplexMatrix left, ComplexMatrix right) {
        if (left.columns() != right.rows()) {
            throw new IllegalArgumentException("The shapes of a product do not match");
        }
        ComplexMatrix product = new ComplexMatrix(left.rows(), right.columns());
        double volume = (double) left.rows() * left.columns() * right.columns();
        int thinnest = Math.min(left.rows(), Math.min(left.columns(), right.columns()));
        if (volume >= SMALLEST_KERNEL_VOLUME && thinnest >= THINNEST_KERNEL_SIDE) {
            Matrices.multiplyComplex(sideBySide(left), sideBySide(right), sideBySide(product));
        } else if (right.columns() == 1) {
            byPairsOfRows(left, right.parts, product.parts);
        } else if (right.columns() < left.columns()) {
            byInnerProducts(left, right, product);
        } else {
            byRows(left, right, product);
        }
        return product;
    }

    /** A view in which each entry a + bi is the pair [a b]. */
    private static DMatrixRMaj sideBySide(ComplexMatrix matrix) {
        return DMatrixRMaj.wrap(matrix.rows(), 2 * matrix.columns(), matrix.parts);
    }

    private static void byRows(ComplexMatrix left, ComplexMatrix right, ComplexMatrix product) {
        for (int row = 0; row < left.rows(); row++) {
            for (int inner = 0; inner < left.columns(); inner++) {
                int at = left.index(row, inner);
                product.addToRow(row, left.parts[at], left.parts[at + 1], right, inner);
            }
        }
    }

    /** Two rows share each entry of the column, and their sums do not wait for each other. An odd last row is both. */
    private static void byPairsOfRows(ComplexMatrix left, double[] column, double[] product) {
        double[] parts = left.parts;
        for (int row = 0; row < left.rows(); row += 2) {
            int next = Math.min(row + 1, left.rows() - 1);
            int first = left.index(row, 0);
            int second = left.index(next, 0);
            double firstReal = 0;
            double firstImaginary = 0;
            double secondReal = 0;
            double secondImaginary = 0;
            for (int at = 0; at < column.length; at += 2) {
                double real = column[at];
                double imaginary = column[at + 1];
                firstReal += parts[first + at] * real - parts[first + at + 1] * imaginary;
                firstImaginary += parts[first + at] * imaginary + parts[first + at + 1] * real;
                secondReal += parts[second + at] * real - parts[second + at + 1] * imaginary;
                secondImaginary += parts[second + at] * imaginary + parts[second + at + 1] * real;
            }
            product[2 * row] = firstReal;
            product[2 * row + 1] = firstImaginary;
            product[2 * next] = secondReal;
            product[2 * next + 1] = secondImaginary;
        }
    }

    private static void byInnerProducts(ComplexMatrix left, ComplexMatrix right, ComplexMatrix product) {
        int stride = 2 * right.columns();
        for (int row = 0; row < left.rows(); row++) {
            int end = left.index(row + 1, 0);
            for (int column = 0; column < right.columns(); column++) {
                double real = 0;
                double imaginary = 0;
                for (int at = left.index(row, 0), other = 2 * column; at < end; at += 2, other += stride) {
                    real += left.parts[at] * right.parts[other] - left.parts[at + 1] * right.parts[other + 1];
                    imaginary += left.parts[at] * right.parts[other + 1] + left.parts[at + 1] * right.parts[other];
                }
                product.parts[product.index(row, column)] = real;
                product.parts[product.index(row, column) + 1] = imaginary;
            }
        }
    }
}
