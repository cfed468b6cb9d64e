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

/** The kernel on OpenBLAS, one thread a call. Operands are copied to native memory, where it runs six times faster. */
final class OpenBlasKernel extends MatrixKernel {

    /** Workspaces of this many numbers are kept for reuse, since fresh pages cost as much as a small product. */
    private static final long POOLED_SIZE = 1 << 20;

    private final Queue<Pointer> pool =
            new ArrayBlockingQueue<>(Runtime.getRuntime().availableProcessors() + 1);

    OpenBlasKernel() {
        Loader.load(openblas_nolapack.class);
        openblas_nolapack.blas_set_num_threads(1);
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
            openblas_nolapack.cblas_dgemm(
                    CblasRowMajor,
                    CblasNoTrans,
                    CblasNoTrans,
                    left.numRows,
                    right.numCols,
                    left.numCols,
                    factor,
                    workspace.copyOf(left),
                    left.numCols,
                    workspace.copyOf(right),
                    right.numCols,
                    1,
                    result,
                    sum.numCols);
            result.get(sum.data, 0, sum.getNumElements());
        }
    }

    @Override
    void solve(Triangle triangle, DMatrixRMaj factors, DMatrixRMaj values) {
        boolean lower = triangle == Triangle.UNIT_LOWER_FROM_LEFT;
        try (Workspace workspace = new Workspace(factors, values)) {
            DoublePointer result = workspace.copyOf(values);
            openblas_nolapack.cblas_dtrsm(
                    CblasRowMajor,
                    triangle == Triangle.UPPER_FROM_RIGHT ? CblasRight : CblasLeft,
                    lower ? CblasLower : CblasUpper,
                    CblasNoTrans,
                    lower ? CblasUnit : CblasNonUnit,
                    values.numRows,
                    values.numCols,
                    1,
                    workspace.copyOf(factors),
                    factors.numCols,
                    result,
                    values.numCols);
            result.get(values.data, 0, values.getNumElements());
        }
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
            DoublePointer copy = new DoublePointer(memory).position(used);
            used += matrix.getNumElements();
            return copy.put(matrix.data, 0, matrix.getNumElements());
        }

        @Override
        public void close() {
            if (!pooled || !pool.offer(memory)) {
                Pointer.free(memory);
            }
        }
    }
}
