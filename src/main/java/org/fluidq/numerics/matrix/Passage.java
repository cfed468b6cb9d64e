package org.fluidq.numerics.matrix;

import org.apache.commons.numbers.complex.Complex;

/**
 * Where a discounted chain goes from each phase, and what the discount takes on the way.
 *
 * <p>It holds either the transform of a random passage, so that each row of the moves and its loss add up to 1, or
 * rates, whose diagonal is then implied. At a long horizon the loss is far below the rounding of 1, and everything
 * depends on it. So it is carried beside the moves and never found by a subtraction, as in {@link GthFactors}.
 *
 * @param loss a column
 */
public record Passage(ComplexMatrix moves, ComplexMatrix loss) {

    private static final int LARGEST_UNBLOCKED = 16;
    private static final double LARGEST_NORMALIZED_LOSS = 3;

    /** This passage and then another. */
    public Passage then(Passage next) {
        return new Passage(moves.times(next.moves), loss.plusProduct(moves, next.loss));
    }

    /** This passage, entered by the rows of a matrix. */
    public Passage after(ComplexMatrix entries) {
        return new Passage(entries.times(moves), entries.times(loss));
    }

    /** These moves, and beside them a detour that goes on by another passage. */
    public Passage withDetour(ComplexMatrix detour, Passage onward) {
        return new Passage(moves.plusProduct(detour, onward.moves), loss.plusProduct(detour, onward.loss));
    }

    /** The rates with their diagonal, which makes each row add up to minus its loss. */
    public ComplexMatrix generator() {
        ComplexMatrix generator = moves.copy();
        for (int row = 0; row < moves.rows(); row++) {
            generator.set(row, row, Complex.ZERO);
            generator.set(
                    row, row, generator.sumFrom(row, 0).add(loss.get(row, 0)).negate());
        }
        return generator;
    }

    /**
     * The inverse of minus the {@link #generator()}. For a passage M that is (I - M)^-1, the visits to each phase when
     * it is repeated; for rates it is the time spent in each. The moduli of the moves must be dominated by the
     * diagonal, as they are under any discount with a positive real part, since no rows are exchanged. A real discount
     * that is too far below 0 shows as a pivot that is not positive, and throws {@link Divergence}.
     */
    public ComplexMatrix visits() {
        int size = moves.rows();
        if (size <= LARGEST_UNBLOCKED) {
            return eliminate();
        }
        int head = size / 2;
        int rest = size - head;
        ComplexMatrix outward = moves.block(0, head, head, rest);
        ComplexMatrix inward = moves.block(head, 0, rest, head);
        ComplexMatrix headLoss = loss.block(0, 0, head, 1);
        ComplexMatrix inHead = new Passage(moves.block(0, 0, head, head), headLoss.plus(outward.rowSums())).visits();
        Passage throughHead = new Passage(inHead.times(outward), inHead.times(headLoss));
        ComplexMatrix inRest = new Passage(moves.block(head, head, rest, rest), loss.block(head, 0, rest, 1))
                .withDetour(inward, throughHead)
                .visits();
        ComplexMatrix backInHead = inRest.times(inward.times(inHead));

        ComplexMatrix visits = new ComplexMatrix(size, size);
        visits.insert(0, 0, inHead.plusProduct(throughHead.moves, backInHead));
        visits.insert(0, head, throughHead.moves.times(inRest));
        visits.insert(head, 0, backInHead);
        visits.insert(head, head, inRest);
        return visits;
    }

    public long bytes() {
        return moves.bytes() + loss.bytes();
    }

    /**
     * Scales the rows of some blocks, in place, so that together they add up to 1, from which rounding drifts. The last
     * block is the loss. A row that gains much instead is left alone, as its sum is a difference.
     */
    public static void normalizeRows(ComplexMatrix... blocks) {
        ComplexMatrix loss = blocks[blocks.length - 1];
        for (int row = 0; row < loss.rows(); row++) {
            if (Math.abs(loss.parts[2 * row]) + Math.abs(loss.parts[2 * row + 1]) > LARGEST_NORMALIZED_LOSS) {
                continue;
            }
            double real = 0;
            double imaginary = 0;
            for (ComplexMatrix block : blocks) {
                for (int at = block.index(row, 0), end = block.index(row + 1, 0); at < end; at += 2) {
                    real += block.parts[at];
                    imaginary += block.parts[at + 1];
                }
            }
            double square = real * real + imaginary * imaginary;
            for (ComplexMatrix block : blocks) {
                block.scaleRow(row, real / square, -imaginary / square);
            }
        }
    }

    /** Gauss-Jordan elimination in place. Each pivot is the sum of what leaves its row for later phases or is lost. */
    private ComplexMatrix eliminate() {
        int size = moves.rows();
        ComplexMatrix table = new ComplexMatrix(size, size + 1);
        table.insert(0, 0, moves);
        table.insert(0, size, loss);
        for (int step = 0; step < size; step++) {
            Complex pivot = table.sumFrom(step, step + 1);
            if (pivot.imag() == 0 && pivot.real() <= 0) {
                throw new Divergence();
            }
            Complex reciprocal = Complex.ONE.divide(pivot);
            table.set(step, step, Complex.ONE);
            table.scaleRow(step, reciprocal.real(), reciprocal.imag());
            for (int row = 0; row < size; row++) {
                if (row != step) {
                    int at = table.index(row, step);
                    double real = table.parts[at];
                    double imaginary = table.parts[at + 1];
                    table.set(row, step, Complex.ZERO);
                    table.addToRow(row, real, imaginary, table, step);
                }
            }
        }
        return table.block(0, 0, size, size);
    }
}
