package org.fluidq.solver.level;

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
import org.fluidq.solver.level.SlabIntegrals.Edge;
import org.fluidq.walk.Junction;
import org.fluidq.walk.LevelWalk;
import org.fluidq.walk.Slab;

/**
 * A finite buffer at any load, as one slab built by doubling a thin one.
 *
 * <p>The whole slab gives the loss and the masses at both ends. The junctions on the way are kept for {@link Bisection},
 * which finds any level in between with products of vectors alone.
 */
public final class FiniteBuffer implements LevelDistribution {

    /** A slab that changes by less than this share when doubled will not change again. */
    private static final double STEADY = 0x1p-48;

    private final LevelWalk walk;
    private final double size;
    private final int doublings;
    private final List<DMatrixRMaj> junctions = new ArrayList<>();
    private final Bisection bisection;
    private final ErrorModel errors;
    private final Averages averages;

    private Slab slab;
    private double crossings = 1;
    private long bytes;

    public FiniteBuffer(LevelWalk walk, double size) {
        this.walk = walk;
        this.size = size;
        this.doublings = doublings(walk.fastestRate(walk.size()), size);
        this.slab = Slab.cell(walk, Math.scalb(size, -doublings));
        doubleUp(junctions(walk.fastestRate(walk.size()), size));
        this.bisection = new Bisection(walk, size, slab, junctions);

        // The variance keeps its digits when it is taken from the end that the level stays near.
        SlabIntegrals level = integrals(Edge.TOP, 3);
        SlabIntegrals nearer = level.mean() <= size / 2 ? level : integrals(Edge.BOTTOM, 3);
        this.errors = ErrorModel.finite(walk, slab, doublings, crossings, nearer.mean());
        Estimate mean = level.moments(errors).get(0);
        List<Estimate> moments = nearer.moments(errors);
        this.averages = averages(
                new Estimate(Math.min(size, mean.value()), mean.error()),
                Averages.variance(moments.get(0), moments.get(1)));
    }

    /** The steps from a cell to the whole buffer, for a walk whose fastest rate is given. */
    public static int doublings(double fastestRate, double size) {
        return Math.max(Slab.LEAST_DOUBLINGS, junctions(fastestRate, size));
    }

    /** How many of those keep their junctions. */
    public static int junctions(double fastestRate, double size) {
        return Math.max(1, Math.getExponent(fastestRate * size / Slab.WIDEST_CELL) + 1);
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

    @Override
    public List<Tails> at(double[] levels, List<Integer> states) {
        return DenseTails.at(levels, states, this::rises, walk.weights(), walk::weights, errors);
    }

    @Override
    public Averages averages() {
        return averages;
    }

    @Override
    public List<Estimate> moments(int highest) {
        return integrals(Edge.TOP, highest + 1).moments(errors);
    }

    public long bytes() {
        return bytes + (long) Double.BYTES * walk.size() * walk.size();
    }

    private SlabIntegrals integrals(Edge edge, int highest) {
        return new SlabIntegrals(walk, size, junctions, edge, highest);
    }

    private void doubleUp(int kept) {
        Junction junction = new Junction(slab);
        boolean steady = false;
        for (int left = doublings; left > 0; left--) {
            if (left <= kept) {
                junctions.add(
                        steady && !junctions.isEmpty() ? junctions.get(junctions.size() - 1) : transposed(junction));
            }
            if (!steady) {
                Slab doubled = junction.doubled().balanced(walk);
                crossings = Math.max(crossings, junction.crossings(walk.fillingFlux()));
                steady = isSame(slab.rising(), doubled.rising()) && isSame(slab.falling(), doubled.falling());
                slab = doubled;
                junction = steady || left == 1 ? junction : new Junction(slab);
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
                errors.ofRate(passedStraight + passedFromBuffer, chain.peakInput()),
                errors.of(Vectors.dot(slab.rising().throughProbabilities(), weights)),
                errors.of(slab.risingFlux(walk) / chain.mean(Phase::inputRate)));
    }
}
