package org.fluidq.walk;

import java.util.Arrays;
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

    /** The most that the thickness of a {@link #cell} times the walk's fastest rate may be. */
    public static final double WIDEST_CELL = 1.0 / 16;

    /** A cell is wrong about paths of more than ten moves. With this many doublings, no path that matters has them. */
    public static final int LEAST_DOUBLINGS = 8;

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
     * The thickest start for a doubling that needs only the invariant subspaces: each side of the walk takes the
     * longest step that its own rates allow.
     */
    static Slab lopsided(LevelWalk walk) {
        return ofTwoSteps(walk, 1 / walk.fastestRate(walk.filling()), 1 / walk.fastestDrainingRate());
    }

    /**
     * A slab that is exact to rounding, if its thickness times the walk's fastest rate is at most {@link #WIDEST_CELL}.
     *
     * <p>Across it h grows by e^X, where X is the thickness times T, with the sign J of the net rate on each row. Padé's
     * approximant of degree 5 is (V - U)^-1 (V + U), with V even in X and U odd. Sorting what enters from what leaves
     * makes that (JVJ - JU)^-1 (JVJ + JU). It subtracts, but only between terms for the same path through the phases.
     */
    public static Slab cell(LevelWalk walk, double thickness) {
        int size = walk.size();
        Work.reserve((double) WORKING_COPIES * Double.BYTES * size * size);
        DMatrixRMaj slope = walk.rates().toDense();
        for (int phase = 0; phase < size; phase++) {
            slope.set(phase, phase, -walk.leavingRate(phase));
        }
        double[] signs = Vectors.filled(size, 1);
        Arrays.fill(signs, walk.filling(), size, -1);
        CommonOps_DDRM.scale(thickness, slope);
        DMatrixRMaj odd = slope.copy();
        CommonOps_DDRM.multRows(signs, slope);

        DMatrixRMaj second = Matrices.multiply(slope, slope);
        DMatrixRMaj even = Matrices.multiply(second, second);
        CommonOps_DDRM.add(1 / 72.0, second, 1 / 30240.0, even, slope);
        CommonOps_DDRM.add(1 / 9.0, second, 1 / 1008.0, even, even);
        for (int phase = 0; phase < size; phase++) {
            slope.add(phase, phase, 0.5);
            even.add(phase, phase, 1);
        }
        odd = Matrices.multiply(odd, slope);
        CommonOps_DDRM.multRows(signs, even);
        CommonOps_DDRM.multCols(even, signs);

        DMatrixRMaj moves = CommonOps_DDRM.subtract(odd, even, second);
        GthFactors implicit = GthFactors.of(moves, Vectors.map(Matrices.rowSums(moves), sum -> -sum));
        CommonOps_DDRM.addEquals(even, odd);
        implicit.solveInPlace(even);
        Arrays.setAll(even.data, at -> Math.max(0, even.data[at]));
        return ofRows(walk, even);
    }

    /** An explicit step and an implicit one. In filling phases they are a and b long, and in draining ones b and a. */
    private static Slab ofTwoSteps(LevelWalk walk, double a, double b) {
        int size = walk.size();
        Work.reserve((double) WORKING_COPIES * Double.BYTES * size * size);
        double[] explicit = Vectors.filled(size, a);
        Arrays.fill(explicit, walk.filling(), size, b);
        double[] exits = Vectors.filled(size, 1);
        Arrays.fill(exits, walk.filling(), size, a == b ? 1 : b / a);
        DMatrixRMaj moves = walk.rates().toDense();
        DMatrixRMaj rows = moves.copy();
        CommonOps_DDRM.scale(b, moves);
        CommonOps_DDRM.multCols(rows, explicit);
        for (int phase = 0; phase < size; phase++) {
            rows.set(phase, phase, Math.max(0, 1 - explicit[phase] * walk.leavingRate(phase)));
        }
        GthFactors.of(moves, exits).solveInPlace(rows);
        return ofRows(walk, rows);
    }

    private static Slab ofRows(LevelWalk walk, DMatrixRMaj rows) {
        return new Slab(
                Entry.of(Matrices.block(rows, 0, 0, walk.filling(), walk.size()), 0),
                Entry.of(Matrices.block(rows, walk.filling(), 0, walk.draining(), walk.size()), walk.filling()));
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
