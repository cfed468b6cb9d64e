package org.fluidq.solver.twobuffer;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;
import org.fluidq.chain.Phase;
import org.fluidq.chain.Phases;
import org.fluidq.numerics.SparseMatrix;
import org.fluidq.numerics.Vectors;
import org.fluidq.numerics.matrix.ComplexExponential;
import org.fluidq.numerics.matrix.ComplexMatrix;
import org.fluidq.numerics.matrix.Passage;
import org.fluidq.solver.Estimate;
import org.fluidq.solver.Memo;
import org.fluidq.walk.discounted.DiscountedSlab;
import org.fluidq.walk.discounted.LevelRates;
import org.fluidq.walk.discounted.ReturnKernels;

/**
 * The busy periods of the data buffer when time is discounted at a rate s: how they end, and where they spend their time.
 *
 * <p>The flow at a level is a wave that rises from 0 and, in a finite buffer, one that falls from the top.
 */
final class BusyPeriods {

    /**
     * The discounted time that busy periods spend above levels, with a row for each way of weighing their starts.
     *
     * @param above for each level, a column for each measure of the phase
     * @param area the integral of the time over all levels
     */
    record Occupation(List<ComplexMatrix> above, ComplexMatrix area) {}

    /**
     * The rising wave is a difference, which cancels where the source has slow regimes. Its rounding is much the same at
     * every s, where no check would see it, so this adds a few roundings of the first row to the second.
     */
    private static final ComplexMatrix WITH_ROUNDING =
            ComplexMatrix.of(SparseMatrix.of(new double[][] {{1, 0}, {8 * Estimate.ROUNDOFF, 1}}));

    private final Phases phases;
    private final double[] netRates;
    private final double size;
    private final Complex s;
    private final Memo<ReturnKernels> kernels = new Memo<>();

    /** {@code size} is infinite for an unlimited buffer. */
    BusyPeriods(Phases phases, double size, Complex s) {
        this.phases = phases;
        this.netRates = phases.each(Phase::netRate);
        this.size = size;
        this.s = s;
    }

    /** Ψ(s), from the filling phase in which a period starts to the draining one in which it ends. */
    Passage ending() {
        if (Double.isInfinite(size)) {
            return kernels().returnFromAbove();
        }
        // Upside down, the full buffer is a floor.
        LevelRates mirrored = new LevelRates(phases.rates(), Vectors.map(netRates, rate -> -rate), phase -> s);
        return DiscountedSlab.of(mirrored, size).returnOver(offTop(timeAtTop()));
    }

    /** The most crossings of one level, by which rounding in the rates is magnified. */
    double crossings() {
        return kernels().crossings().norm();
    }

    /**
     * The occupation for the two rows of a mode and its check, which weigh the filling phases in which periods start.
     *
     * @param ending this one's own
     * @param levels the first is 0
     * @param measures a row for each phase; the first column is all 1, and the last holds the net rates
     */
    Occupation occupation(ComplexMatrix starts, Passage ending, double[] levels, ComplexMatrix measures) {
        ReturnKernels returns = kernels();
        ComplexMatrix fromAbove = returns.returnFromAbove().moves();
        ComplexMatrix fromBelow = returns.returnFromBelow().moves();
        int filling = fromAbove.rows();
        ComplexMatrix perFlow = returns.rates().timePerLevel(measures);
        ComplexMatrix perFalling = perFlow.block(filling, 0, perFlow.rows() - filling, measures.columns());
        ComplexMatrix perRisingWave = returns.crossings()
                .times(perFlow.block(0, 0, filling, measures.columns()).plus(fromAbove.times(perFalling)));
        ComplexExponential ascent = new ComplexExponential(returns.ascent());
        ComplexMatrix rising =
                starts.minus(WITH_ROUNDING.times(starts).times(ending.moves()).times(fromBelow));
        List<ComplexMatrix> risen = risen(ascent, rising, levels);
        if (Double.isInfinite(size)) {
            ComplexMatrix beyond = ascent.integral(perRisingWave, size);
            return new Occupation(
                    risen.stream().map(wave -> wave.times(beyond)).toList(),
                    rising.times(ascent.integral(beyond.block(0, 0, filling, 1), size)));
        }

        ComplexMatrix atTop = timeAtTop();
        Passage offTop = offTop(atTop);
        ComplexMatrix arrivals = risen(ascent, rising, size)
                .get(0)
                .times(offTop.then(returns.returnFromBelow()).visits());
        ComplexMatrix falling = arrivals.times(offTop.moves().minus(fromAbove));
        ComplexMatrix full = arrivals.times(atTop).times(measures.selectRows(notDraining()));
        ComplexMatrix perFallingWave = perFalling.plus(fromBelow.times(perRisingWave));
        ComplexExponential descent = new ComplexExponential(returns.descent());
        List<ComplexMatrix> above = IntStream.range(0, levels.length)
                .mapToObj(at -> levels[at] >= size
                        ? ComplexMatrix.zero(starts.rows(), measures.columns())
                        : risen.get(at)
                                .times(ascent.integral(perRisingWave, size - levels[at]))
                                .plus(falling.times(descent.integral(perFallingWave, size - levels[at])))
                                .plus(full))
                .toList();
        // The level adds up the net rate while the buffer is not full, and to integrate over time is to divide by s.
        ComplexMatrix gained = above.get(0).minus(full).block(0, measures.columns() - 1, starts.rows(), 1);
        return new Occupation(above, gained.times(Complex.ONE.divide(s)));
    }

    private ReturnKernels kernels() {
        return kernels.get(() -> new ReturnKernels(phases.rates(), netRates, s));
    }

    /** From a filling phase at the full buffer, the time in each phase that does not drain, until one does. */
    private ComplexMatrix timeAtTop() {
        int[] staying = notDraining();
        ComplexMatrix leaving = ComplexMatrix.column(staying.length, phase -> s)
                .plus(turnsDown().rowSums());
        return new Passage(ComplexMatrix.of(phases.rates(), staying, staying), leaving)
                .visits()
                .selectRows(Vectors.indicesWhere(Vectors.select(netRates, staying), rate -> rate > 0));
    }

    private Passage offTop(ComplexMatrix timeAtTop) {
        return new Passage(timeAtTop.times(turnsDown()), timeAtTop.rowSums().times(s));
    }

    private ComplexMatrix turnsDown() {
        return ComplexMatrix.of(phases.rates(), notDraining(), Vectors.indicesWhere(netRates, rate -> rate < 0));
    }

    private int[] notDraining() {
        return Vectors.indicesWhere(netRates, rate -> rate >= 0);
    }

    /** The rows of a rising wave at each level. */
    private static List<ComplexMatrix> risen(ComplexExponential ascent, ComplexMatrix wave, double... levels) {
        List<ComplexMatrix> byRow = IntStream.range(0, wave.rows())
                .mapToObj(row -> ascent.advance(wave.block(row, 0, 1, wave.columns()), levels))
                .toList();
        return IntStream.range(0, levels.length)
                .mapToObj(at -> ComplexMatrix.of(
                        wave.rows(),
                        wave.columns(),
                        (row, phase) -> byRow.get(row).get(at, phase)))
                .toList();
    }
}
