package org.fluidq.solver.twobuffer;

import java.util.function.BiFunction;
import org.apache.commons.numbers.core.DD;

/** A matrix in 32 digits, for a reference that needs too many products to be made in 120. */
final class WideMatrix {

    private final DD[][] entries;
    private final int columns;

    WideMatrix(int rows, int columns, BiFunction<Integer, Integer, DD> entry) {
        this.columns = columns;
        entries = new DD[rows][columns];
        for (int row = 0; row < rows; row++) {
            for (int column = 0; column < columns; column++) {
                entries[row][column] = entry.apply(row, column);
            }
        }
    }

    static WideMatrix identity(int size) {
        return new WideMatrix(size, size, (i, j) -> i.equals(j) ? DD.ONE : DD.ZERO);
    }

    int rows() {
        return entries.length;
    }

    DD get(int row, int column) {
        return entries[row][column];
    }

    WideMatrix select(int[] keptRows, int[] keptColumns) {
        return new WideMatrix(keptRows.length, keptColumns.length, (i, j) -> get(keptRows[i], keptColumns[j]));
    }

    /** The same entries, row by row, in another shape. */
    WideMatrix reshaped(int newRows) {
        int width = rows() * columns / newRows;
        return new WideMatrix(newRows, width, (i, j) -> get((i * width + j) / columns, (i * width + j) % columns));
    }

    WideMatrix plus(WideMatrix other) {
        return new WideMatrix(rows(), columns, (i, j) -> get(i, j).add(other.get(i, j)));
    }

    WideMatrix minus(WideMatrix other) {
        return plus(other.times(-1));
    }

    WideMatrix times(double factor) {
        return new WideMatrix(rows(), columns, (i, j) -> get(i, j).multiply(factor));
    }

    WideMatrix over(double divisor) {
        return new WideMatrix(rows(), columns, (i, j) -> get(i, j).divide(divisor));
    }

    WideMatrix times(WideMatrix other) {
        return new WideMatrix(rows(), other.columns, (i, j) -> {
            DD sum = DD.ZERO;
            for (int k = 0; k < columns; k++) {
                if (!get(i, k).isZero() && !other.get(k, j).isZero()) {
                    sum = sum.add(get(i, k).multiply(other.get(k, j)));
                }
            }
            return sum;
        });
    }

    DD sum() {
        return reshaped(1)
                .times(new WideMatrix(rows() * columns, 1, (i, j) -> DD.ONE))
                .get(0, 0);
    }

    double norm() {
        return new WideMatrix(rows(), columns, (i, j) -> get(i, j).abs()).sum().doubleValue();
    }

    /** Gauss-Jordan with partial pivoting. */
    WideMatrix inverse() {
        int size = rows();
        DD[][] work = new WideMatrix(size, 2 * size, (i, j) -> j < size ? get(i, j) : j - size == i ? DD.ONE : DD.ZERO)
                .entries;
        for (int step = 0; step < size; step++) {
            int best = step;
            for (int row = step + 1; row < size; row++) {
                best = Math.abs(work[row][step].hi()) > Math.abs(work[best][step].hi()) ? row : best;
            }
            DD[] pivotRow = work[best];
            work[best] = work[step];
            work[step] = pivotRow;
            DD reciprocal = pivotRow[step].reciprocal();
            for (int column = step; column < 2 * size; column++) {
                pivotRow[column] = pivotRow[column].multiply(reciprocal);
            }
            for (int row = 0; row < size; row++) {
                DD multiple = work[row][step];
                for (int column = step; row != step && !multiple.isZero() && column < 2 * size; column++) {
                    work[row][column] = work[row][column].subtract(multiple.multiply(pivotRow[column]));
                }
            }
        }
        return new WideMatrix(size, size, (i, j) -> work[i][size + j]);
    }

    /** The projector on the eigenvalues with negative real part, by Newton's iteration for the matrix sign. */
    WideMatrix stableProjector() {
        WideMatrix sign = this;
        double change = 1;
        for (int step = 0; !(change < 1e-17); step++) {
            if (step > 100) {
                throw new IllegalStateException("The sign iteration did not converge");
            }
            WideMatrix inverse = sign.inverse();
            double balance = change > 1e-3 ? Math.sqrt(inverse.norm() / sign.norm()) : 1;
            WideMatrix next = sign.times(balance).plus(inverse.over(balance)).over(2);
            change = next.minus(sign).norm() / next.norm();
            sign = next;
        }
        return identity(rows()).minus(sign).over(2);
    }

    /** e^this on the range of a projector that commutes with it, by scaling and squaring. */
    WideMatrix exponentialOn(WideMatrix projector) {
        if (norm() == 0) {
            return projector;
        }
        WideMatrix restricted = times(projector);
        int squarings = Math.max(0, Math.getExponent(restricted.norm()) + 8);
        WideMatrix small = restricted.times(Math.scalb(1.0, -squarings));
        WideMatrix sum = projector;
        WideMatrix term = projector;
        for (int n = 1; n <= 11; n++) {
            term = term.times(small).over(n);
            sum = sum.plus(term);
        }
        for (int step = 0; step < squarings; step++) {
            sum = sum.times(sum);
        }
        return sum;
    }
}
