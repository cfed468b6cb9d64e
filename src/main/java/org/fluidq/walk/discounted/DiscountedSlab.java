package org.fluidq.walk.discounted;

import org.apache.commons.numbers.complex.Complex;
import org.apache.commons.numbers.core.Precision;
import org.fluidq.numerics.Work;
import org.fluidq.numerics.matrix.ComplexMatrix;
import org.fluidq.numerics.matrix.Passage;

/**
 * What a slab of fluid levels does to a discounted walk that enters it. Doubling the slab until nothing passes through
 * leaves the first returns to a level, from above and from below.
 */
public final class DiscountedSlab {

    /** More doublings than there are binary exponents. */
    private static final int MOST_DOUBLINGS = 2200;

    /** What becomes of a walk that enters by one face: each row of the three adds up to 1. */
    private record Face(ComplexMatrix through, ComplexMatrix back, ComplexMatrix loss) {

        Face {
            Passage.normalizeRows(through, back, loss);
        }

        Passage firstReturn() {
            return new Passage(back, loss.plus(through.rowSums()));
        }
    }

    private final Face bottom;
    private final Face top;

    private DiscountedSlab(Face bottom, Face top) {
        this.bottom = bottom;
        this.top = top;
    }

    /**
     * A slab so thick that no return is missed.
     *
     * @param rates T, the rates per unit of level, with the rising phases first
     * @param rising how many phases rise
     * @param margins for each row of T, at least how far its diagonal's real part outweighs the moduli of the rest
     */
    public static DiscountedSlab endless(Passage rates, int rising, double[] margins) {
        DiscountedSlab slab = thin(rates, rising, margins);
        for (int doublings = 0; !slab.isEndless(); doublings++) {
            if (doublings == MOST_DOUBLINGS) {
                throw new ArithmeticException("The first returns did not settle");
            }
            Work.spend(1000 + 100.0 * margins.length * margins.length);
            slab = 2 * rising <= margins.length
                    ? slab.doubled()
                    : slab.flipped().doubled().flipped();
        }
        return slab;
    }

    /** From a rising phase, back to the same level in a falling one. */
    public Passage returnFromAbove() {
        return bottom.firstReturn();
    }

    /** From a falling phase, back to the same level in a rising one. */
    public Passage returnFromBelow() {
        return top.firstReturn();
    }

    /** The Cayley transform (I - aT)^-1 (I + aT), a slab 2a thick. */
    private static DiscountedSlab thin(Passage rates, int rising, double[] margins) {
        int size = margins.length;
        int falling = size - rising;
        double half = halfThickness(rates.generator(), margins);
        ComplexMatrix exits = ComplexMatrix.column(size, row -> Complex.ONE).plus(half, rates.loss());
        ComplexMatrix inverse = new Passage(rates.moves().times(half), exits).visits();
        ComplexMatrix moves = inverse.times(2).plusIdentity(-1);
        ComplexMatrix loss = inverse.times(rates.loss().times(2 * half));
        return new DiscountedSlab(
                new Face(
                        moves.block(0, 0, rising, rising),
                        moves.block(0, rising, rising, falling),
                        loss.block(0, 0, rising, 1)),
                new Face(
                        moves.block(rising, rising, falling, falling),
                        moves.block(rising, 0, falling, rising),
                        loss.block(rising, 0, falling, 1)));
    }

    /**
     * An a for which the moduli in each row of the slab add up to at most 1, so that every later elimination is safe.
     * With diagonal -z and other moduli r, that asks for |1 + az| - |1 - az| >= 2ar, the inside of a hyperbola.
     */
    private static double halfThickness(ComplexMatrix generator, double[] margins) {
        double fastest = Double.MIN_NORMAL;
        for (int row = 0; row < margins.length; row++) {
            Complex diagonal = generator.get(row, row);
            double others = Math.max(0, -diagonal.real() - margins[row]);
            double room = Math.sqrt(margins[row]) * Math.sqrt(2 * others + margins[row]);
            double turning = diagonal.imag() == 0 ? 0 : diagonal.imag() / room;
            fastest = Math.max(fastest, Math.max(diagonal.abs(), others * Math.hypot(1, turning)));
        }
        return 1 / fastest;
    }

    /** A missed return passes through both ways. It must be negligible even beside the smallest loss. */
    private boolean isEndless() {
        double missed = bottom.through.norm() * top.through.norm();
        return missed <= Precision.EPSILON
                && missed <= Precision.EPSILON * Math.min(smallestLoss(bottom), smallestLoss(top));
    }

    private static double smallestLoss(Face face) {
        ComplexMatrix loss = face.firstReturn().loss();
        double smallest = 1;
        for (int row = 0; row < loss.rows(); row++) {
            smallest = Math.min(smallest, loss.get(row, 0).abs());
        }
        return smallest;
    }

    private DiscountedSlab flipped() {
        return new DiscountedSlab(/* bottom= */ top, /* top= */ bottom);
    }

    /** Two of this slab, one on the other. The one inverse has the size of the bottom face. */
    private DiscountedSlab doubled() {
        ComplexMatrix crossings = bottom.firstReturn().then(top.firstReturn()).visits();
        // What becomes of a walk that rises through the middle: it leaves by the top, by the bottom, or is lost.
        ComplexMatrix outAtTop = crossings.times(bottom.through);
        ComplexMatrix outAtBottom = crossings.times(bottom.back).times(top.through);
        ComplexMatrix lost = crossings.times(bottom.loss.plus(bottom.back.times(top.loss)));
        ComplexMatrix turnedUp = top.through.times(top.back);
        return new DiscountedSlab(
                new Face(
                        bottom.through.times(outAtTop),
                        bottom.back.plus(bottom.through.times(outAtBottom)),
                        bottom.loss.plus(bottom.through.times(lost))),
                new Face(
                        top.through.times(top.through).plus(turnedUp.times(outAtBottom)),
                        top.back.plus(turnedUp.times(outAtTop)),
                        top.loss.plus(top.through.times(top.loss)).plus(turnedUp.times(lost))));
    }
}
