package org.fluidq.api.model;

import java.util.List;
import org.fluidq.model.Checks;
import org.fluidq.model.Refusal;
import org.fluidq.numerics.SparseMatrix;
import org.fluidq.numerics.Work;

/** Reads matrices of rates that are written as one row or more. */
final class Matrices {

    /** The checked copies of a phase's rates, and its rows in the matrices. */
    private static final double BYTES_PER_PHASE = 96;

    private Matrices() {}

    /** Claims the memory that a chain or duration of this many phases takes beside its transitions. */
    static void reserve(int phases) {
        Work.reserve(BYTES_PER_PHASE * phases);
    }

    static SparseMatrix of(String field, List<List<Double>> rows) {
        return read(field, rows, false);
    }

    /** A square matrix without its diagonal. */
    static SparseMatrix offDiagonal(String field, List<List<Double>> rows) {
        return read(field, rows, true);
    }

    private static SparseMatrix read(String field, List<List<Double>> rows, boolean square) {
        int columns = square ? rows.size() : rows.get(0).size();
        SparseMatrix.Builder matrix = SparseMatrix.builder(rows.size(), columns);
        for (int row = 0; row < rows.size(); row++) {
            List<Double> rates = rows.get(row);
            if (rates.size() != columns) {
                throw Refusal.invalid(
                        field + "[" + row + "]",
                        "must have " + columns + " entries, " + (square ? "one for each row" : "as the first row has")
                                + ", but has " + rates.size());
            }
            for (int column = 0; column < columns; column++) {
                double rate = square && column == row ? 0 : rates.get(column);
                if (rate < 0 || rate > Checks.LARGEST) {
                    Checks.nonNegative(field + "[" + row + "][" + column + "]", rate);
                }
                matrix.add(row, column, rate);
            }
        }
        return matrix.build();
    }
}
