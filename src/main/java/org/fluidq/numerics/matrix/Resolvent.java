package org.fluidq.numerics.matrix;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;
import org.fluidq.numerics.SparseMatrix;
import org.fluidq.numerics.Vectors;
import org.fluidq.numerics.Work;

/** The transform in time of a chain's law, p (sI - Q)^-1, at a cost that is linear in the phases of a banded chain. */
public final class Resolvent {

    private static final int SMALLEST_BLOCK = 4;

    private final int phases;
    private final int width;
    private final List<Block> blocks;

    /** Some neighbouring phases: their share of the law, and their rates to the block before, their own and the next. */
    private record Block(ComplexMatrix law, ComplexMatrix down, ComplexMatrix within, ComplexMatrix up) {}

    /** Cuts the phases into blocks as wide as the band. */
    public Resolvent(double[] law, SparseMatrix rates) {
        int[] band = {SMALLEST_BLOCK};
        rates.forEach((from, to, rate) -> band[0] = Math.max(band[0], Math.abs(to - from)));
        phases = law.length;
        width = band[0];
        Work.reserve((double) bytes());
        blocks = IntStream.range(0, (phases + width - 1) / width)
                .mapToObj(block -> new Block(
                        ComplexMatrix.row(Vectors.select(law, phasesOf(block))),
                        ComplexMatrix.of(rates, phasesOf(block), phasesOf(block - 1)),
                        ComplexMatrix.of(rates, phasesOf(block), phasesOf(block)),
                        ComplexMatrix.of(rates, phasesOf(block), phasesOf(block + 1))))
                .toList();
    }

    /** As a row. The blocks are censored first to last, and filled in on the way back. */
    public ComplexMatrix at(Complex s) {
        ComplexMatrix[] entries = new ComplexMatrix[blocks.size()];
        ComplexMatrix[] stays = new ComplexMatrix[blocks.size()];

        // The way through the blocks so far, from the last of them to the next.
        Passage onward = new Passage(ComplexMatrix.zero(0, Math.min(width, phases)), ComplexMatrix.zero(0, 1));
        for (int at = 0; at < blocks.size(); at++) {
            Block block = blocks.get(at);
            Passage within = new Passage(block.within, ComplexMatrix.column(block.up.rows(), row -> s))
                    .withDetour(block.down, onward);
            entries[at] = at == 0 ? block.law : block.law.plusProduct(entries[at - 1], onward.moves());
            stays[at] = new Passage(within.moves(), within.loss().plus(block.up.rowSums())).visits();
            onward = new Passage(block.up, within.loss()).after(stays[at]);
        }

        ComplexMatrix row = ComplexMatrix.zero(1, phases);
        for (int at = blocks.size() - 1; at >= 0; at--) {
            ComplexMatrix visits = entries[at].times(stays[at]);
            row.insert(0, at * width, visits);
            if (at > 0) {
                entries[at - 1] = entries[at - 1].plusProduct(visits, blocks.get(at).down);
            }
        }
        return row;
    }

    public long bytes() {
        return 16L * phases * Math.min(3 * width, phases);
    }

    /** None for a block that lies outside the chain. */
    private int[] phasesOf(int block) {
        return IntStream.range(Math.max(0, block * width), Math.min(phases, (block + 1) * width))
                .toArray();
    }
}
