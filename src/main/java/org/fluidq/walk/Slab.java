package org.fluidq.walk;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.fluidq.numerics.Vectors;
import org.fluidq.numerics.Work;
import org.fluidq.numerics.matrix.GthFactors;
import org.fluidq.numerics.matrix.Matrices;

/**
 * How the walk leaves a band of levels, for each phase in which it can enter.
 *
 * @param rising entering at the bottom, in a filling phase: E passes through, G comes back
 * @param falling entering at the top, in a draining phase: F passes through, H comes back
 */
public record Slab(Entry rising, Entry falling) {

    /** The copies of a slab's matrix that are alive at once while it is doubled. */
    private static final int WORKING_COPIES = 6;

    /** While more than this share of the flux gets through, the fluxes are no more precise than the slab itself. */
    public static final double BALANCED_BELOW = 0.125;

    /**
     * The ways out for the phases that enter on one side. Each row of the two matrices together adds up to 1.
     *
     * @param first where these phases begin among the walk's
     */
    public record Entry(DMatrixRMaj through, DMatrixRMaj back, int first) {

        /** Splits rows that have a column for each of the walk's phases, after scaling them to add up to 1. */
        static Entry of(DMatrixRMaj rows, int first) {
            Matrices.normalizeRows(rows);
            int own = rows.numRows;
            return new Entry(
                    Matrices.block(rows, 0, first, own, own),
                    Matrices.block(rows, 0, first == 0 ? own : 0, own, rows.numCols - own),
                    first);
        }

        public int size() {
            return through.numRows;
        }

        public double[] throughProbabilities() {
            return Matrices.rowSums(through);
        }

        public double[] backProbabilities() {
            return Matrices.rowSums(back);
        }

        /** Rows with a column for each of the walk's phases, which hold {@code through} alone. */
        public DMatrixRMaj widenedThrough() {
            return widened(through, first);
        }

        /** The same with {@code back} alone. */
        public DMatrixRMaj widenedBack() {
            return widened(back, first == 0 ? size() : 0);
        }

        private Entry scaledThrough(double factor) {
            DMatrixRMaj scaled = through.copy();
            CommonOps_DDRM.scale(Math.max(factor, 0), scaled);
            DMatrixRMaj rows = widenedBack();
            Matrices.insert(scaled, rows, 0, first);
            return of(rows, first);
        }

        private DMatrixRMaj widened(DMatrixRMaj part, int firstColumn) {
            DMatrixRMaj rows = new DMatrixRMaj(size(), size() + back.numCols);
            Matrices.insert(part, rows, 0, firstColumn);
            return rows;
        }
    }

    /**
     * The slab (I - aT)^-1 (I + aT), of thickness 2a. It has the walk's invariant subspaces exactly, and its thickness
     * is right to a share (a max|T_jj|)². That product may be at most 1.
     */
    public static Slab thin(LevelWalk walk, double thickness) {
        int size = walk.size();
        Work.reserve((double) WORKING_COPIES * Double.BYTES * size * size);
        double half = thickness / 2;
        DMatrixRMaj moves = new DMatrixRMaj(size, size);
        walk.rates().forEach((from, to, rate) -> moves.unsafe_set(from, to, half * rate));
        GthFactors implicitHalf = GthFactors.of(moves, Vectors.filled(size, 1));
        for (int phase = 0; phase < size; phase++) {
            moves.unsafe_set(phase, phase, Math.max(0, 1 - half * walk.leavingRate(phase)));
        }
        implicitHalf.solveInPlace(moves);
        return new Slab(
                Entry.of(Matrices.block(moves, 0, 0, walk.filling(), size), 0),
                Entry.of(Matrices.block(moves, walk.filling(), 0, walk.draining(), size), walk.filling()));
    }

    /** The fluid per unit of time that rises through the slab. For a whole buffer it is the rate of loss. */
    public double risingFlux(LevelWalk walk) {
        return Vectors.dot(walk.fillingFlux(), rising.throughProbabilities());
    }

    /** The same downward: the capacity that goes unused because the buffer is empty. */
    public double fallingFlux(LevelWalk walk) {
        return Vectors.dot(walk.drainingFlux(), falling.throughProbabilities());
    }

    /**
     * This slab, corrected so that its two fluxes differ by the drift, as those of every slab must.
     *
     * <p>Each doubling adds rounding to that difference. Near a load of 1 the difference is all that matters, and the
     * stationary law gives it far more precisely.
     */
    public Slab balanced(LevelWalk walk) {
        double up = risingFlux(walk);
        double down = fallingFlux(walk);
        if (!(up + down < BALANCED_BELOW * Vectors.sum(walk.drainingFlux()))) {
            return this;
        }
        double larger = Math.max(up, down);
        double upShare = up / larger;
        double downShare = down / larger;
        double correction = (up - down - walk.drift()) / (up * upShare + down * downShare);
        return new Slab(
                rising.scaledThrough(1 - correction * upShare), falling.scaledThrough(1 + correction * downShare));
    }
}
