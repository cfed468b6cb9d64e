package org.fluidq.numerics;

import java.util.Arrays;
import java.util.Objects;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/**
 * An immutable matrix in compressed rows, with sorted columns and no stored zeros. Unlike EJML's sparse matrices it
 * is a value: equal matrices compare equal, so a model that holds one can be a cache key.
 *
 * <p>Throughout FluidQ a generator is held as its off-diagonal rates alone. Its diagonal is minus the row sum, and is
 * never formed by a subtraction.
 */
@PublicApi
public final class SparseMatrix {

    private final int columns;
    private final int[] starts;
    private final int[] indices;
    private final double[] values;

    /** Kept, as a cache asks for it several times a request. Threads that race all write the same number. */
    private int hash;

    private SparseMatrix(int columns, int[] starts, int[] indices, double[] values) {
        this.columns = columns;
        this.starts = starts;
        this.indices = indices;
        this.values = values;
    }

    /** Receives one entry. */
    @FunctionalInterface
    public interface Visitor {
        void visit(int row, int column, double value);
    }

    public static Builder builder(int rows, int columns) {
        return new Builder(rows, columns);
    }

    public static SparseMatrix zero(int rows, int columns) {
        return builder(rows, columns).build();
    }

    /** The matrix with the given rows, of which there is at least one, all of one length. */
    public static SparseMatrix of(double[]... rows) {
        Builder builder = builder(rows.length, rows[0].length);
        for (int row = 0; row < rows.length; row++) {
            for (int column = 0; column < rows[row].length; column++) {
                builder.add(row, column, rows[row][column]);
            }
        }
        return builder.build();
    }

    public int rows() {
        return starts.length - 1;
    }

    public int columns() {
        return columns;
    }

    public int entries() {
        return values.length;
    }

    /** The position of a row's first entry; its last is just before {@code start(row + 1)}. */
    public int start(int row) {
        return starts[row];
    }

    public int columnAt(int position) {
        return indices[position];
    }

    public double valueAt(int position) {
        return values[position];
    }

    public void forEach(Visitor visitor) {
        for (int row = 0; row < rows(); row++) {
            forEachInRow(row, visitor);
        }
    }

    public void forEachInRow(int row, Visitor visitor) {
        for (int at = starts[row]; at < starts[row + 1]; at++) {
            visitor.visit(row, indices[at], values[at]);
        }
    }

    public double[] rowSums() {
        return Vectors.of(rows(), row -> Vectors.sum(values, starts[row], starts[row + 1]));
    }

    /** Writes this matrix times a column into the first {@link #rows()} places of {@code product}. */
    public void multiply(double[] column, double[] product) {
        int at = 0;
        for (int row = 0; row < starts.length - 1; row++) {
            double sum = 0;
            for (int end = starts[row + 1]; at < end; at++) {
                sum += values[at] * column[indices[at]];
            }
            product[row] = sum;
        }
    }

    public SparseMatrix transpose() {
        Work.spend(8.0 * values.length);
        Work.reserve((double) bytes());
        int[] newStarts = new int[columns + 1];
        for (int column : indices) {
            newStarts[column + 1]++;
        }
        for (int column = 0; column < columns; column++) {
            newStarts[column + 1] += newStarts[column];
        }
        int[] next = newStarts.clone();
        int[] newIndices = new int[values.length];
        double[] newValues = new double[values.length];
        for (int row = 0; row < rows(); row++) {
            for (int at = starts[row]; at < starts[row + 1]; at++) {
                int place = next[indices[at]]++;
                newIndices[place] = row;
                newValues[place] = values[at];
            }
        }
        return new SparseMatrix(rows(), newStarts, newIndices, newValues);
    }

    /** The rows and columns with the given indices, in the given order. */
    public SparseMatrix select(int[] keptRows, int[] keptColumns) {

        // Two transposes put the new columns in order, sooner than a sort of each row would.
        return selectRows(keptRows).transpose().selectRows(keptColumns).transpose();
    }

    private SparseMatrix selectRows(int[] kept) {
        int[] newStarts = new int[kept.length + 1];
        for (int row = 0; row < kept.length; row++) {
            newStarts[row + 1] = newStarts[row] + starts[kept[row] + 1] - starts[kept[row]];
        }
        int[] newIndices = new int[newStarts[kept.length]];
        double[] newValues = new double[newIndices.length];
        for (int row = 0; row < kept.length; row++) {
            int length = newStarts[row + 1] - newStarts[row];
            System.arraycopy(indices, starts[kept[row]], newIndices, newStarts[row], length);
            System.arraycopy(values, starts[kept[row]], newValues, newStarts[row], length);
        }
        return new SparseMatrix(columns, newStarts, newIndices, newValues);
    }

