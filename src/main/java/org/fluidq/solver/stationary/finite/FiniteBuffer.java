package org.fluidq.solver.stationary.finite;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.fluidq.chain.Chain;
import org.fluidq.chain.Phase;
import org.fluidq.numerics.Vectors;
import org.fluidq.numerics.Work;
import org.fluidq.numerics.matrix.Matrices;
import org.fluidq.solver.Estimate;
import org.fluidq.solver.stationary.finite.SlabIntegrals.Moments;
import org.fluidq.solver.stationary.law.ErrorModel;
import org.fluidq.solver.stationary.law.LevelLaw.Averages;
import org.fluidq.walk.Junction;
import org.fluidq.walk.LevelWalk;
import org.fluidq.walk.Slab;

/**
 * A finite buffer at any load, as one slab built by doubling a very thin one.
 *
 * <p>The whole slab gives the loss and the masses at both ends. The junctions on the way are kept for {@link Bisection},
 * which finds any level in between with products of vectors alone.
 */
public final class FiniteBuffer {

    /** The first slab is 2^-24 of the shortest mean distance between changes of phase, so that it is exact to 1e-15. */
    private static final int THIN_EXPONENT = 24;

    /** A slab that changes by less than this share when doubled will not change again. */
    private static final double STEADY = 0x1p-48;

    private final LevelWalk walk;
    private final int doublings;
    private final List<DMatrixRMaj> junctions = new ArrayList<>();
    private final Bisection bisection;
    private final ErrorModel errors;
    private final Averages averages;

    private Slab slab;
    private SlabIntegrals integrals;
    private double crossings = 1;
    private long bytes;

    public FiniteBuffer(LevelWalk walk, double size) {
        this.walk = walk;
        this.doublings = doublings(walk, size);
        double thinnest = Math.scalb(size, -doublings);
        this.slab = Slab.thin(walk, thinnest);
        this.integrals = SlabIntegrals.ofThin(slab, thinnest, walk.weights());
        doubleUpTo(size);

        this.bisection = new Bisection(walk, size, slab, junctions);
        Moments level = integrals.ofLevel(walk.filling());
        Moments room = integrals.ofRoom(walk.filling());
        Moments nearer = level.mean() <= room.mean() ? level : room;
        this.errors = ErrorModel.finite(walk, slab, doublings, crossings, nearer.mean());
        this.averages = averages(
                errors.ofMoment(Math.min(size, level.mean()), 1, size),
                errors.ofVariance(nearer.variance(), nearer.mean(), size));
    }

    LevelWalk walk() {
        return walk;
    }

    public int doublings() {
        return doublings;
    }

    /** A row h(x) for each level x, up to and including the buffer's size. */
    public DMatrixRMaj rises(double[] levels) {
        return bisection.rises(levels);
    }

    /** A row 1 - h(x) for each, with digits of its own. */
    public DMatrixRMaj falls(double[] levels) {
        return bisection.falls(levels);
    }

    public ErrorModel errors() {
        return errors;
    }

    public Averages averages() {
        return averages;
    }

    public long bytes() {
        return bytes + (long) Double.BYTES * walk.size() * walk.size();
    }

    private static int doublings(LevelWalk walk, double size) {
        return THIN_EXPONENT + Math.max(0, Math.getExponent(walk.fastestRate(walk.size()) * size) + 1);
    }

    private void doubleUpTo(double size) {
        double widestCell = Bisection.widestCell(walk);
        Junction junction = new Junction(slab);
        boolean steady = false;
        while (integrals.thickness() < size) {
            integrals = integrals.doubled(junction);
            if (integrals.thickness() > widestCell) {
                junctions.add(
                        steady && !junctions.isEmpty() ? junctions.get(junctions.size() - 1) : transposed(junction));
            }
            if (!steady) {
                Slab doubled = junction.doubled().balanced(walk);
                crossings = Math.max(crossings, junction.crossings(walk.fillingFlux()));
                steady = isSame(slab.rising(), doubled.rising()) && isSame(slab.falling(), doubled.falling());
                slab = doubled;
                junction = steady || integrals.thickness() >= size ? junction : new Junction(slab);
            }
        }
    }

    private DMatrixRMaj transposed(Junction junction) {
        DMatrixRMaj both = new DMatrixRMaj(walk.size(), walk.size());
        Work.reserve((double) Matrices.bytes(both));
        bytes += Matrices.bytes(both);
        Matrices.insert(junction.rising(), both, 0, 0);
        Matrices.insert(junction.falling(), both, walk.filling(), 0);
        CommonOps_DDRM.transpose(both);
        return both;
    }

    private static boolean isSame(Slab.Entry before, Slab.Entry after) {
        return isSame(before.through().data, after.through().data) && isSame(before.back().data, after.back().data);
    }

    private static boolean isSame(double[] before, double[] after) {
        for (int at = 0; at < before.length; at++) {
            if (Math.abs(after[at] - before[at]) > STEADY * before[at] + Double.MIN_NORMAL) {
                return false;
            }
        }
        return true;
    }

    private Averages averages(Estimate mean, Estimate variance) {
        Chain chain = walk.chain();
        double[] weights = walk.weights();
        double[] drainingWeights = Arrays.copyOfRange(weights, walk.filling(), walk.size());
        double passedStraight = chain.mean(phase -> Math.min(phase.inputRate(), phase.outputRate()));
        double passedFromBuffer =
                Vectors.dot(walk.drainingFlux(), slab.falling().backProbabilities());
        return new Averages(
                Vectors.dot(slab.falling().throughProbabilities(), drainingWeights),
                mean,
                variance,
                new Estimate(passedStraight + passedFromBuffer, 0),
                errors.of(Vectors.dot(slab.rising().throughProbabilities(), weights)),
                errors.of(slab.risingFlux(walk) / chain.mean(Phase::inputRate)));
    }
}
