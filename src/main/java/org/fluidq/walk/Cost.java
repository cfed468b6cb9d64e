package org.fluidq.walk;

import org.fluidq.chain.ChainSize;
import org.fluidq.chain.PhaseLimits;

/** Rough costs by which a method is chosen, in the time of one multiplication in a plain loop: about a nanosecond. */
public final class Cost {

    /** A series this cheap is kept to, even where another method would be cheaper still. */
    public static final double SLIGHT = 2e7;

    /** The most that a series may cost when the caller asks for it and another method would do. */
    public static final double BEARABLE = 3e9;

    /** More than this is refused: it would not end within the default deadline. */
    public static final double HIGHEST = 2.5e10;

    private static final double NATIVE_SPEEDUP = 25;

    private static final double PER_PHASE = 5000;

    /** One request cannot count on more of the heap than this. */
    private static final double MOST_BYTES = Runtime.getRuntime().maxMemory() / 2.0;

    private Cost() {}

    /** Building a chain and its walk. */
    public static double ofChain(ChainSize size, PhaseLimits limits) {
        return size.phases() <= limits.sparse() ? PER_PHASE * size.phases() : Double.POSITIVE_INFINITY;
    }

    /** Some steps of doubling, with so many matrices of the walk's size held at once. Infinite past the limits. */
    public static double ofDoublings(ChainSize size, double steps, double matrices, PhaseLimits limits) {
        double moving = size.filling() + size.draining();
        if (moving > limits.dense() || matrices * Double.BYTES * moving * moving > MOST_BYTES) {
            return Double.POSITIVE_INFINITY;
        }
        int larger = (int) Math.max(size.filling(), size.draining());
        return ofChain(size, limits) + steps * 2 * ofProduct(larger, larger, (int) moving);
    }

    /** One step of doubling. */
    public static double ofDoubling(LevelWalk walk) {
        int larger = Math.max(walk.filling(), walk.draining());
        return 2 * ofProduct(larger, larger, walk.size());
    }

    /** A dense product, with the copying around it. */
    public static double ofProduct(int rows, int inner, int columns) {
        return 500 + (double) rows * inner * columns / NATIVE_SPEEDUP + 3.0 * inner * (rows + columns);
    }
}