    /** This matrix with each row divided by its own number. */
    public SparseMatrix divideRows(double[] divisors) {
        double[] divided = new double[values.length];
        for (int row = 0; row < rows(); row++) {
            for (int at = starts[row]; at < starts[row + 1]; at++) {
                divided[at] = values[at] / divisors[row];
            }
        }
        return new SparseMatrix(columns, starts, indices, divided);
    }

    public DMatrixRMaj toDense() {
        DMatrixRMaj dense = new DMatrixRMaj(rows(), columns);
        forEach(dense::unsafe_set);
        return dense;
    }

    public long bytes() {
        return 64 + 4L * starts.length + 12L * values.length;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof SparseMatrix that
                && columns == that.columns
                && Arrays.equals(starts, that.starts)
                && Arrays.equals(indices, that.indices)
                && Arrays.equals(values, that.values);
    }

    @Override
    public int hashCode() {
        if (hash == 0) {
            hash = 31 * Arrays.hashCode(indices) + Arrays.hashCode(values);
        }
        return hash;
    }

    @Override
    public String toString() {
        return Arrays.deepToString(toDense().get2DData());
    }

    /** Collects entries in any order. Entries at one place add up. */
    public static final class Builder {

        private static final int BYTES_PER_ENTRY = 44;

        private final int rows;
        private final int columns;
        private long[] places = new long[16];
        private double[] values = new double[16];
        private int size;

        /** Whether each entry so far came after the one before, row by row, so that none need be sorted or added. */
        private boolean inOrder = true;

        private Builder(int rows, int columns) {
            this.rows = rows;
            this.columns = columns;
        }

        public void add(int row, int column, double value) {
            if (value == 0) {
                return;
            }
            if (size == values.length) {
                Work.spend(8.0 * size);
                Work.reserve((double) BYTES_PER_ENTRY * size);
                places = Arrays.copyOf(places, 2 * size);
                values = Arrays.copyOf(values, 2 * size);
            }
            places[size] = pack(Objects.checkIndex(row, rows), Objects.checkIndex(column, columns));
            inOrder &= size == 0 || places[size] > places[size - 1];
            values[size++] = value;
        }

        /** Adds a rate of a generator, in which a move from a phase to itself means nothing. */
        public void addRate(int from, int to, double rate) {
            if (from != to) {
                add(from, to, rate);
            }
        }

        public SparseMatrix build() {
            int[] ends = new int[rows + 1];
            for (int i = 0; i < size; i++) {
                ends[high(places[i]) + 1]++;
            }
            for (int row = 0; row < rows; row++) {
                ends[row + 1] += ends[row];
            }
            if (inOrder) {
                int[] indices = new int[size];
                Arrays.setAll(indices, at -> (int) places[at]);
                return new SparseMatrix(columns, ends, indices, Arrays.copyOf(values, size));
            }
            long[] columnAndEntry = new long[size];
            for (int i = 0; i < size; i++) {
                columnAndEntry[ends[high(places[i])]++] = pack((int) places[i], i);
            }
            return merge(columnAndEntry, ends);
        }

        private SparseMatrix merge(long[] columnAndEntry, int[] ends) {
            int[] starts = new int[rows + 1];
            int[] indices = new int[size];
            double[] sums = new double[size];
            int count = 0;
            for (int row = 0, at = 0; row < rows; row++) {
                Arrays.sort(columnAndEntry, at, ends[row]);
                for (; at < ends[row]; at++) {
                    int column = high(columnAndEntry[at]);
                    if (count == starts[row] || indices[count - 1] != column) {
                        indices[count++] = column;
                    }
                    sums[count - 1] += values[(int) columnAndEntry[at]];
                }
                starts[row + 1] = count;
            }
            return new SparseMatrix(columns, starts, Arrays.copyOf(indices, count), Arrays.copyOf(sums, count));
        }

        private static long pack(int high, int low) {
            return ((long) high << 32) | low;
        }

        private static int high(long packed) {
            return (int) (packed >> 32);
        }
    }
}
