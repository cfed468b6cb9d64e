package org.fluidq.numerics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.PriorityQueue;

/**
 * Sparse elimination of a Markov chain's phases, in index order and without a subtraction (Grassmann, Taksar and
 * Heyman). Eliminating a phase leaves the chain as it looks when watched only in the others.
 *
 * <p>One elimination gives a stationary law, a censored chain, or solutions of the M-matrix whose off-diagonal is minus
 * the rates and whose row sums are the exits. {@link Graphs#farthestFirst} gives an order that keeps it sparse.
 */
public final class StateReduction {

    /** What is left of a row once the phases before it are gone. */
    private static final class Row {
        private int[] earlier = {};
        private double[] multiples = {};
        private int[] later = {};
        private double[] rates = {};
        private double exit;
        private double pivot;
    }

    private final int size;
    private final int eliminated;
    private final List<Row> rows = new ArrayList<>();

    private StateReduction(SparseMatrix rates, double[] exits, int eliminated) {
        this.size = rates.rows();
        this.eliminated = eliminated;
        RowReducer reducer = new RowReducer();
        for (int phase = 0; phase < size; phase++) {
            Row row = reducer.reduce(rates, phase, exits[phase]);
            if (phase < eliminated && !(row.pivot > 0)) {
                break;
            }
            rows.add(row);
        }
    }

    /** Eliminates every phase. Exits may be negative, in which case see {@link #hasPositivePivots()}. */
    public static StateReduction of(SparseMatrix rates, double[] exits) {
        return new StateReduction(rates, exits, rates.rows());
    }

    /** Eliminates the first {@code count} phases of a chain, each of which must lead to one of the others. */
    public static StateReduction censoring(SparseMatrix rates, int count) {
        return new StateReduction(rates, new double[rates.rows()], count);
    }

    /** The stationary law of an irreducible chain, up to a factor. */
    public static List<Scaled> stationaryWeights(SparseMatrix rates) {
        int last = rates.rows() - 1;
        List<Row> rows = censoring(rates, last).rows;
        Scaled[] weights = new Scaled[last + 1];
        Arrays.fill(weights, Scaled.ZERO);
        weights[last] = Scaled.ONE;
        for (int phase = last; phase > 0; phase--) {
            Row row = rows.get(phase);
            for (int at = 0; at < row.earlier.length; at++) {
                weights[row.earlier[at]] = weights[row.earlier[at]].plus(weights[phase].times(row.multiples[at]));
            }
        }
        return List.of(weights);
    }

    /** Whether the matrix is a nonsingular M-matrix. If not, the elimination stopped and nothing else may be asked. */
    public boolean hasPositivePivots() {
        return rows.size() == size;
    }

    /** The inverse times a column. Every phase must have been eliminated. */
    public double[] solve(double[] column) {
        double[] solution = column.clone();
        long entries = 0;
        for (int phase = 0; phase < size; phase++) {
            Row row = rows.get(phase);
            solution[phase] += gather(row.earlier, row.multiples, solution);
            entries += row.earlier.length + row.later.length;
        }
        for (int phase = size - 1; phase >= 0; phase--) {
            Row row = rows.get(phase);
            solution[phase] = (solution[phase] + gather(row.later, row.rates, solution)) / row.pivot;
        }
        Work.spend(2.0 * entries);
        return solution;
    }

    /** The rates between the phases that remain, numbered from 0. */
    public SparseMatrix remainingRates() {
        SparseMatrix.Builder remaining = SparseMatrix.builder(size - eliminated, size - eliminated);
        for (int phase = eliminated; phase < size; phase++) {
            Row row = rows.get(phase);
            for (int at = 0; at < row.later.length; at++) {
                remaining.add(phase - eliminated, row.later[at] - eliminated, row.rates[at]);
            }
        }
        return remaining.build();
    }

    /** From an eliminated phase, the probability of each later phase being the next one visited. */
    public SparseMatrix nextPhases() {
        SparseMatrix.Builder next = SparseMatrix.builder(eliminated, size);
        for (int phase = 0; phase < eliminated; phase++) {
            Row row = rows.get(phase);
            for (int at = 0; at < row.later.length; at++) {
                next.add(phase, row.later[at], row.rates[at] / row.pivot);
            }
        }
        return next.build();
    }

    private static double gather(int[] indices, double[] weights, double[] values) {
        double sum = 0;
        for (int at = 0; at < indices.length; at++) {
            sum += weights[at] * values[indices[at]];
        }
        return sum;
    }

    /** Reduces one row at a time, spread out over an array as long as the chain. */
    private final class RowReducer {

        private final double[] spread = new double[size];
        private final boolean[] present = new boolean[size];
        private final PriorityQueue<Integer> toEliminate = new PriorityQueue<>();
        private final int[] earlier = new int[size];
        private final int[] later = new int[size];
        private int laterCount;
        private int phase;

        Row reduce(SparseMatrix rates, int nextPhase, double exit) {
            phase = nextPhase;
            laterCount = 0;
            present[phase] = true;
            rates.forEachInRow(phase, (from, to, rate) -> add(to, rate));

            Row row = new Row();
            row.exit = exit;
            int earlierCount = 0;
            double operations = 100;
            while (!toEliminate.isEmpty()) {
                int gone = toEliminate.remove();
                Row through = rows.get(gone);
                double multiple = spread[gone] / through.pivot;
                spread[gone] = multiple;
                earlier[earlierCount++] = gone;
                row.exit += multiple * through.exit;
                addRow(through, multiple, earlierCount);
                operations += 8.0 * through.later.length;
            }
            Work.spend(operations);
            Work.reserve(120 + 12.0 * (earlierCount + laterCount));

            row.earlier = Arrays.copyOf(earlier, earlierCount);
            row.multiples = take(row.earlier);
            row.later = Arrays.copyOf(later, laterCount);
            row.rates = take(row.later);
            row.pivot = row.exit + Vectors.sum(row.rates);
            spread[phase] = 0;
            present[phase] = false;
            return row;
        }

        /** A row of a dense chain soon has every column, and from then on needs no bookkeeping. */
        private void addRow(Row through, double multiple, int earlierCount) {
            int[] columns = through.later;
            double[] rates = through.rates;
            if (earlierCount + toEliminate.size() + laterCount == size - 1) {
                for (int at = 0; at < columns.length; at++) {
                    spread[columns[at]] += multiple * rates[at];
                }
            } else {
                for (int at = 0; at < columns.length; at++) {
                    add(columns[at], multiple * rates[at]);
                }
            }
        }

        private void add(int column, double rate) {
            spread[column] += rate;
            if (!present[column]) {
                present[column] = true;
                if (column < Math.min(phase, eliminated)) {
                    toEliminate.add(column);
                } else {
                    later[laterCount++] = column;
                }
            }
        }

        private double[] take(int[] columns) {
            double[] taken = Vectors.select(spread, columns);
            for (int column : columns) {
                spread[column] = 0;
                present[column] = false;
            }
            return taken;
        }
    }
}
