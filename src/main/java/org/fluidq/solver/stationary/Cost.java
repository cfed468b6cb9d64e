package org.fluidq.solver.stationary;

/** Rough costs by which a method is chosen, in the time of one multiplication in a plain loop: about a nanosecond. */
final class Cost {

    /** A series this cheap is kept to, even where another method would be cheaper still. */
    static final double SLIGHT = 2e7;

    /** The most that a series may cost when the caller asks for it and another method would do. */
    static final double BEARABLE = 3e9;

    /** More than this is refused: it would not end within the default deadline. */
    static final double HIGHEST = 2.5e10;

    private static final double NATIVE_SPEEDUP = 25;

    private Cost() {}

    /** One step of doubling. */
    static double ofDoubling(LevelWalk walk) {
        int larger = Math.max(walk.filling(), walk.draining());
        return 2 * ofProduct(larger, larger, walk.size());
    }

    /** A dense product, with the copying around it. */
    static double ofProduct(int rows, int inner, int columns) {
        return 500 + (double) rows * inner * columns / NATIVE_SPEEDUP + 3.0 * inner * (rows + columns);
    }
}
