package org.fluidq.api.model;

import static org.fluidq.api.Inputs.absentIfEmpty;

import io.swagger.v3.oas.annotations.media.Schema;
import jakarta.validation.constraints.NotEmpty;
import jakarta.validation.constraints.PositiveOrZero;
import java.util.List;
import org.fluidq.api.json.Quantity;
import org.fluidq.model.QbdSource;
import org.fluidq.model.Source;
import org.fluidq.numerics.SparseMatrix;
import org.fluidq.text.Dimension;
import org.jspecify.annotations.Nullable;

@Schema(
        name = "QbdSource",
        description = "A quasi-birth-death chain: blocks of phases, with moves only within a block or to a neighbour."
                + " The state is the block, counted from 0.")
record QbdRequest(
        @Schema(description = "The blocks, from the lowest up.") @NotEmpty(message = "must have at least one block")
        List<Block> blocks,

        @Schema(
                description = "Whether the last block repeats for ever. The last two must then be of one size.",
                defaultValue = "false")
        @Nullable
        Boolean repeatLast)
        implements SourceRequest {

    @Schema(name = "QbdBlock", description = "One block. Each matrix has a row for each phase; leave out one of zeros.")
    record Block(
            @Schema(description = "Rates to the phases of the block below.") @Nullable @Quantity(Dimension.FREQUENCY)
            List<List<Double>> down,

            @Schema(description = "Rates within the block. The diagonal is implied, and may be 0.")
            @Nullable
            @Quantity(Dimension.FREQUENCY)
            List<List<Double>> local,

            @Schema(description = "Rates to the phases of the block above.") @Nullable @Quantity(Dimension.FREQUENCY)
            List<List<Double>> up,

            @Schema(description = "The input rate in each phase.")
            @NotEmpty(message = "must have one entry for each phase, but is empty")
            @Quantity(Dimension.RATE)
            List<@PositiveOrZero Double> inputRates,

            @Schema(description = "The output rate in each phase, in every block or in none.")
            @Nullable
            @Quantity(Dimension.RATE)
            List<@PositiveOrZero Double> outputRates) {

        Block {
            down = absentIfEmpty(down);
            local = absentIfEmpty(local);
            up = absentIfEmpty(up);
            outputRates = absentIfEmpty(outputRates);
        }

        private QbdSource.Block toBlock(Place place) {
            Matrices.reserve(inputRates.size());
            return new QbdSource.Block(
                    down == null ? null : Matrices.of("down", down),
                    local == null ? null : Matrices.offDiagonal("local", local),
                    up == null ? null : Matrices.of("up", up),
                    inputRates,
                    outputRates);
        }
    }

    @Override
    public Source toSource(Place place) {
        QbdSource source =
                new QbdSource(place.enterEach("blocks", blocks, Block::toBlock), repeatLast != null && repeatLast);
        for (int index = 0; index < blocks.size(); index++) {
            List<List<Double>> local = blocks.get(index).local();
            if (local != null) {
                Generators.checkBlock("blocks[" + index + "].local", local, leavingRates(source.block(index)), place);
            }
        }
        return source;
    }

    private static double[] leavingRates(QbdSource.Block block) {
        double[] leaving = new double[block.phases()];
        addRowSums(block.down(), leaving);
        addRowSums(block.local(), leaving);
        addRowSums(block.up(), leaving);
        return leaving;
    }

    private static void addRowSums(@Nullable SparseMatrix rates, double[] sums) {
        if (rates != null) {
            rates.forEach((row, column, rate) -> sums[row] += rate);
        }
    }
}
