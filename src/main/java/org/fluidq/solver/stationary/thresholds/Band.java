package org.fluidq.solver.stationary.thresholds;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.fluidq.chain.Chain;
import org.fluidq.numerics.Vectors;
import org.fluidq.numerics.matrix.Matrices;
import org.fluidq.solver.level.ErrorModel;
import org.fluidq.walk.Junction;
import org.fluidq.walk.LevelWalk;
import org.fluidq.walk.Slab;

/**
 * The levels of one regime, as a slab of the forward walk that is doubled from one cell.
 *
 * <p>Its <i>inflows</i> are a row: the flows in at the bottom in the filling phases, then those in at the top in the
 * draining ones. Each doubling leaves a {@link Rung}, which turns a slab's inflows into the flows through its middle, and so into
 * the inflows of its halves. Going down the rungs splits the band into {@link Cell}s, with sums of positive numbers alone.
 */
final class Band {

    /** A smaller chance of getting through counts as none, which is also where a band without a top ends. */
    static final double IMPASSABLE = 1e-290;

    private final Regime regime;
    private final LevelWalk walk;
    private final int[] moving;
    private final double top;
    private final Slab slab;
    private final Cell cell;
    private final ErrorModel errors;
    private final int doublings;
    private final double tilt;

    /** The thickest first. */
    private final List<Rung> rungs = new ArrayList<>();

    /** The regime must have a phase that moves. {@code limit} is the next boundary, and infinite if there is none. */
    Band(Regime regime, Chain chain, double limit) {
        boolean endless = limit == Double.POSITIVE_INFINITY;
        double[] netRates = regime.netRates();
        this.regime = regime;
        this.walk = LevelWalk.forward(chain);
        this.moving = IntStream.concat(
                        Arrays.stream(Vectors.indicesWhere(netRates, rate -> rate > 0)),
                        Arrays.stream(Vectors.indicesWhere(netRates, rate -> rate < 0)))
                .toArray();

        double rate = walk.fastestRate(walk.size());
        double width = endless ? Slab.WIDEST_CELL / (rate > 0 ? rate : 1) : limit - regime.level();
        int halvings =
                Math.max(endless ? 1 : Slab.LEAST_DOUBLINGS, Math.getExponent(rate * width / Slab.WIDEST_CELL) + 1);
        double thickness = Math.scalb(width, -halvings);
        Slab grown = Slab.cell(walk, thickness);
        this.cell = new Cell(walk, moving, grown, thickness);

        double crossings = 1;
        for (; endless ? passing(grown.rising()) >= IMPASSABLE : thickness < width; thickness *= 2) {
            Junction junction = new Junction(grown);
            rungs.add(0, new Rung(grown, junction));
            crossings = Math.max(crossings, junction.crossings(Vectors.filled(walk.filling(), 1)));
            grown = junction.doubled().balanced(walk);
        }
        this.slab = grown;
        this.tilt = Math.log(Math.max(passing(slab.rising()), IMPASSABLE))
                - Math.log(Math.max(passing(slab.falling()), IMPASSABLE));
        this.top = endless ? regime.level() + thickness : limit;
        this.doublings = 1 + rungs.size();
        this.errors = ErrorModel.finite(walk, slab, doublings, crossings, thickness);
    }

    Regime regime() {
        return regime;
    }

    double bottom() {
        return regime.level();
    }

    /** Without a boundary above, a level that is as good as never reached. */
    double top() {
        return top;
    }

    Slab slab() {
        return slab;
    }

    /** The regime's phase at a place among the inflows. */
    int phase(int place) {
        return moving[place];
    }

    int doublings() {
        return doublings;
    }

    ErrorModel errors() {
        return errors;
    }

    /** The logarithm of how much likelier the level is to rise through the band than to fall through it. */
    double tilt() {
        return tilt;
    }

