package org.fluidq.walk.discounted;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;
import org.fluidq.numerics.SparseMatrix;
import org.fluidq.numerics.Vectors;
import org.fluidq.numerics.matrix.ComplexMatrix;
import org.fluidq.numerics.matrix.Passage;

/**
 * T, the rates of a discounted chain per unit of level. The still phases are censored from Q - diag κ, which gives Ahn
 * and Ramaswami's Θ, and each row is divided by its |net rate|. The filling phases come first, then the draining ones.
 */
public final class LevelRates {

    final int[] filling;
    final int[] draining;
    final Passage perLevel;

    /** For each row of T, at least how far its diagonal's real part outweighs the moduli of the rest, if κ >= 0. */
    final double[] margins;

    private final int[] moving;
    private final int[] still;
    private final double[] speeds;
    private final ComplexMatrix stillTime;
    private final Passage outOfStill;

    /**
     * Censors and scales.
     *
     * @param rates the generator, Q, without its diagonal
     * @param discounts κ, for each phase
     */
    public LevelRates(SparseMatrix rates, double[] netRates, IntFunction<Complex> discounts) {
        filling = Vectors.indicesWhere(netRates, rate -> rate > 0);
        draining = Vectors.indicesWhere(netRates, rate -> rate < 0);
        still = Vectors.indicesWhere(netRates, rate -> rate == 0);
        moving = IntStream.concat(Arrays.stream(filling), Arrays.stream(draining))
                .toArray();
        speeds = Vectors.map(Vectors.select(netRates, moving), Math::abs);
        margins = Vectors.of(moving.length, row -> discounts.apply(moving[row]).real() / speeds[row]);

        ComplexMatrix discount = ComplexMatrix.column(netRates.length, discounts);
        Passage restarts = new Passage(ComplexMatrix.of(rates, still, moving), discount.selectRows(still));
        ComplexMatrix stay = new Passage(
                        ComplexMatrix.of(rates, still, still),
                        restarts.loss().plus(restarts.moves().rowSums()))
                .visits();
        ComplexMatrix stops = ComplexMatrix.of(rates, moving, still);
        stillTime = stops.times(stay);
        outOfStill = restarts.after(stay);
        Passage censored = new Passage(ComplexMatrix.of(rates, moving, moving), discount.selectRows(moving))
                .withDetour(stops, outOfStill);
        perLevel =
                new Passage(censored.moves().divideRows(speeds), censored.loss().divideRows(speeds));
    }

    /** From a law over all phases to the first phase that moves, as one row. */
    public Passage firstMove(double[] law) {
        return new Passage(ComplexMatrix.row(Vectors.select(law, moving)), ComplexMatrix.zero(1, 1))
                .withDetour(ComplexMatrix.row(Vectors.select(law, still)), outOfStill);
    }

    /** T-+, the rates from draining phases to filling ones. */
    public ComplexMatrix turnsUp() {
        return perLevel.moves().block(filling.length, 0, draining.length, filling.length);
    }

    /** U of Ahn and Ramaswami's (21): from a draining phase on a floor to the filling one in which the level leaves. */
    public Passage offFloor() {
        Passage among = within(filling.length, draining.length);
        return new Passage(turnsUp(), among.loss())
                .after(new Passage(among.moves(), among.loss().plus(turnsUp().rowSums())).visits());
    }

    /**
     * What a unit of flow in each moving phase adds to some sums over all phases. It counts the still spells that follow
     * the phase.
     *
     * @param weights a row for each phase of the chain and a column for each sum
     */
    public ComplexMatrix timePerLevel(ComplexMatrix weights) {
        return weights.selectRows(moving)
                .plus(stillTime.times(weights.selectRows(still)))
                .divideRows(speeds);
    }

    /** T+-. */
    ComplexMatrix turnsDown() {
        return perLevel.moves().block(0, filling.length, filling.length, draining.length);
    }

    /** T++ or T--, with the discount. */
    Passage within(int first, int size) {
        return new Passage(
                perLevel.moves().block(first, first, size, size),
                perLevel.loss().block(first, 0, size, 1));
    }

    long bytes() {
        return 256 + 24L * moving.length + stillTime.bytes() + outOfStill.bytes() + perLevel.bytes();
    }
}
