package org.fluidq.numerics.invtmp;

import java.util.List;
import java.util.function.DoublePredicate;
import org.apache.commons.numbers.complex.Complex;
import org.fluidq.numerics.matrix.ComplexMatrix;
import org.fluidq.numerics.matrix.Divergence;

/** The Laplace transforms of some curves that a Markov chain drives. No curve is ever negative. */
public interface Transform {

    /**
     * A jump of a curve.
     *
     * @param heights for each part
     * @param taken whether the curve has made the jump by a time, which decides a time that lies on it
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Step(double time, double[] heights, DoublePredicate taken) {}

    /**
     * A row for each of some curves, and a column for each of their {@link #parts()}. Several threads call it at once.
     *
     * @param curves in rising order
     * @throws Divergence for a real s below 0 at which the transforms do not exist or cannot be computed
     */
    ComplexMatrix at(Complex s, int[] curves);

    /** The phases of the chain, which limit how regular any duration in it can be. */
    int phases();

    /** The largest rate at which a phase is left, per unit of the curves' time, or anything larger. */
    default double fastestRate() {
        return Double.POSITIVE_INFINITY;
    }

    /** How many roundings the relative error of a sample may come to. */
    default double conditioning() {
        return 1;
    }

    /** The first part of a curve is its whole value. Any others are shares of it, and have its error. */
    default int parts() {
        return 1;
    }

    /** The jumps of a curve after time 0. They are taken out of the transform, and added back exactly. */
    default List<Step> steps(int curve) {
        return List.of();
    }

    /** The order of the dense matrices behind a sample, which sets its cost. */
    default int order() {
        return phases();
    }

    /** About how many nanoseconds of one core a sample of a few curves takes. */
    static double sampleCost(int order) {
        return 40_000 + (double) order * order * (900 + 4.0 * order);
    }

    /** About how much memory a thread needs for a sample. */
    static double workingBytes(int order) {
        return 40 * 16.0 * order * order;
    }
}
