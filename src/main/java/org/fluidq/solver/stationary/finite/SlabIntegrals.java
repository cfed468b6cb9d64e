package org.fluidq.solver.stationary.finite;

import org.ejml.data.DMatrixRMaj;
import org.fluidq.numerics.matrix.Matrices;
import org.fluidq.walk.Junction;
import org.fluidq.walk.Slab;

/**
 * Integrals of w·h over a slab, from which the level's moments follow.
 *
 * <p>Inside a slab, h is linear in its values where the walk leaves: at the top in filling phases, at the bottom in
 * draining ones. So each integral is a row of coefficients on those values, and doubling carries the rows along.
 *
 * @param rows the integrals of w·h times 1, times the distance from the top, and times the distance from the bottom
 */
record SlabIntegrals(DMatrixRMaj rows, double thickness) {

    private static final int PLAIN = 0;
    private static final int FROM_TOP = 1;
    private static final int FROM_BOTTOM = 2;
    private static final int KINDS = 3;

    /** The mean and variance of a distance. */
    record Moments(double mean, double variance) {}

    /** The trapezoid rule, which is as accurate as a thin slab itself. */
    static SlabIntegrals ofThin(Slab slab, double thickness, double[] weights) {
        DMatrixRMaj row = DMatrixRMaj.wrap(1, weights.length, weights);
        DMatrixRMaj bothEdges = row.copy();
        for (Slab.Entry entry : new Slab.Entry[] {slab.rising(), slab.falling()}) {
            DMatrixRMaj entering = Matrices.block(row, 0, entry.first(), 1, entry.size());
            Matrices.multiplyAdd(1, entering, entry.widenedThrough(), bothEdges);
            Matrices.multiplyAdd(1, entering, entry.widenedBack(), bothEdges);
        }
        double half = thickness / 2;
        DMatrixRMaj factors = DMatrixRMaj.wrap(KINDS, 1, new double[] {half, half * half, half * half});
        return new SlabIntegrals(Matrices.multiply(factors, bothEdges), thickness);
    }

    SlabIntegrals doubled(Junction junction) {
        int filling = junction.rising().numRows;
        int draining = junction.falling().numRows;
        DMatrixRMaj upper = movedAwayFrom(FROM_BOTTOM);
        DMatrixRMaj lower = movedAwayFrom(FROM_TOP);
        DMatrixRMaj both = lower.copy();
        Matrices.insert(Matrices.block(upper, 0, 0, KINDS, filling), both, 0, 0);
        Matrices.multiplyAdd(1, Matrices.block(upper, 0, filling, KINDS, draining), junction.falling(), both);
        Matrices.multiplyAdd(1, Matrices.block(lower, 0, 0, KINDS, filling), junction.rising(), both);
        return new SlabIntegrals(both, 2 * thickness);
    }

    /** Of the level, whose tail is w·h when leaving at the top counts 1. */
    Moments ofLevel(int filling) {
        return moments(Matrices.rowSums(rows, 0, filling), FROM_TOP);
    }

    /** Of the free room, whose tail is w·h when leaving at the bottom counts 1. */
    Moments ofRoom(int filling) {
        return moments(Matrices.rowSums(rows, filling, rows.numCols), FROM_BOTTOM);
    }

    private static Moments moments(double[] integrals, int distance) {
        return new Moments(integrals[PLAIN], 2 * integrals[distance] - integrals[PLAIN] * integrals[PLAIN]);
    }

    /** The rows for a slab that has another between it and one edge. */
    private DMatrixRMaj movedAwayFrom(int edge) {
        DMatrixRMaj moved = rows.copy();
        for (int column = 0; column < rows.numCols; column++) {
            moved.add(edge, column, thickness * rows.get(PLAIN, column));
        }
        return moved;
    }
}
