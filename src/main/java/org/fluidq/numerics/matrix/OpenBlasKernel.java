package org.fluidq.numerics.matrix;

import static org.bytedeco.openblas.global.openblas_nolapack.CblasLeft;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasLower;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasNoTrans;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasNonUnit;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasRight;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasRowMajor;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasUnit;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasUpper;

import java.util.Queue;
import java.util.concurrent.ArrayBlockingQueue;
import org.bytedeco.javacpp.DoublePointer;
import org.bytedeco.javacpp.Loader;
import org.bytedeco.javacpp.Pointer;
import org.bytedeco.openblas.global.openblas_nolapack;
import org.ejml.data.DMatrixRMaj;
import org.fluidq.numerics.Parallel;
import org.fluidq.numerics.matrix.MatrixKernel.Triangle;

/**
 * The kernel on OpenBLAS. A large call is cut into strips for the cores that are free. Operands are copied to native
 * memory, where it runs six times faster.
 */
final class OpenBlasKernel extends MatrixKernel {

    /** Workspaces of this many numbers are kept for reuse, since fresh pages cost as much as a small product. */
    private static final long POOLED_SIZE = 1 << 20;

    /** A call with fewer multiplications, or thinner strips, is done before another thread could start. */
    private static final double LEAST_SHARED = 6e6;

    private static final int NARROWEST = 48;

    /** From so many rows or columns on, a result has four strips and not two. */
    private static final int WIDE = 1024;

    private final Queue<Pointer> pool =
            new ArrayBlockingQueue<>(Runtime.getRuntime().availableProcessors() + 1);

    private final DoublePointer complexOne;
    private final DoublePointer complexZero;

    OpenBlasKernel() {
        Loader.load(openblas_nolapack.class);
        openblas_nolapack.blas_set_num_threads(1);
        complexOne = new DoublePointer(1.0, 0.0);
        complexZero = new DoublePointer(0.0, 0.0);
    }

    @Override
    public String description() {
        return "OpenBLAS on " + Loader.getPlatform();
    }

    @Override
    double speed() {
        return 10;
    }

    @Override
    void multiplyAdd(double factor, DMatrixRMaj left, DMatrixRMaj right, DMatrixRMaj sum) {
        try (Workspace workspace = new Workspace(left, right, sum)) {
            DoublePointer result = workspace.copyOf(sum);
            DoublePointer rows = workspace.copyOf(left);
            DoublePointer columns = workspace.copyOf(right);
            inStrips(
                    left.numRows,
                    right.getNumElements(),
                    (first, count) -> openblas_nolapack.cblas_dgemm(
                            CblasRowMajor,
                            CblasNoTrans,
                            CblasNoTrans,
                            count,
                            right.numCols,
                            left.numCols,
                            factor,
                            rows.getPointer((long) first * left.numCols),
                            left.numCols,
                            columns,
                            right.numCols,
                            1,
                            result.getPointer((long) first * sum.numCols),
                            sum.numCols));
            result.get(sum.data, 0, sum.getNumElements());
        }
    }

    @Override
    void multiplyComplex(DMatrixRMaj left, DMatrixRMaj right, DMatrixRMaj product) {
        try (Workspace workspace = new Workspace(left, right, product)) {
            DoublePointer result = workspace.roomFor(product);
            DoublePointer rows = workspace.copyOf(left);
            DoublePointer columns = workspace.copyOf(right);
            int width = right.numCols / 2;
            inStrips(
                    left.numRows,
                    2 * right.getNumElements(),
                    (first, count) -> openblas_nolapack.cblas_zgemm(
                            CblasRowMajor,
                            CblasNoTrans,
                            CblasNoTrans,
                            count,
                            width,
                            right.numRows,
                            complexOne,
                            rows.getPointer((long) first * left.numCols),
                            right.numRows,
                            columns,
                            width,
                            complexZero,
                            result.getPointer((long) first * product.numCols),
                            width));
            result.get(product.data, 0, product.getNumElements());
        }
    }

    @Override
    void solve(Triangle triangle, DMatrixRMaj factors, DMatrixRMaj values) {
        boolean lower = triangle == Triangle.UNIT_LOWER_FROM_LEFT;
        boolean byRows = triangle == Triangle.UPPER_FROM_RIGHT;
        try (Workspace workspace = new Workspace(factors, values)) {
            DoublePointer result = workspace.copyOf(values);
            DoublePointer divisor = workspace.copyOf(factors);
            inStrips(
                    byRows ? values.numRows : values.numCols,
                    factors.getNumElements(),
                    (first, count) -> openblas_nolapack.cblas_dtrsm(
                            CblasRowMajor,
                            byRows ? CblasRight : CblasLeft,
                            lower ? CblasLower : CblasUpper,
                            CblasNoTrans,
                            lower ? CblasUnit : CblasNonUnit,
                            byRows ? count : values.numRows,
                            byRows ? values.numCols : count,
                            1,
                            divisor,
                            factors.numCols,
                            result.getPointer(byRows ? (long) first * values.numCols : first),
                            values.numCols));
            result.get(values.data, 0, values.getNumElements());
        }
    }

    /** Some rows or columns of a result, which do not depend on the others. */
    @FunctionalInterface
    private interface Strip {
        void compute(int first, int count);
    }

    /** The strips follow from the sizes alone, so no digit depends on how many cores were free. */
    private static void inStrips(int lines, int workPerLine, Strip strip) {
        int strips = (double) lines * workPerLine < LEAST_SHARED || lines < 2 * NARROWEST ? 1 : lines < WIDE ? 2 : 4;
        if (strips == 1) {
            strip.compute(0, lines);
            return;
        }
        int width = (lines + strips - 1) / strips;
        Parallel.map(strips, strips, at -> {
            strip.compute(at * width, Math.min(width, lines - at * width));
            return at;
        });
    }

    /** Native memory for the operands of one call. It is freed on closing, and never left to the garbage collector. */
    private final class Workspace implements AutoCloseable {

        private final boolean pooled;
        private final Pointer memory;
        private long used;

        Workspace(DMatrixRMaj... operands) {
            long size = 0;
            for (DMatrixRMaj operand : operands) {
                size += operand.getNumElements();
            }
            pooled = size <= POOLED_SIZE;
            Pointer reused = pooled ? pool.poll() : null;
            memory = reused != null ? reused : Pointer.malloc(Double.BYTES * Math.max(size, POOLED_SIZE));
            if (Pointer.isNull(memory)) {
                throw new OutOfMemoryError("No native memory for " + size + " numbers");
            }
        }

        DoublePointer copyOf(DMatrixRMaj matrix) {
            return roomFor(matrix).put(matrix.data, 0, matrix.getNumElements());
        }

        DoublePointer roomFor(DMatrixRMaj matrix) {
            // The address moves and not the position, which the complex routines would count in bytes.
            DoublePointer room = new DoublePointer(memory).getPointer(used);
            used += matrix.getNumElements();
            return room;
        }

        @Override
        public void close() {
            if (!pooled || !pool.offer(memory)) {
                Pointer.free(memory);
            }
        }
    }
}