    /**
     * The means of some measures of the phase, over the time spent in the band above each of some levels in it.
     *
     * @return a row for each level and a column for each measure
     */
    DMatrixRMaj above(double[] inflows, double[] levels, List<double[]> measures) {
        int count = levels.length;
        // Row r is the cell that holds level r, and row count + r the sum of the cells above that one.
        DMatrixRMaj cells = new DMatrixRMaj(2 * count, moving.length);
        boolean[] fromTop = new boolean[count];
        double[] distances = new double[count];
        for (int row = 0; row < count; row++) {
            System.arraycopy(inflows, 0, cells.data, row * moving.length, moving.length);
            fromTop[row] = top - levels[row] < levels[row] - bottom();
            distances[row] = fromTop[row] ? top - levels[row] : levels[row] - bottom();
        }
        double half = Math.scalb(cell.width(), rungs.size());
        for (Rung rung : rungs) {
            half /= 2;
            DMatrixRMaj upper = rung.splitOffUpperHalves(cells);
            for (int row = 0; row < count; row++) {
                addRow(upper, count + row, 1, cells, count + row);
                boolean inFartherHalf = distances[row] >= half;
                distances[row] -= inFartherHalf ? half : 0;
                if (inFartherHalf == fromTop[row]) {
                    addRow(upper, row, 1, cells, count + row);
                } else {
                    Matrices.insert(Matrices.block(upper, row, 0, 1, moving.length), cells, row, 0);
                }
            }
        }
        DMatrixRMaj means = new DMatrixRMaj(count, measures.size());
        for (int column = 0; column < measures.size(); column++) {
            DMatrixRMaj series = cell.series(cells, measures.get(column));
            for (int row = 0; row < count; row++) {
                double depth = fromTop[row] ? distances[row] : cell.width() - distances[row];
                double inCell = cell.integral(Matrices.row(series, row), depth);
                means.set(row, column, inCell + cell.integral(Matrices.row(series, count + row), cell.width()));
            }
        }
        return means;
    }

    /** The inflows of all the band's cells, added up. */
    double[] intoCells(double[] inflows) {
        DMatrixRMaj sum = DMatrixRMaj.wrap(1, inflows.length, inflows.clone());
        rungs.forEach(rung -> CommonOps_DDRM.addEquals(sum, rung.splitOffUpperHalves(sum)));
        return sum.data;
    }

    /** The mean of a measure of the phase over all the time spent in the band, from {@link #intoCells}. */
    double mean(double[] intoCells, double[] measure) {
        return cell.integral(cell.series(DMatrixRMaj.wrap(1, intoCells.length, intoCells), measure).data, cell.width());
    }

    /** The means of |Q - origin|^k over the time in the band, for k from 0 on. The origin must not lie inside it. */
    double[] moments(double[] inflows, double origin, int highest) {
        boolean fromTop = origin >= top;
        // Row k adds up the cells, each times the k-th power of the distance to its nearer edge.
        DMatrixRMaj powers = new DMatrixRMaj(highest + 1, moving.length);
        System.arraycopy(inflows, 0, powers.data, 0, moving.length);
        moveAway(powers, fromTop ? origin - top : bottom() - origin);
        double half = Math.scalb(cell.width(), rungs.size());
        for (Rung rung : rungs) {
            half /= 2;
            DMatrixRMaj upper = rung.splitOffUpperHalves(powers);
            moveAway(fromTop ? powers : upper, half);
            CommonOps_DDRM.addEquals(powers, upper);
        }
        return cell.moments(cell.series(powers, Vectors.filled(regime.phases().size(), 1)), fromTop);
    }

    long bytes() {
        return rungs.stream().mapToLong(Rung::bytes).sum()
                + 2L * Double.BYTES * moving.length * moving.length
                + walk.bytes()
                + walk.chain().bytes();
    }

    /** From the powers of some distances to those of the distances plus a step, by the binomial theorem. */
    private static void moveAway(DMatrixRMaj powers, double step) {
        for (int lowest = 1; lowest < powers.numRows; lowest++) {
            for (int power = powers.numRows - 1; power >= lowest; power--) {
                addRow(powers, power - 1, step, powers, power);
            }
        }
    }

    private static void addRow(DMatrixRMaj from, int fromRow, double multiple, DMatrixRMaj to, int toRow) {
        for (int column = 0; column < to.numCols; column++) {
            to.add(toRow, column, multiple * from.unsafe_get(fromRow, column));
        }
    }

    private static double passing(Slab.Entry entry) {
        return Vectors.max(entry.throughProbabilities());
    }
}
