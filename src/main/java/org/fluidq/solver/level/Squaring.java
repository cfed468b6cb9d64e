package org.fluidq.solver.level;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.fluidq.numerics.Vectors;
import org.fluidq.numerics.Work;
import org.fluidq.numerics.matrix.Matrices;
import org.fluidq.solver.Memo;
import org.fluidq.solver.engine.TermCount;
import org.fluidq.walk.Ascent;
import org.fluidq.walk.Cost;
import org.jspecify.annotations.Nullable;

/**
 * e^{Ux} 1 from the binary digits of x, for models in which the series would be long.
 *
 * <p>It keeps e^{U s 2^k} for a small power of two s. Each has a last row and column for having ended, and its rows are
 * scaled to add up to 1. A slow decay then lives in that column, to full precision, rather than in 1 less a row sum.
 */
final class Squaring {

    private static final String METHOD = "squaring";

    /** Λs is at most 2^-4, where the terms after the tenth weigh less than 1e-19 of the first. */
    private static final int STEP_EXPONENT = -4;

    private static final int TAYLOR_TERMS = 10;

    /**
     * @param powers row n is (I + U/Λ)^n 1
     * @param rungs the matrices, transposed
     */
    private record Stored(DMatrixRMaj powers, List<DMatrixRMaj> rungs) {}

    private final Ascent ascent;
    private final double step;
    private final Memo<Stored> memo = new Memo<>();

    Squaring(Ascent ascent) {
        this.ascent = ascent;
        this.step = Math.scalb(1.0, STEP_EXPONENT - 1 - Math.getExponent(ascent.rate()));
    }

    /** The operations for so many levels up to a highest one, if no product were stored. */
    double cost(double highest, int levels) {
        int size = ascent.size();
        int rungs = rungsFor(highest);
        return (rungs + TAYLOR_TERMS) * Cost.ofProduct(size, size, size)
                + (double) levels * rungs * Cost.ofProduct(1, size, size) / 8;
    }

    /** A row for each level x, holding h(x) on the filling phases and then a 0. */
    DMatrixRMaj at(double[] levels, TermCount termCount) {
        int count = rungsFor(Vectors.max(levels));
        Stored stored = memo.get(have -> have.rungs.size() >= count, have -> extend(have, count, termCount));
        termCount.read(METHOD, count);

        double[] remainders = Vectors.map(levels, level -> level % step);
        DMatrixRMaj values = Matrices.multiply(poissonWeights(remainders), stored.powers);
        for (int rung = 0; rung < count; rung++) {
            double height = Math.scalb(step, rung);
            int[] withDigit = Vectors.indicesWhere(levels.length, row -> levels[row] % (2 * height) >= height);
            multiplyRows(values, withDigit, stored.rungs.get(rung));
        }
        return values;
    }

    long bytes() {
        Stored stored = memo.peek();
        return stored == null ? 0 : (stored.rungs.size() + 1) * Matrices.bytes(stored.rungs.get(0));
    }

    private int rungsFor(double level) {
        return Math.max(1, Math.getExponent(level) - Math.getExponent(step) + 1);
    }

    private Stored extend(@Nullable Stored have, int count, TermCount termCount) {
        int before = have == null ? 0 : have.rungs.size();
        Work.reserve((count - before + 3.0) * Double.BYTES * ascent.size() * ascent.size());
        Stored start = have == null ? firstRung() : have;
        List<DMatrixRMaj> rungs = new ArrayList<>(start.rungs);
        DMatrixRMaj top = CommonOps_DDRM.transpose(rungs.get(rungs.size() - 1), null);
        while (rungs.size() < count) {
            top = Matrices.multiply(top, top);
            Matrices.normalizeRows(top);
            rungs.add(CommonOps_DDRM.transpose(top, null));
        }
        termCount.computed(count - before);
        return new Stored(start.powers, List.copyOf(rungs));
    }

    /** e^{Us} by uniformization, in Horner's form. */
    private Stored firstRung() {
        DMatrixRMaj jumps = jumpProbabilities();
        int size = jumps.numRows;
        DMatrixRMaj powers = new DMatrixRMaj(TAYLOR_TERMS + 1, size);
        double[] power = Arrays.copyOf(Vectors.filled(size - 1, 1), size);
        for (int n = 0; n <= TAYLOR_TERMS; n++) {
            System.arraycopy(power, 0, powers.data, n * size, size);
            power = Matrices.multiply(jumps, power);
        }
        DMatrixRMaj sum = CommonOps_DDRM.identity(size);
        for (int n = TAYLOR_TERMS; n > 0; n--) {
            DMatrixRMaj outer = CommonOps_DDRM.identity(size);
            Matrices.multiplyAdd(ascent.rate() * step / n, jumps, sum, outer);
            sum = outer;
        }
        Matrices.normalizeRows(sum);
        return new Stored(powers, List.of(CommonOps_DDRM.transpose(sum, null)));
    }

    /** I + U/Λ, with a last phase for having ended. */
    private DMatrixRMaj jumpProbabilities() {
        int size = ascent.size();
        double rate = ascent.rate();
        DMatrixRMaj jumps = new DMatrixRMaj(size + 1, size + 1);
        Matrices.insert(ascent.denseRates(), jumps, 0, 0);
        for (int phase = 0; phase < size; phase++) {
            jumps.add(phase, phase, rate - ascent.walk().leavingRate(phase));
        }
        jumps.set(size, size, rate);
        Matrices.normalizeRows(jumps);
        return jumps;
    }

    private DMatrixRMaj poissonWeights(double[] remainders) {
        DMatrixRMaj weights = new DMatrixRMaj(remainders.length, TAYLOR_TERMS + 1);
        for (int row = 0; row < remainders.length; row++) {
            double weight = 1;
            for (int n = 0; n <= TAYLOR_TERMS; n++) {
                weights.unsafe_set(row, n, weight);
                weight *= ascent.rate() * remainders[row] / (n + 1);
            }
        }
        Matrices.normalizeRows(weights);
        return weights;
    }

    private static void multiplyRows(DMatrixRMaj values, int[] rows, DMatrixRMaj factor) {
        int width = values.numCols;
        DMatrixRMaj chosen = new DMatrixRMaj(rows.length, width);
        for (int at = 0; at < rows.length; at++) {
            System.arraycopy(values.data, rows[at] * width, chosen.data, at * width, width);
        }
        DMatrixRMaj product = Matrices.multiply(chosen, factor);
        for (int at = 0; at < rows.length; at++) {
            System.arraycopy(product.data, at * width, values.data, rows[at] * width, width);
        }
    }
}
