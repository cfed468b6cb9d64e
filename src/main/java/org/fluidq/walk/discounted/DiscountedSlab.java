package org.fluidq.walk.discounted;

import java.util.DoubleSummaryStatistics;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;
import org.apache.commons.numbers.core.Precision;
import org.fluidq.numerics.Vectors;
import org.fluidq.numerics.Work;
import org.fluidq.numerics.matrix.ComplexExponential;
import org.fluidq.numerics.matrix.ComplexMatrix;
import org.fluidq.numerics.matrix.Divergence;
import org.fluidq.numerics.matrix.Passage;

/**
 * What a slab of fluid levels does to a discounted walk that enters it. Doubling the slab until nothing passes through
 * leaves the first returns to a level, from above and from below.
 */
public final class DiscountedSlab {

    /** More doublings than there are binary exponents. */
    private static final int MOST_DOUBLINGS = 2200;

    private static final double LARGEST_PLAIN_LOSS = 16;

    /** A sliver is so thin that solving its exponential for either face loses no digit. */
    private static final double SLIVERS_PER_NORM = 32;

    /** How many times thicker a rough start may be than one with no negative entry. */
    private static final double MOST_STRIDE = 32;

    /** What becomes of a walk that enters by one face: each row of the three adds up to 1. */
    private record Face(ComplexMatrix through, ComplexMatrix back, ComplexMatrix loss) {

        Face {
            Passage.normalizeRows(through, back, loss);
        }

        /** Under a discount below 0, the way through and the loss can be huge and all but cancel. */
        Passage firstReturn() {
            ComplexMatrix away = loss.plus(through.rowSums());
            if (loss.norm() <= LARGEST_PLAIN_LOSS) {
                return new Passage(back, away);
            }
            ComplexMatrix returns = back.rowSums();
            return new Passage(
                    back,
                    ComplexMatrix.column(
                            loss.rows(),
                            row -> loss.get(row, 0).abs() <= LARGEST_PLAIN_LOSS
                                    ? away.get(row, 0)
                                    : returns.get(row, 0).subtractFrom(1)));
        }

        Face scaled(double factor) {
            return new Face(through.times(factor), back, loss.plus(1 - factor, through.rowSums()));
        }
    }

    private final Face bottom;
    private final Face top;

    private DiscountedSlab(Face bottom, Face top) {
        this.bottom = bottom;
        this.top = top;
    }

    /** A slab so thick that no return is missed. */
    public static DiscountedSlab endless(LevelRates rates) {
        return thickened(cayley(rates, safeHalfThickness(rates)), DiscountedSlab::balanced);
    }

    /**
     * The same in fewer doublings, for discounts with positive real parts. It starts from a Cayley transform so thick
     * that it has negative entries, so a small entry is only as precise as the large ones. Each slab is still a
     * contraction in the norm that the stationary flows weigh, which keeps the eliminations stable.
     */
    static DiscountedSlab roughlyEndless(LevelRates rates) {
        ComplexMatrix generator = rates.perLevel.generator();
        DoubleSummaryStatistics diagonal = IntStream.range(0, generator.rows())
                .mapToDouble(row -> generator.get(row, row).abs())
                .summaryStatistics();
        double middle = Math.sqrt(diagonal.getMin()) * Math.sqrt(diagonal.getMax());
        return thickened(cayley(rates, 1 / Math.max(middle, diagonal.getMax() / MOST_STRIDE)), slab -> slab);
    }

    private static DiscountedSlab thickened(DiscountedSlab thin, UnaryOperator<DiscountedSlab> rescaling) {
        DiscountedSlab slab = thin;
        for (int doublings = 0; !slab.isEndless(); doublings++) {
            if (doublings == MOST_DOUBLINGS) {
                throw new ArithmeticException("The first returns did not settle");
            }
            slab = rescaling.apply(slab.doubled());
        }
        return slab;
    }

    /** A slab of a given thickness, from a sliver of it. */
    public static DiscountedSlab of(LevelRates rates, double thickness) {
        double reach = SLIVERS_PER_NORM * rates.perLevel.generator().norm();
        int doublings = thickness == 0 ? 0 : Math.max(0, Math.getExponent(reach) + Math.getExponent(thickness) + 2);
        DiscountedSlab slab = sliver(rates, Math.scalb(thickness, -doublings));
        for (int done = 0; done < doublings; done++) {
            slab = slab.doubled();
        }
        return slab;
    }

    /** From a rising phase at the bottom to the top, when what falls out at the bottom comes back by a passage. */
    public Passage ascentOver(Passage comeback) {
        return new Passage(bottom.through, bottom.loss.plusProduct(bottom.back, comeback.loss()))
                .after(bottom.firstReturn().then(comeback).visits());
    }

