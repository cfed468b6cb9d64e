package org.fluidq.numerics.matrix;

import java.lang.System.Logger.Level;
import java.util.function.Supplier;
import org.ejml.data.DMatrixRMaj;

/** The dense operations on which all cubic work runs. Callers use them through {@link Matrices}. */
public abstract sealed class MatrixKernel permits EjmlKernel, OpenBlasKernel {

    /** Which triangle of a square matrix to divide by, and from which side. */
    enum Triangle {
        /** L^-1 B, where L has ones on its diagonal. */
        UNIT_LOWER_FROM_LEFT,
        /** U^-1 B. */
        UPPER_FROM_LEFT,
        /** B U^-1. */
        UPPER_FROM_RIGHT
    }

    private static final class Loaded {
        private static final MatrixKernel KERNEL = nativeOrJava(OpenBlasKernel::new);
    }

    MatrixKernel() {}

    /** The kernel for large matrices: OpenBLAS if its native library loads, else EJML. */
    public static MatrixKernel current() {
        return Loaded.KERNEL;
    }

    static MatrixKernel nativeOrJava(Supplier<MatrixKernel> load) {
        System.Logger log = System.getLogger(MatrixKernel.class.getName());
        try {
            MatrixKernel kernel = load.get();
            log.log(Level.INFO, "Matrix kernel: " + kernel.description());
            return kernel;
        } catch (LinkageError | RuntimeException failure) {
            log.log(Level.WARNING, "OpenBLAS did not load, so EJML takes over and large models are slower: " + failure);
            return new EjmlKernel();
        }
    }

    public abstract String description();

    /** How many operations this kernel does in the time that a plain loop does one, cautiously. */
    abstract double speed();

    /** Adds {@code factor * left * right} to {@code sum}. */
    abstract void multiplyAdd(double factor, DMatrixRMaj left, DMatrixRMaj right, DMatrixRMaj sum);

    /** See {@link Matrices#multiplyComplex}. */
    abstract void multiplyComplex(DMatrixRMaj left, DMatrixRMaj right, DMatrixRMaj product);

    /** Divides {@code values}, in place, by a triangle of {@code factors}. */
    abstract void solve(Triangle triangle, DMatrixRMaj factors, DMatrixRMaj values);
}
