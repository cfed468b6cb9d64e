package org.fluidq.model;

import java.util.List;
import java.util.OptionalLong;
import org.fluidq.numerics.PublicApi;
import org.fluidq.numerics.SparseMatrix;
import org.jspecify.annotations.Nullable;

/**
 * A quasi-birth-death chain: blocks of phases, with moves only within a block or to a neighbour. The state is the
 * block.
 *
 * @param repeatLast whether the last block repeats for ever
 */
@PublicApi
public record QbdSource(List<Block> blocks, boolean repeatLast) implements Source {

    /**
     * One block. A null matrix means no such moves.
     *
     * @param down rates to the block below
     * @param local rates within the block, without a diagonal
     * @param up rates to the block above
     */
    public record Block(
            @Nullable SparseMatrix down,
            @Nullable SparseMatrix local,
            @Nullable SparseMatrix up,
            List<Double> inputRates,
            @Nullable List<Double> outputRates) {

        public Block {
            if (inputRates.isEmpty()) {
                throw Refusal.invalid("inputRates", "must have one entry for each phase, but is empty");
            }
            inputRates = Checks.nonNegative("inputRates", inputRates);
            if (local != null) {
                Checks.offDiagonalRates("local", local, inputRates.size());
            }
            if (outputRates != null) {
                Checks.length("outputRates", outputRates, inputRates.size());
                outputRates = Checks.nonNegative("outputRates", outputRates);
            }
        }

        public int phases() {
            return inputRates.size();
        }

        private long bytes() {
            return 56L * phases() + bytes(down) + bytes(local) + bytes(up);
        }

        private static long bytes(@Nullable SparseMatrix matrix) {
            return matrix == null ? 0 : matrix.bytes();
        }
    }

    public QbdSource {
        blocks = List.copyOf(blocks);
        int last = blocks.size() - 1;
        if (last < 0) {
            throw Refusal.invalid("blocks", "must have at least one block");
        }
        if (repeatLast
                && (last == 0
                        || blocks.get(last).phases() != blocks.get(last - 1).phases())) {
            throw Refusal.invalid(
                    "blocks", "with repeatLast there must be two blocks or more, the last two of one size");
        }
        for (int index = 0; index <= last; index++) {
            Block block = blocks.get(index);
            String path = "blocks[" + index + "].";
            int below = index == 0 ? 0 : blocks.get(index - 1).phases();
            int above = index < last ? blocks.get(index + 1).phases() : repeatLast ? block.phases() : 0;
            requireNeighbour(path + "down", block.down(), block.phases(), below, "no block is below the first");
            requireNeighbour(
                    path + "up", block.up(), block.phases(), above, "no block is above the last without repeatLast");
            if ((block.outputRates() == null) != (blocks.get(0).outputRates() == null)) {
                throw Refusal.invalid(path + "outputRates", "must be given in every block or in none");
            }
        }
    }

    /** The block at any height, repeats included. */
    public Block block(int index) {
        return blocks.get(Math.min(index, blocks.size() - 1));
    }

    @Override
    public OptionalLong states() {
        return repeatLast ? OptionalLong.empty() : OptionalLong.of(blocks.size());
    }

    @Override
    public boolean hasOutputRates() {
        return blocks.get(0).outputRates() != null;
    }

    @Override
    public long bytes() {
        return blocks.stream().mapToLong(Block::bytes).sum();
    }

    private static void requireNeighbour(
            String field, @Nullable SparseMatrix rates, int phases, int neighbourPhases, String whyNone) {
        if (rates != null && neighbourPhases > 0) {
            Checks.rates(field, rates, phases, neighbourPhases);
        } else if (rates != null && rates.entries() > 0) {
            throw Refusal.invalid(field, "must be left out: " + whyNone);
        }
    }
}
