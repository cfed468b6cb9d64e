package org.fluidq.solver.level;

import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.fluidq.numerics.Vectors;
import org.fluidq.numerics.Work;
import org.fluidq.numerics.matrix.Matrices;
import org.fluidq.walk.LevelWalk;
import org.fluidq.walk.Slab;

/**
 * Finds h(x) inside a finite buffer by halving the cell that holds x.
 *
 * <p>Here x is the walk's distance below the top. Given h at a cell's two edges, the junction of that thickness gives h
 * in its middle, from positive numbers alone. Once the cell is thin beside the distance between changes of phase, a
 * short Taylor series from the nearer edge reaches x.
 */
final class Bisection {

    /** Half a cell has Λ x distance <= 1/16, so that the terms fall at least as 8^-n / n!. */
    static final int TAYLOR_TERMS = 11;

    private final LevelWalk walk;
    private final double size;
    private final Slab whole;
    private final List<DMatrixRMaj> junctions;

    /** {@code junctions} are transposed and thinnest first. The first joins two slabs no thicker than a {@link Slab#cell}. */
    Bisection(LevelWalk walk, double size, Slab whole, List<DMatrixRMaj> junctions) {
        this.walk = walk;
        this.size = size;
        this.junctions = List.copyOf(junctions);
        this.whole = whole;
    }

    /** A row h(x) for each level x. */
    DMatrixRMaj rises(double[] levels) {
        double[] atTop = Vectors.filled(walk.size(), 1);
        System.arraycopy(whole.falling().backProbabilities(), 0, atTop, walk.filling(), walk.draining());
        return at(levels, atTop, Arrays.copyOf(whole.rising().throughProbabilities(), walk.size()));
    }

    /** A row 1 - h(x) for each level x, found without that subtraction. */
    DMatrixRMaj falls(double[] levels) {
        double[] atTop = new double[walk.size()];
        System.arraycopy(whole.falling().throughProbabilities(), 0, atTop, walk.filling(), walk.draining());
        double[] atBottom = Vectors.filled(walk.size(), 1);
        System.arraycopy(whole.rising().backProbabilities(), 0, atBottom, 0, walk.filling());
        return at(levels, atTop, atBottom);
    }

    private DMatrixRMaj at(double[] levels, double[] atTop, double[] atBottom) {
        int phases = walk.size();
        int filling = walk.filling();
        DMatrixRMaj tops = repeated(atTop, levels.length);
        DMatrixRMaj bottoms = repeated(atBottom, levels.length);
        double[] depths = levels.clone();
        double width = size;
        for (int rung = junctions.size() - 1; rung >= 0; rung--) {
            DMatrixRMaj leaving = bottoms.copy();
            Matrices.insert(Matrices.block(tops, 0, 0, levels.length, filling), leaving, 0, 0);
            DMatrixRMaj middles = Matrices.multiply(leaving, junctions.get(rung));
            width /= 2;
            for (int row = 0; row < depths.length; row++) {
                boolean lowerHalf = depths[row] >= width;
                System.arraycopy(middles.data, row * phases, (lowerHalf ? tops : bottoms).data, row * phases, phases);
                depths[row] -= lowerHalf ? width : 0;
            }
        }
        for (int row = 0; row < depths.length; row++) {
            double[] values = depths[row] <= width / 2
                    ? moved(Matrices.row(tops, row), depths[row])
                    : moved(Matrices.row(bottoms, row), depths[row] - width);
            System.arraycopy(values, 0, tops.data, row * phases, phases);
        }
        return tops;
    }

    /** h(x + distance) from h(x), by h' = T h on the filling phases and -T h on the draining ones. */
    private double[] moved(double[] values, double distance) {
        Work.spend(2.0 * TAYLOR_TERMS * walk.rates().entries());
        double[] term = values.clone();
        double[] inflow = new double[values.length];
        for (int n = 1; n <= TAYLOR_TERMS && distance != 0; n++) {
            walk.rates().multiply(term, inflow);
            double step = distance / n;
            for (int phase = 0; phase < values.length; phase++) {
                double slope = inflow[phase] - walk.leavingRate(phase) * term[phase];
                term[phase] = phase < walk.filling() ? step * slope : -step * slope;
                values[phase] += term[phase];
            }
        }
        return values;
    }

    private static DMatrixRMaj repeated(double[] row, int times) {
        DMatrixRMaj rows = new DMatrixRMaj(times, row.length);
        for (int at = 0; at < times; at++) {
            System.arraycopy(row, 0, rows.data, at * row.length, row.length);
        }
        return rows;
    }
}
