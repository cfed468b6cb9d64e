package org.fluidq.walk.discounted;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;
import org.fluidq.numerics.SparseMatrix;
import org.fluidq.numerics.Vectors;
import org.fluidq.numerics.matrix.ComplexMatrix;
import org.fluidq.numerics.matrix.Passage;

/**
 * The kernels of Ahn and Ramaswami (2004) at one argument s of the Laplace transform in time, from their equations
 * (30) to (32). They are scaled for flows, that is for probabilities times |net rate|.
 *
 * <p>The still phases are censored from Q - sI, which gives Θ(s). Dividing each row by its |net rate| gives T, the
 * rates per unit of level, and doubling gives the first returns. Blocks list their phases as {@link #filling()} and
 * {@link #draining()} do. The real part of s must be positive, or 0 for an irreducible chain with a drift. At a real s
 * no step subtracts, so small entries keep their digits.
 */
public final class ReturnKernels {

    private final int[] filling;
    private final int[] draining;
    private final int[] moving;
    private final int[] still;
    private final double[] speeds;
    private final ComplexMatrix stillTime;
    private final Passage perLevel;
    private final Passage fromAbove;
    private final Passage fromBelow;

    /**
     * Solves for the kernels.
     *
     * @param rates the generator, Q, without its diagonal
     */
    public ReturnKernels(SparseMatrix rates, double[] netRates, Complex s) {
        filling = Vectors.indicesWhere(netRates, rate -> rate > 0);
        draining = Vectors.indicesWhere(netRates, rate -> rate < 0);
        still = Vectors.indicesWhere(netRates, rate -> rate == 0);
        moving = IntStream.concat(Arrays.stream(filling), Arrays.stream(draining))
                .toArray();
        speeds = Arrays.stream(Vectors.select(netRates, moving)).map(Math::abs).toArray();

        ComplexMatrix moves = ComplexMatrix.of(rates);
        ComplexMatrix restarts = moves.select(still, moving);
        ComplexMatrix leaving = ComplexMatrix.column(still.length, row -> s).plus(restarts.rowSums());
        stillTime = moves.select(moving, still).times(new Passage(moves.select(still, still), leaving).visits());
        ComplexMatrix censored = moves.select(moving, moving).plus(stillTime.times(restarts));
        ComplexMatrix everyPhase = ComplexMatrix.column(netRates.length, row -> Complex.ONE);
        perLevel = new Passage(
                censored.divideRows(speeds), timePerLevel(everyPhase).times(s));

        double[] margins = Arrays.stream(speeds).map(speed -> s.real() / speed).toArray();
        DiscountedSlab slab = DiscountedSlab.endless(perLevel, filling.length, margins);
        fromAbove = slab.returnFromAbove();
        fromBelow = slab.returnFromBelow();
    }

    /** The phases with a positive net rate, in rising order. */
    public int[] filling() {
        return filling.clone();
    }

    /** The phases with a negative net rate, in rising order. */
    public int[] draining() {
        return draining.clone();
    }

    /** Ψ(s), from a filling phase to the draining one in which the level first returns. Its loss is 1 - Ψ(s)1. */
    public Passage returnFromAbove() {
        return fromAbove;
    }

    /** H(s), the mirror image of Ψ(s): from a draining phase to a filling one, were there no floor. */
    public Passage returnFromBelow() {
        return fromBelow;
    }

    /** K(s) = T++ + Ψ T-+. The flow at x above a level, before the return to it, is e^{Kx} [I Ψ]. */
    public ComplexMatrix flowGenerator() {
        return perLevel.generator()
                .block(0, 0, filling.length, filling.length)
                .plus(fromAbove.moves().times(turnsUp()));
    }

    /** T++ + T+- H: the rates per unit of level of the phase in which each new height is first reached. */
    public Passage ascent() {
        return within(0, filling.length)
                .withDetour(perLevel.moves().block(0, filling.length, filling.length, draining.length), fromBelow);
    }

    /** T-- + T-+ Ψ: the same for each new depth. */
    public Passage descent() {
        return whileDraining().withDetour(turnsUp(), fromAbove);
    }

    /** T--, the moves among draining phases and the discount, without {@link #turnsUp()}. */
    public Passage whileDraining() {
        return within(filling.length, draining.length);
    }

    /** T-+, the rates per unit of level from draining phases to filling ones. */
    public ComplexMatrix turnsUp() {
        return perLevel.moves().block(filling.length, 0, draining.length, filling.length);
    }

    /** (I - ΨH)^-1, the upward crossings of a level. Its norm grows without limit as s and the drift near 0. */
    public ComplexMatrix crossings() {
        return fromAbove.then(fromBelow).visits();
    }

    /**
     * What a unit of flow in each moving phase, filling ones first, adds to some sums over all phases. It counts the
     * still spells that follow the phase, by Θ(s).
     *
     * @param weights a row for each phase of the chain and a column for each sum
     */
    public ComplexMatrix timePerLevel(ComplexMatrix weights) {
        return weights.selectRows(moving)
                .plus(stillTime.times(weights.selectRows(still)))
                .divideRows(speeds);
    }

    public long bytes() {
        return 256 + 16L * moving.length + stillTime.bytes() + perLevel.bytes() + fromAbove.bytes() + fromBelow.bytes();
    }

    private Passage within(int first, int size) {
        return new Passage(
                perLevel.moves().block(first, first, size, size),
                perLevel.loss().block(first, 0, size, 1));
    }
}
