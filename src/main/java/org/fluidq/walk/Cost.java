package org.fluidq.walk;

import org.fluidq.chain.ChainSize;
import org.fluidq.chain.PhaseLimits;
import org.fluidq.numerics.Effort;

/** Rough costs by which a method is chosen, in the operations of an {@link Effort}. */
public final class Cost {

    /** A method this cheap is kept to, even where another method would be cheaper still. */
    public static final double SLIGHT = 2e7;

    private static final double NATIVE_SPEEDUP = 30;

    private static final double PER_PHASE = 4000;

    /** What a step of doubling spends on copies and sums, for each entry of a matrix of the walk's size. */
    private static final double PER_ENTRY = 12;

    /** One request cannot count on more of the heap than this. */
    private static final double MOST_BYTES = 0.55 * Runtime.getRuntime().maxMemory();

    private Cost() {}

    /** Building a chain and its walk. */
    public static double ofChain(ChainSize size, PhaseLimits limits) {
        return size.phases() <= limits.sparse() ? ofPhases(size.phases()) : Double.POSITIVE_INFINITY;
    }

    /** The same for so many phases, whatever the limits. */
    public static double ofPhases(double phases) {
        return PER_PHASE * phases;
    }

    /** Some steps of doubling, with so many matrices of the walk's size held at once. Infinite past the limits. */
    public static double ofDoublings(ChainSize size, double steps, double matrices, PhaseLimits limits) {
        return fits(size.filling() + size.draining(), matrices, limits)
                ? ofChain(size, limits) + steps * ofDoubling(size.filling(), size.draining())
                : Double.POSITIVE_INFINITY;
    }

    /** Whether so many dense matrices with so many rows are within the limits. */
    public static boolean fits(double rows, double matrices, PhaseLimits limits) {
        return rows <= limits.dense() && matrices * Double.BYTES * rows * rows <= MOST_BYTES;
    }

    /** One step of doubling: the products and the solve of a {@link Junction}, and those that cross it. */
    public static double ofDoubling(double filling, double draining) {
        double smaller = Math.min(filling, draining);
        double larger = Math.max(filling, draining);
        double size = filling + draining;
        double volume =
                smaller * smaller * (larger + smaller / 3 + 2 * size) + larger * (smaller * larger + size * size);
        return 5000 + volume / NATIVE_SPEEDUP + PER_ENTRY * size * size;
    }

    /** A dense product, with the copying around it. */
    public static double ofProduct(int rows, int inner, int columns) {
        return 500 + (double) rows * inner * columns / NATIVE_SPEEDUP + 3.0 * inner * (rows + columns);
    }
}