    /** From a falling phase at the top back to the top, with the same passage below. */
    public Passage returnOver(Passage comeback) {
        return new Passage(top.back, top.loss).withDetour(top.through, comeback.then(ascentOver(comeback)));
    }

    /** From a rising phase, back to the same level in a falling one. */
    public Passage returnFromAbove() {
        return bottom.firstReturn();
    }

    /** From a falling phase, back to the same level in a rising one. */
    public Passage returnFromBelow() {
        return top.firstReturn();
    }

    /** The exponential E that carries values from the bottom to the top, solved for what enters by each face. */
    private static DiscountedSlab sliver(LevelRates rates, double thickness) {
        int up = rates.filling.length;
        int down = rates.draining.length;
        double[] signs = Vectors.of(up + down, row -> row < up ? -1 : 1);
        Passage across = new ComplexExponential(new Passage(
                        rates.perLevel.moves().divideRows(signs),
                        rates.perLevel.loss().divideRows(signs)))
                .across(thickness);
        ComplexMatrix rising = across.moves().block(0, 0, up, up);
        ComplexMatrix through = new Passage(rising.times(-1), rising.rowSums()).visits();
        ComplexMatrix back =
                through.times(across.moves().block(0, up, up, down)).times(-1);
        ComplexMatrix loss = through.times(across.loss().block(0, 0, up, 1)).times(-1);
        ComplexMatrix turns = across.moves().block(up, 0, down, up);
        return new DiscountedSlab(
                new Face(through, back, loss),
                new Face(
                        across.moves().block(up, up, down, down).plusProduct(turns, back),
                        turns.times(through),
                        across.loss().block(up, 0, down, 1).plusProduct(turns, loss)));
    }

    /** The Cayley transform (I - aT)^-1 (I + aT): not quite a slab 2a thick, but one with the same first returns. */
    private static DiscountedSlab cayley(LevelRates levelRates, double half) {
        Passage rates = levelRates.perLevel;
        int rising = levelRates.filling.length;
        int falling = levelRates.draining.length;
        int size = rising + falling;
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
     * With diagonal -z and other moduli r, that asks for |1 + az| - |1 - az| >= 2ar, the inside of a hyperbola. A row
     * with no margin has no such a, and takes one small enough that the slab is close to a true one.
     */
    private static double safeHalfThickness(LevelRates rates) {
        ComplexMatrix generator = rates.perLevel.generator();
        double[] margins = rates.margins;
        double fastest = Double.MIN_NORMAL;
        for (int row = 0; row < margins.length; row++) {
            Complex diagonal = generator.get(row, row);
            if (margins[row] <= 0) {
                fastest = Math.max(fastest, (margins[row] == 0 && diagonal.imag() == 0 ? 1 : 8) * diagonal.abs());
                continue;
            }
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
        if (!Double.isFinite(missed)) {
            throw new Divergence();
        }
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

    /** Under a discount below 0, one way through grows as the other fades. Returns need only their product. */
    private DiscountedSlab balanced() {
        double up = bottom.through.norm();
        double down = top.through.norm();
        if (Math.max(up, down) <= 2) {
            return this;
        }
        double factor = Math.max(1 / Math.max(1, up), Math.min(Math.max(1, down), Math.sqrt(down / up)));
        return new DiscountedSlab(bottom.scaled(factor), top.scaled(1 / factor));
    }

    /** Two of this slab, one on the other. */
    private DiscountedSlab doubled() {
        int rising = bottom.through.rows();
        int falling = top.through.rows();
        Work.spend(1000 + 100.0 * (rising + falling) * (rising + falling));
        return rising <= falling ? stacked() : flipped().stacked().flipped();
    }

    /** The one inverse has the size of the bottom face. */
    private DiscountedSlab stacked() {
        ComplexMatrix crossings = bottom.firstReturn().then(top.firstReturn()).visits();
        // What becomes of a walk that rises through the middle: it leaves by the top, by the bottom, or is lost.
        ComplexMatrix outAtTop = crossings.times(bottom.through);
        ComplexMatrix outAtBottom = crossings.times(bottom.back).times(top.through);
        ComplexMatrix lost = crossings.times(bottom.loss.plusProduct(bottom.back, top.loss));
        ComplexMatrix turnedUp = top.through.times(top.back);
        return new DiscountedSlab(
                new Face(
                        bottom.through.times(outAtTop),
                        bottom.back.plusProduct(bottom.through, outAtBottom),
                        bottom.loss.plusProduct(bottom.through, lost)),
                new Face(
                        top.through.times(top.through).plusProduct(turnedUp, outAtBottom),
                        top.back.plusProduct(turnedUp, outAtTop),
                        top.loss.plusProduct(top.through, top.loss).plusProduct(turnedUp, lost)));
    }
}
