package org.fluidq.numerics.matrix;

import java.util.Arrays;
import org.apache.commons.numbers.complex.Complex;
import org.fluidq.numerics.SparseMatrix;

/** The transform in time of a chain's law, p (sI - Q)^-1, at a cost that is linear in the phases of a banded chain. */
public final class Resolvent {

    private static final int SMALLEST_BLOCK = 8;

    private Resolvent() {}

    /** As a row. The phases are censored in blocks as wide as the band, first to last, and filled in on the way back. */
    public static ComplexMatrix of(double[] law, SparseMatrix rates, Complex s) {
        int[] band = {SMALLEST_BLOCK};
        rates.forEach((from, to, rate) -> band[0] = Math.max(band[0], Math.abs(to - from)));
        int width = band[0];
        int blocks = (law.length + width - 1) / width;
        ComplexMatrix[] entries = new ComplexMatrix[blocks];
        ComplexMatrix[] stays = new ComplexMatrix[blocks];

        // The way through the blocks so far, from the last of them to the next.
        Passage onward = new Passage(ComplexMatrix.zero(0, Math.min(width, law.length)), ComplexMatrix.zero(0, 1));
        for (int block = 0; block < blocks; block++) {
            ComplexMatrix up = block(rates, width, block, block + 1);
            int first = block * width;
            Passage within = new Passage(block(rates, width, block, block), ComplexMatrix.column(up.rows(), row -> s))
                    .withDetour(block(rates, width, block, block - 1), onward);
            entries[block] = ComplexMatrix.row(Arrays.copyOfRange(law, first, first + up.rows()));
            if (block > 0) {
                entries[block] = entries[block].plus(entries[block - 1].times(onward.moves()));
            }
            stays[block] = new Passage(within.moves(), within.loss().plus(up.rowSums())).visits();
            onward = new Passage(up, within.loss()).after(stays[block]);
        }

        ComplexMatrix row = ComplexMatrix.zero(1, law.length);
        ComplexMatrix above = ComplexMatrix.zero(1, 0);
        for (int block = blocks - 1; block >= 0; block--) {
            above = entries[block]
                    .plus(above.times(block(rates, width, block + 1, block)))
                    .times(stays[block]);
            row.insert(0, block * width, above);
        }
        return row;
    }

    /** Empty on a side that lies outside the matrix. */
    private static ComplexMatrix block(SparseMatrix rates, int width, int from, int to) {
        ComplexMatrix block = ComplexMatrix.zero(extent(rates, width, from), extent(rates, width, to));
        for (int row = 0; row < block.rows(); row++) {
            rates.forEachInRow(from * width + row, (source, target, rate) -> {
                if (target / width == to) {
                    block.parts[block.index(source % width, target % width)] = rate;
                }
            });
        }
        return block;
    }

    private static int extent(SparseMatrix rates, int width, int block) {
        return block < 0 ? 0 : Math.max(0, Math.min(width, rates.rows() - block * width));
    }
}
