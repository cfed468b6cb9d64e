package org.fluidq.numerics.matrix;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.Stream;
import org.apache.commons.numbers.complex.Complex;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.ejml.dense.row.RandomMatrices_DDRM;
import org.fluidq.numerics.matrix.MatrixKernel.Triangle;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** One contract, run on both kernels. */
class MatrixKernelTest {

    /** Enough right-hand sides for a solve to be cut into strips. */
    private static final int MANY = 7001;

    private final Random random = new Random(1);

    static Stream<MatrixKernel> kernels() {
        return Stream.of(new EjmlKernel(), new OpenBlasKernel());
    }

    /** The last three shapes are too large for a pooled workspace, or are cut into two strips and into four. */
    @ParameterizedTest
    @MethodSource("kernels")
    void addsAProduct(MatrixKernel kernel) {
        for (int[] shape :
                new int[][] {{1, 1, 1}, {3, 70, 5}, {65, 33, 47}, {1100, 2, 1000}, {201, 150, 203}, {1027, 70, 90}}) {
            DMatrixRMaj left = matrix(shape[0], shape[1]);
            DMatrixRMaj right = matrix(shape[1], shape[2]);
            DMatrixRMaj sum = matrix(shape[0], shape[2]);
            DMatrixRMaj expected = sum.copy();
            for (int at = 0; at < expected.getNumElements(); at++) {
                for (int k = 0; k < shape[1]; k++) {
                    expected.data[at] -= 2 * left.get(at / shape[2], k) * right.get(k, at % shape[2]);
                }
            }

            kernel.multiplyAdd(-2, left, right, sum);

            assertThat(MatrixFeatures_DDRM.isIdentical(sum, expected, 1e-12)).isTrue();
        }
    }

    @ParameterizedTest
    @MethodSource("kernels")
    void multipliesComplexMatrices(MatrixKernel kernel) {
        for (int[] shape : new int[][] {{1, 1, 1}, {5, 70, 4}, {151, 130, 99}}) {
            DMatrixRMaj left = matrix(shape[0], 2 * shape[1]);
            DMatrixRMaj right = matrix(shape[1], 2 * shape[2]);
            DMatrixRMaj product = new DMatrixRMaj(shape[0], 2 * shape[2]);
            double[] expected = new double[product.getNumElements()];
            for (int at = 0; at < expected.length / 2; at++) {
                Complex sum = Complex.ZERO;
                for (int k = 0; k < shape[1]; k++) {
                    sum = sum.add(entry(left, at / shape[2], k).multiply(entry(right, k, at % shape[2])));
                }
                expected[2 * at] = sum.real();
                expected[2 * at + 1] = sum.imag();
            }

            kernel.multiplyComplex(left, right, product);

            assertThat(product.data).containsExactly(expected, within(1e-12));
        }
    }

    private static Complex entry(DMatrixRMaj pairs, int row, int column) {
        return Complex.ofCartesian(pairs.get(row, 2 * column), pairs.get(row, 2 * column + 1));
    }

    @ParameterizedTest
    @MethodSource("kernels")
    void dividesByEachTriangleAndReadsNoOther(MatrixKernel kernel) {
        DMatrixRMaj factors = matrix(30, 30);
        CommonOps_DDRM.scale(0.1, factors);
        CommonOps_DDRM.addEquals(factors, 2, CommonOps_DDRM.identity(30));
        for (Triangle triangle : Triangle.values()) {
            boolean fromRight = triangle == Triangle.UPPER_FROM_RIGHT;
            DMatrixRMaj solution = fromRight ? matrix(MANY, 30) : matrix(30, MANY);
            DMatrixRMaj divisor = triangleOf(factors, triangle == Triangle.UNIT_LOWER_FROM_LEFT);
            DMatrixRMaj values = fromRight
                    ? CommonOps_DDRM.mult(solution, divisor, null)
                    : CommonOps_DDRM.mult(divisor, solution, null);

            kernel.solve(triangle, factors, values);

            assertThat(MatrixFeatures_DDRM.isIdentical(values, solution, 1e-13))
                    .as(triangle.name())
                    .isTrue();
        }
    }

    @Test
    void ejmlTakesOverWhenTheNativeLibraryDoesNotLoad() {
        MatrixKernel kernel = MatrixKernel.nativeOrJava(() -> {
            throw new UnsatisfiedLinkError("no openblas");
        });

        assertThat(kernel.description()).isEqualTo("EJML");
    }

    private DMatrixRMaj matrix(int rows, int columns) {
        return RandomMatrices_DDRM.rectangle(rows, columns, -1, 1, random);
    }

    private static DMatrixRMaj triangleOf(DMatrixRMaj factors, boolean unitLower) {
        DMatrixRMaj triangle = CommonOps_DDRM.identity(factors.numRows);
        for (int row = 0; row < factors.numRows; row++) {
            for (int column = 0; column < factors.numCols; column++) {
                if (unitLower == column < row) {
                    triangle.set(row, column, factors.get(row, column));
                }
            }
        }
        return triangle;
    }
}
