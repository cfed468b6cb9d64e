package org.fluidq.numerics.matrix;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.fluidq.numerics.SparseMatrix;

/**
 * A sparse matrix laid out for thousands of products with a column. Its well-filled diagonals are plain arrays, over
 * which the compiler's vector instructions run several times faster than over compressed rows; the rest is a list.
 */
public final class BandedMatrix {

    /** A diagonal is kept as an array if at least one row in this many has an entry on it. */
    private static final int SPARSEST_DIAGONAL = 4;

    private final int rows;
    private final int[] offsets;
    private final double[][] diagonals;
    private final int[] otherRows;
    private final int[] otherColumns;
    private final double[] otherValues;

    public BandedMatrix(SparseMatrix matrix) {
        this.rows = matrix.rows();
        int[] filled = new int[rows + matrix.columns()];
        matrix.forEach((row, column, value) -> filled[rows + column - row]++);
        this.offsets = IntStream.range(0, filled.length)
                .filter(diagonal -> filled[diagonal] > Math.max(SPARSEST_DIAGONAL, rows / SPARSEST_DIAGONAL))
                .map(diagonal -> diagonal - rows)
                .toArray();
        this.diagonals = new double[offsets.length][rows];

        int others = matrix.entries()
                - Arrays.stream(offsets).map(offset -> filled[rows + offset]).sum();
        this.otherRows = new int[others];
        this.otherColumns = new int[others];
        this.otherValues = new double[others];
        for (int row = 0, other = 0; row < rows; row++) {
            for (int at = matrix.start(row); at < matrix.start(row + 1); at++) {
                int diagonal = Arrays.binarySearch(offsets, matrix.columnAt(at) - row);
                if (diagonal >= 0) {
                    diagonals[diagonal][row] = matrix.valueAt(at);
                } else {
                    otherRows[other] = row;
                    otherColumns[other] = matrix.columnAt(at);
                    otherValues[other++] = matrix.valueAt(at);
                }
            }
        }
    }

    /** What a product costs, in plain multiplications. */
    public double cost() {
        return otherValues.length + offsets.length * (10 + rows / 4.0);
    }

    /**
     * Writes this matrix times a column into {@code product}.
     *
     * @param scratch as long as {@code product}, with finite entries; it is overwritten
     */
    public void multiply(double[] column, double[] product, double[] scratch) {
        Arrays.fill(product, 0);
        for (int diagonal = 0; diagonal < offsets.length; diagonal++) {
            int offset = offsets[diagonal];
            int first = Math.max(0, -offset);
            System.arraycopy(column, first + offset, scratch, first, Math.min(rows, column.length - offset) - first);
            addProducts(product, diagonals[diagonal], scratch);
        }
        for (int at = 0; at < otherValues.length; at++) {
            product[otherRows[at]] += otherValues[at] * column[otherColumns[at]];
        }
    }

    public long bytes() {
        return 8L * offsets.length * rows + 16L * otherValues.length;
    }

    /** One index for all three arrays is what lets this loop be vectorized. */
    private static void addProducts(double[] sum, double[] one, double[] other) {
        for (int at = 0; at < sum.length; at++) {
            sum[at] += one[at] * other[at];
        }
    }
}
