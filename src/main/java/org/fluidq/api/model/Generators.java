package org.fluidq.api.model;

import static org.fluidq.model.Refusal.number;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.commons.numbers.core.Sum;
import org.fluidq.model.PhaseType;
import org.fluidq.model.Refusal;
import org.fluidq.numerics.SparseMatrix;

/**
 * The rules for diagonals. The other rates imply a diagonal, so a typed one serves as a check on them: a small
 * disagreement is put down to rounding, and a large one means that the matrix is not what its author thinks.
 */
final class Generators {

    /** A diagonal may be off by this share of its row. */
    private static final double MENDABLE = 0.01;

    /** A diagonal that is off by no more than this share gets no warning. */
    private static final double ROUNDING = 1e-12;

    /** An exit rate below this share of its diagonal is what a sum of doubles leaves of 0. */
    private static final double NO_EXIT = 0x1p-50;

    /** Rows this close to a sum of 1 are probabilities typed to six places. */
    private static final double PROBABILITY_SLACK = 1e-5;

    private static final String PROBABILITIES = "Every row sums to 1, so this looks like transition probabilities."
            + " Give rates: divide each probability of a move by the length of a step, and list them as transitions.";

    private Generators() {}

    /** The rates of a chain's generator. */
    static SparseMatrix ofChain(List<List<Double>> rows, Place place) {
        SparseMatrix rates = Matrices.offDiagonal("generator", rows);
        double[] leaving = rates.rowSums();
        if (!every(rows, row -> diagonal(rows, row) == 0)) {
            checkDiagonal("generator", rows, leaving, row -> true, () -> likelyMistake(rows, rates), place);
        } else if (sumToOne(rows, leaving, PROBABILITY_SLACK)) {
            throw Refusal.invalid("generator", PROBABILITIES);
        }
        return rates;
    }

    /** Checks those diagonals of a block that are not 0 against the total rate out of each phase. */
    static void checkBlock(String field, List<List<Double>> rows, double[] leaving, Place place) {
        checkDiagonal(
                field,
                rows,
                leaving,
                row -> diagonal(rows, row) != 0,
                () -> "It counts the rates down and up too, and may be left 0.",
                place);
    }

    /** A duration, which ends from each phase at the rate by which its row falls short of 0. */
    static PhaseType ofDuration(List<Double> initial, List<List<Double>> rows, Place place) {
        SparseMatrix rates = Matrices.offDiagonal("generator", rows);
        List<Double> exitRates = new ArrayList<>();
        for (int row = 0; row < rows.size(); row++) {
            Sum sum = Sum.create();
            rows.get(row).forEach(sum::add);
            double exit = -sum.getAsDouble();
            exitRates.add(exit > NO_EXIT * Math.abs(diagonal(rows, row)) ? exit : 0);
        }
        checkDiagonal(
                "generator",
                rows,
                rates.rowSums(),
                row -> exitRates.get(row) == 0,
                () -> "Make it lower still in a phase from which the duration can end.",
                place);
        return new PhaseType(initial, rates, exitRates);
    }

    private static void checkDiagonal(
            String field,
            List<List<Double>> rows,
            double[] leaving,
            IntPredicate checked,
            Supplier<String> advice,
            Place place) {
        List<Integer> mended = new ArrayList<>();
        for (int row = 0; row < rows.size(); row++) {
            if (!checked.test(row) || balances(diagonal(rows, row), leaving[row], ROUNDING)) {
                continue;
            }
            if (!balances(diagonal(rows, row), leaving[row], MENDABLE + ROUNDING)) {
                throw Refusal.invalid(field + "[" + row + "]", disagreement(rows, leaving, row) + ". " + advice.get());
            }
            mended.add(row);
        }
        if (!mended.isEmpty()) {
            int first = mended.get(0);
            String others = mended.size() == 1 ? "." : ", as were those of " + (mended.size() - 1) + " more rows.";
            place.warn(field + "[" + first + "]", disagreement(rows, leaving, first) + ". It was recomputed" + others);
        }
    }

    private static String disagreement(List<List<Double>> rows, double[] leaving, int row) {
        return "the diagonal of row " + row + " is " + number(diagonal(rows, row)) + ", but the other rates make it "
                + number(-leaving[row]);
    }

    private static String likelyMistake(List<List<Double>> rows, SparseMatrix rates) {
        double[] entering = rates.transpose().rowSums();
        if (sumToOne(rows, rates.rowSums(), MENDABLE)) {
            return PROBABILITIES;
        }
        if (every(rows, column -> balances(diagonal(rows, column), entering[column], MENDABLE))) {
            return "Every column sums to 0, so this looks typed by columns. Transpose it: row i holds the rates from"
                    + " state i.";
        }
        if (sumToOne(rows, entering, MENDABLE)) {
            return "Every column sums to 1, so this looks like transition probabilities typed by columns. Give rates,"
                    + " with those from state i in row i.";
        }
        return "Each row must sum to 0, or the whole diagonal be left 0.";
    }

    private static boolean sumToOne(List<List<Double>> rows, double[] others, double slack) {
        return every(rows, i -> diagonal(rows, i) >= 0 && Math.abs(diagonal(rows, i) + others[i] - 1) <= slack);
    }

    private static boolean balances(double diagonal, double others, double share) {
        return Math.abs(diagonal + others) <= share * others;
    }

    private static boolean every(List<List<Double>> rows, IntPredicate holds) {
        return IntStream.range(0, rows.size()).allMatch(holds);
    }

    private static double diagonal(List<List<Double>> rows, int row) {
        return rows.get(row).get(row);
    }
}
