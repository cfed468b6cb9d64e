package org.fluidq.chain;

import static org.fluidq.model.Refusal.number;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.fluidq.model.QbdSource;
import org.fluidq.model.QbdSource.Block;
import org.fluidq.model.Refusal;
import org.fluidq.numerics.BusyPeriod;
import org.fluidq.numerics.Graphs;
import org.fluidq.numerics.SparseMatrix;
import org.fluidq.numerics.Vectors;
import org.jspecify.annotations.Nullable;

/** The phases of a quasi-birth-death source, block after block. */
record QbdPhases(QbdSource source) implements Stacked {

    @Override
    public int leastHeight() {
        return source.blocks().size();
    }

    @Override
    public int repeatsFrom() {
        return source.blocks().size() - 1;
    }

    @Override
    public double phasesUpTo(int lastState) {
        int given = Math.min(lastState, repeatsFrom());
        double phases = source.blocks().subList(0, given + 1).stream()
                .mapToInt(Block::phases)
                .sum();
        return phases + (double) (lastState - given) * source.block(given).phases();
    }

    /** A repeated block at the top keeps its upward moves as moves within itself, so that no phase of it is a trap. */
    @Override
    public Phases upTo(int lastState, PhaseLimits limits) {
        limits.requireSparse(phasesUpTo(lastState));
        int size = (int) phasesUpTo(lastState);
        SparseMatrix.Builder rates = SparseMatrix.builder(size, size);
        List<Phase> phases = new ArrayList<>(size);
        for (int state = 0, below = 0; state <= lastState; state++) {
            Block block = source.block(state);
            int first = phases.size();
            copy(block.down(), rates, first, below);
            copy(block.local(), rates, first, first);
            if (state < lastState || state >= repeatsFrom()) {
                copy(block.up(), rates, first, state < lastState ? first + block.phases() : first);
            }
            List<Double> outputs = block.outputRates();
            for (int phase = 0; phase < block.phases(); phase++) {
                phases.add(Phase.of(state, block.inputRates().get(phase), outputs == null ? 0 : outputs.get(phase)));
            }
            below = first;
        }
        return new Phases(rates.build(), phases);
    }

    /** Neuts's condition: in the long run of the repeated block's phases, moves down outnumber moves up. */
    @Override
    public void requireStable() {
        Block block = source.block(repeatsFrom());
        SparseMatrix up = block.up();
        SparseMatrix down = block.down();
        if (!source.repeatLast() || up == null) {
            return;
        }
        SparseMatrix.Builder anyMove = SparseMatrix.builder(block.phases(), block.phases());
        copy(down, anyMove, 0, 0);
        copy(block.local(), anyMove, 0, 0);
        copy(up, anyMove, 0, 0);
        SparseMatrix rates = anyMove.build();
        double[] upRates = up.rowSums();
        double[] downRates = down == null ? new double[block.phases()] : down.rowSums();
        for (int[] members : Graphs.closedClasses(rates)) {
            double[] law = StationaryLaw.probabilities(rates.select(members, members));
            double rising = Vectors.dot(law, Vectors.select(upRates, members));
            double falling = Vectors.dot(law, Vectors.select(downRates, members));
            if (rising > 0 && !MeanRates.isBelow(rising, falling)) {
                throw new Refusal(
                        Refusal.Reason.UNSTABLE,
                        "The source is unstable: its repeated block moves up at a mean rate of " + number(rising)
                                + " and down at " + number(falling)
                                + (falling > 0 ? ", a load of " + number(rising / falling) : "")
                                + ". A mean down rate above " + number(rising) + " would be enough.");
            }
        }
    }

    @Override
    public Optional<BusyPeriod> busyPeriod() {
        Block block = source.block(repeatsFrom());
        SparseMatrix up = block.up();
        SparseMatrix down = block.down();
        if (!source.repeatLast() || block.phases() > 1 || up == null || down == null) {
            return Optional.empty();
        }
        return Optional.of(new BusyPeriod(up.rowSums()[0], down.rowSums()[0] - up.rowSums()[0]))
                .filter(period -> period.arrivalRate() > 0 && period.spareRate() > 0);
    }

    private static void copy(@Nullable SparseMatrix block, SparseMatrix.Builder rates, int firstRow, int firstColumn) {
        if (block != null) {
            block.forEach((from, to, rate) -> rates.addRate(firstRow + from, firstColumn + to, rate));
        }
    }
}
