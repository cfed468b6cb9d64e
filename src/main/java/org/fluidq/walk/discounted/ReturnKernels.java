package org.fluidq.walk.discounted;

import java.util.function.Function;
import java.util.function.IntFunction;
import org.apache.commons.numbers.complex.Complex;
import org.fluidq.numerics.SparseMatrix;
import org.fluidq.numerics.matrix.ComplexMatrix;
import org.fluidq.numerics.matrix.Divergence;
import org.fluidq.numerics.matrix.Passage;

/**
 * The kernels of Ahn and Ramaswami (2004) at one argument s of the Laplace transform in time, from their equations
 * (30) to (32). They are scaled for flows, that is for probabilities times |net rate|. Blocks list their phases as
 * {@link #filling()} and {@link #draining()} do.
 *
 * <p>The real part of s may be 0 for an irreducible chain with a drift, and below 0 for as long as the returns have a
 * finite transform; past that, a real s throws {@link Divergence}. At a real s >= 0 no step subtracts, so small entries
 * keep their digits.
 */
public final class ReturnKernels {

    private final LevelRates rates;
    private final Passage fromAbove;
    private final Passage fromBelow;

    /** With the generator, Q, without its diagonal. */
    public ReturnKernels(SparseMatrix rates, double[] netRates, Complex s) {
        this(rates, netRates, phase -> s);
    }

    /** With a discount for each phase in the place of s. */
    public ReturnKernels(SparseMatrix rates, double[] netRates, IntFunction<Complex> discounts) {
        this(new LevelRates(rates, netRates, discounts), DiscountedSlab::endless);
    }

    private ReturnKernels(LevelRates rates, Function<LevelRates, DiscountedSlab> endless) {
        DiscountedSlab slab = endless.apply(rates);
        this.rates = rates;
        this.fromAbove = slab.returnFromAbove();
        this.fromBelow = slab.returnFromBelow();
    }

    /** Found sooner, for discounts with positive real parts. Small entries do not keep their digits. */
    public static ReturnKernels roughly(SparseMatrix rates, double[] netRates, IntFunction<Complex> discounts) {
        return new ReturnKernels(new LevelRates(rates, netRates, discounts), DiscountedSlab::roughlyEndless);
    }

    /** The phases with a positive net rate, in rising order. */
    public int[] filling() {
        return rates.filling.clone();
    }

    /** The phases with a negative net rate, in rising order. */
    public int[] draining() {
        return rates.draining.clone();
    }

    /** T, from which the kernels come. */
    public LevelRates rates() {
        return rates;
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
    public Passage flow() {
        Passage among = rates.within(0, rates.filling.length);
        ComplexMatrix back = fromAbove.moves().times(rates.turnsUp());
        return new Passage(
                among.moves().plus(back),
                among.loss().plus(rates.turnsDown().rowSums()).minus(back.rowSums()));
    }

    /** T++ + T+- H: the rates per unit of level of the phase in which each new height is first reached. */
    public Passage ascent() {
        return rates.within(0, rates.filling.length).withDetour(rates.turnsDown(), fromBelow);
    }

    /** T-- + T-+ Ψ: the same for each new depth. */
    public Passage descent() {
        return rates.within(rates.filling.length, rates.draining.length).withDetour(rates.turnsUp(), fromAbove);
    }

    /** (I - ΨH)^-1, the upward crossings of a level. Its norm grows without limit as s and the drift near 0. */
    public ComplexMatrix crossings() {
        if (rates.filling.length <= 2 * rates.draining.length) {
            return fromAbove.then(fromBelow).visits();
        }
        // I + Ψ (I - HΨ)^-1 H has the smaller inverse.
        return fromAbove
                .moves()
                .times(fromBelow.then(fromAbove).visits())
                .times(fromBelow.moves())
                .plusIdentity(1);
    }

    public long bytes() {
        return rates.bytes() + fromAbove.bytes() + fromBelow.bytes();
    }
}
