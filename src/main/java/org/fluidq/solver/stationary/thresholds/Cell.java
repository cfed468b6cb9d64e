package org.fluidq.solver.stationary.thresholds;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.fluidq.chain.Phase;
import org.fluidq.chain.Phases;
import org.fluidq.numerics.SparseMatrix;
import org.fluidq.numerics.StateReduction;
import org.fluidq.numerics.Vectors;
import org.fluidq.numerics.Work;
import org.fluidq.numerics.matrix.Matrices;
import org.fluidq.walk.LevelWalk;
import org.fluidq.walk.Slab;

/** A slab so thin that the density inside it is a short Taylor series in the depth below its top. */
final class Cell {

    /** Within {@link Slab#WIDEST_CELL} the terms fall at least as 8^-n / n!. */
    private static final int TERMS = 14;

    private final LevelWalk walk;
    private final int[] moving;
    private final int[] still;
    private final double width;
    private final SparseMatrix stops;
    private final StateReduction stays;

    /** From inflows to the flows at the top, in both directions. */
    private final DMatrixRMaj toTop;

    /** {@code moving} has the chain's phase for each of the walk's. */
    Cell(LevelWalk walk, int[] moving, Slab slab, double width) {
        Phases phases = walk.chain().phases();
        this.walk = walk;
        this.moving = moving;
        this.still = Vectors.indicesWhere(phases.each(Phase::netRate), rate -> rate == 0);
        this.width = width;
        this.stops = phases.rates().select(moving, still);
        this.stays = StateReduction.of(
                phases.rates().select(still, still),
                phases.rates().select(still, moving).rowSums());
        this.toTop = CommonOps_DDRM.identity(moving.length);
        Matrices.insert(slab.rising().through(), toTop, 0, 0);
        Matrices.insert(slab.falling().back(), toTop, walk.filling(), 0);
    }

    double width() {
        return width;
    }

    /**
     * The density of a measure of the phase, as a series in depth / width. The flows φ obey φ' = φT in the filling phases
     * and -φT in the draining ones.
     *
     * @return a row of coefficients for each row of inflows
     */
    DMatrixRMaj series(DMatrixRMaj inflows, double[] measure) {
        Work.spend(2.0 * TERMS * walk.rates().entries());
        DMatrixRMaj terms = new DMatrixRMaj(moving.length, TERMS);
        double[] term = perFlow(measure);
        double[] signed = new double[moving.length];
        for (int n = 0; n < TERMS; n++) {
            for (int phase = 0; phase < moving.length; phase++) {
                terms.set(phase, n, term[phase]);
                signed[phase] = (phase < walk.filling() ? -width : width) * term[phase] / (n + 1);
            }
            walk.rates().multiply(signed, term);
            Arrays.setAll(term, phase -> term[phase] - walk.leavingRate(phase) * signed[phase]);
        }
        return Matrices.multiply(Matrices.multiply(inflows, toTop), terms);
    }

    /** A series, from the top down to a depth. */
    double integral(double[] series, double depth) {
        double sum = 0;
        for (int n = TERMS - 1; n >= 0; n--) {
            sum = series[n] / (n + 1) + sum * (depth / width);
        }
        return sum * depth;
    }

    /**
     * The moments of a distance that goes on into the cell from one edge.
     *
     * @param series row k is weighted by the k-th power of the distance up to that edge
     */
    double[] moments(DMatrixRMaj series, boolean fromTop) {
        double[] moments = new double[series.numRows];
        for (int order = 0; order < moments.length; order++) {
            for (int inside = order; inside >= 0; inside--) {
                double sum = 0;
                for (int n = 0; n < TERMS; n++) {
                    double beta = (inside + n + 1) * (fromTop ? 1 : binomial(inside + n, n));
                    sum += series.get(order - inside, n) / beta;
                }
                moments[order] = width * (moments[order] + binomial(order, inside) * sum);
            }
        }
        return moments;
    }

    /** What a unit of flow in each moving phase adds to a measure's density, with the still spells that follow it. */
    private double[] perFlow(double[] measure) {
        double[] added = new double[moving.length];
        stops.multiply(stays.solve(Vectors.select(measure, still)), added);
        Arrays.setAll(
                added,
                at -> (added[at] + measure[moving[at]])
                        / Math.abs(walk.chain().phases().get(moving[at]).netRate()));
        return added;
    }

    private static double binomial(int all, int chosen) {
        return chosen == 0 ? 1 : binomial(all - 1, chosen - 1) * all / chosen;
    }
}
