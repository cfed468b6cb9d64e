package org.fluidq.solver.stationary.thresholds;

import org.ejml.data.DMatrixRMaj;
import org.fluidq.numerics.Work;
import org.fluidq.numerics.matrix.Matrices;
import org.fluidq.walk.Junction;
import org.fluidq.walk.Slab;

/** One doubling of a {@link Band}, kept so that a slab's inflows can be split into those of its two halves. */
final class Rung {

    private final Slab half;
    private final Slab.Entry smaller;
    private final Slab.Entry larger;
    private final DMatrixRMaj bounces;

    Rung(Slab half, Junction junction) {
        this.half = half;
        this.smaller = junction.smaller();
        this.larger = junction.larger();
        this.bounces = junction.bounces();
        Work.reserve((double) bytes());
    }

    /** Turns each row of inflows into those of its slab's lower half, and returns those of the upper one. */
    DMatrixRMaj splitOffUpperHalves(DMatrixRMaj inflows) {
        DMatrixRMaj inSmaller = Matrices.multiply(side(inflows, smaller), smaller.through());
        DMatrixRMaj inLarger = Matrices.multiply(side(inflows, larger), larger.through());
        Matrices.multiplyAdd(1, inLarger, larger.back(), inSmaller);
        inSmaller = Matrices.multiply(inSmaller, bounces);
        Matrices.multiplyAdd(1, inSmaller, smaller.back(), inLarger);

        // These flows through the middle enter the upper half if they rise, and the lower one if they fall.
        DMatrixRMaj upper = new DMatrixRMaj(inflows.numRows, inflows.numCols);
        Matrices.insert(inSmaller, upper, 0, smaller.first());
        Matrices.insert(inLarger, upper, 0, larger.first());
        DMatrixRMaj fromTop = side(inflows, half.falling());
        Matrices.insert(side(upper, half.falling()), inflows, 0, half.falling().first());
        Matrices.insert(fromTop, upper, 0, half.falling().first());
        return upper;
    }

    long bytes() {
        long size = (long) smaller.size() + larger.size();
        return Double.BYTES * size * size + Matrices.bytes(bounces);
    }

    private static DMatrixRMaj side(DMatrixRMaj flows, Slab.Entry entry) {
        return Matrices.block(flows, 0, entry.first(), flows.numRows, entry.size());
    }
}
