package org.fluidq.walk;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.fluidq.numerics.Vectors;
import org.fluidq.numerics.matrix.GthFactors;
import org.fluidq.numerics.matrix.Matrices;
import org.fluidq.walk.Slab.Entry;

/**
 * Two copies of a slab, one on the other: one step of doubling.
 *
 * <p>A walk at the level where they meet bounces between them, G H at a time, until it passes through one. Summing the
 * bounces takes (I - GH)^-1, or (I - HG)^-1 if that is smaller. Its row sums are the chances of passing through, so it
 * is factored without a subtraction.
 */
public final class Junction {

    private final Slab slab;
    private final boolean solvedRising;
    private final GthFactors bounces;
    private final DMatrixRMaj rising;
    private final DMatrixRMaj falling;

    public Junction(Slab slab) {
        this.slab = slab;
        this.solvedRising = slab.rising().size() <= slab.falling().size();
        Entry smaller = smaller();
        Entry larger = larger();

        DMatrixRMaj fromSmaller = smaller.widenedThrough();
        Matrices.insert(Matrices.multiply(smaller.back(), larger.through()), fromSmaller, 0, larger.first());
        this.bounces = GthFactors.of(Matrices.multiply(smaller.back(), larger.back()), Matrices.rowSums(fromSmaller));
        bounces.solveInPlace(fromSmaller);

        DMatrixRMaj fromLarger = larger.widenedThrough();
        Matrices.multiplyAdd(1, larger.back(), fromSmaller, fromLarger);
        this.rising = solvedRising ? fromSmaller : fromLarger;
        this.falling = solvedRising ? fromLarger : fromSmaller;
    }

    /** From the meeting level in a filling phase, the law of the phase in which the walk leaves both slabs: [X Y]. */
    public DMatrixRMaj rising() {
        return rising;
    }

    /** The same from a draining phase. */
    public DMatrixRMaj falling() {
        return falling;
    }

    /** The side of the slab with fewer phases. */
    public Entry smaller() {
        return solvedRising ? slab.rising() : slab.falling();
    }

    public Entry larger() {
        return solvedRising ? slab.falling() : slab.rising();
    }

    /** The crossings of the meeting level in each phase of the smaller side, from each of them. */
    public DMatrixRMaj bounces() {
        DMatrixRMaj sums = CommonOps_DDRM.identity(smaller().size());
        bounces.solveInPlace(sums);
        return sums;
    }

    /** The two slabs as one. */
    public Slab doubled() {
        return new Slab(acrossBoth(slab.rising(), rising), acrossBoth(slab.falling(), falling));
    }

    /**
     * How often, on average, a walk that rises through both slabs crosses the meeting level upward. It is the distance
     * travelled per unit gained, and so the factor by which a relative error in the rates grows in a tail's exponent.
     *
     * @param entering weights on the phases in which the walk enters
     */
    public double crossings(double[] entering) {
        double[] arriving = scaled(Matrices.multiply(entering, slab.rising().through()));
        double[] leaving = scaled(Matrices.rowSums(rising, 0, rising.numRows));
        double passing = Vectors.dot(arriving, leaving);
        return passing > Double.MIN_NORMAL ? Vectors.dot(arriving, overAllBounces(leaving)) / passing : 1;
    }

    /** (I - GH)^-1 times a column, which is also I + G (I - HG)^-1 H times it. */
    private double[] overAllBounces(double[] column) {
        if (solvedRising) {
            return bounces.solve(column);
        }
        double[] sum = Matrices.multiply(
                slab.rising().back(),
                bounces.solve(Matrices.multiply(slab.falling().back(), column)));
        Vectors.addTo(sum, 1, column);
        return sum;
    }

    private static Entry acrossBoth(Entry entry, DMatrixRMaj fromMeetingLevel) {
        DMatrixRMaj rows = entry.widenedBack();
        Matrices.multiplyAdd(1, entry.through(), fromMeetingLevel, rows);
        return Entry.of(rows, entry.first());
    }

    private static double[] scaled(double[] values) {
        double largest = Math.max(Vectors.max(values), Double.MIN_NORMAL);
        return Vectors.map(values, value -> value / largest);
    }
}
