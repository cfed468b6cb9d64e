package org.fluidq.testing;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.function.BiFunction;

/** A small matrix in 120 digits, for reference solutions. */
public final class BigMatrix {

    public static final MathContext DIGITS = new MathContext(120);

    private static final BigDecimal HALF = new BigDecimal("0.5");

    private final BigDecimal[][] entries;
    private final int columns;

    public BigMatrix(int rows, int columns, BiFunction<Integer, Integer, BigDecimal> entry) {
        this.columns = columns;
        entries = new BigDecimal[rows][columns];
        for (int row = 0; row < rows; row++) {
            for (int column = 0; column < columns; column++) {
                entries[row][column] = entry.apply(row, column);
            }
        }
    }

    public static BigMatrix identity(int size) {
        return new BigMatrix(size, size, (row, column) -> row.equals(column) ? BigDecimal.ONE : BigDecimal.ZERO);
    }

    public int rows() {
        return entries.length;
    }

    public int columns() {
        return columns;
    }

    public BigDecimal get(int row, int column) {
        return entries[row][column];
    }

    public BigMatrix select(int[] keptRows, int[] keptColumns) {
        return new BigMatrix(keptRows.length, keptColumns.length, (i, j) -> get(keptRows[i], keptColumns[j]));
    }

    public BigMatrix plus(BigMatrix other) {
        return new BigMatrix(rows(), columns, (i, j) -> get(i, j).add(other.get(i, j), DIGITS));
    }

    public BigMatrix minus(BigMatrix other) {
        return new BigMatrix(rows(), columns, (i, j) -> get(i, j).subtract(other.get(i, j), DIGITS));
    }

    public BigMatrix times(BigDecimal factor) {
        return new BigMatrix(rows(), columns, (i, j) -> get(i, j).multiply(factor, DIGITS));
    }

    public BigMatrix times(BigMatrix other) {
        return new BigMatrix(rows(), other.columns, (i, j) -> {
            BigDecimal sum = BigDecimal.ZERO;
            for (int k = 0; k < columns; k++) {
                sum = sum.add(get(i, k).multiply(other.get(k, j)));
            }
            return flushed(sum.round(DIGITS));
        });
    }

    public BigMatrix power(int exponent) {
        return exponent == 0 ? identity(rows()) : exponent == 1 ? this : times(power(exponent - 1));
    }

    /** Gauss-Jordan with partial pivoting. */
    public BigMatrix inverse() {
        int size = rows();
        BigDecimal[][] work = new BigMatrix(
                        size,
                        2 * size,
                        (i, j) -> j < size ? get(i, j) : j - size == i ? BigDecimal.ONE : BigDecimal.ZERO)
                .entries;
        for (int step = 0; step < size; step++) {
            int best = step;
            for (int row = step + 1; row < size; row++) {
                best = work[row][step].abs().compareTo(work[best][step].abs()) > 0 ? row : best;
            }
            BigDecimal[] pivotRow = work[best];
            work[best] = work[step];
            work[step] = pivotRow;
            BigDecimal reciprocal = BigDecimal.ONE.divide(pivotRow[step], DIGITS);
            for (int column = step; column < 2 * size; column++) {
                pivotRow[column] = pivotRow[column].multiply(reciprocal, DIGITS);
            }
            for (int row = 0; row < size; row++) {
                BigDecimal multiple = work[row][step];
                for (int column = step; row != step && column < 2 * size; column++) {
                    work[row][column] = work[row][column].subtract(multiple.multiply(pivotRow[column]), DIGITS);
                }
            }
        }
        return new BigMatrix(size, size, (i, j) -> work[i][size + j]);
    }

    /** The projector on the eigenvalues with negative real part, by Newton's iteration for the matrix sign. */
    public BigMatrix stableProjector() {
        BigMatrix sign = this;
        double change = 1;
        for (int step = 0; change > 1e-55; step++) {
            if (step > 200) {
                throw new IllegalStateException("The sign iteration did not converge");
            }
            BigMatrix inverse = sign.inverse();
            BigDecimal balance = step < 12 && change > 1e-3
                    ? new BigDecimal(Math.sqrt(inverse.norm() / sign.norm()))
                    : BigDecimal.ONE;
            BigMatrix next = sign.times(balance)
                    .plus(inverse.times(BigDecimal.ONE.divide(balance, DIGITS)))
                    .times(HALF);
            change = next.minus(sign).norm() / next.norm();
            sign = next;
        }
        return identity(rows()).minus(sign).times(HALF);
    }

    /** e^this on the range of a projector that commutes with it, by scaling and squaring. */
    public BigMatrix exponentialOn(BigMatrix projector) {
        BigMatrix restricted = times(projector);
        int squarings = Math.max(0, Math.getExponent(restricted.norm()) + 12);
        BigMatrix small = restricted.times(HALF.pow(squarings));
        BigMatrix sum = projector;
        BigMatrix term = projector;
        for (int n = 1; n <= 24; n++) {
            term = term.times(small).times(BigDecimal.ONE.divide(BigDecimal.valueOf(n), DIGITS));
            sum = sum.plus(term);
        }
        for (int step = 0; step < squarings; step++) {
            sum = sum.times(sum);
        }
        return sum;
    }

    double norm() {
        double sum = 0;
        for (BigDecimal[] row : entries) {
            for (BigDecimal entry : row) {
                sum += entry.abs().round(MathContext.DECIMAL32).doubleValue();
            }
        }
        return sum;
    }

    /** Keeps exponents within reach when a fast decay is squared many times. */
    private static BigDecimal flushed(BigDecimal value) {
        return value.signum() == 0 || value.scale() - value.precision() > 500 ? BigDecimal.ZERO : value;
    }
}
