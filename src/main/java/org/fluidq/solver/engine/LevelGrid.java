package org.fluidq.solver.engine;

import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;

/** The evenly spaced levels for a query that names none. */
public final class LevelGrid {

    public static final int STEPS = 100;
    public static final double TAIL = 1e-9;

    private LevelGrid() {}

    /** Up to the buffer's size, or in an unlimited buffer to a far level, or to 1 if that is 0. */
    public static List<Double> of(double bufferSize, DoubleSupplier farLevel) {
        if (bufferSize == 0) {
            return List.of(0.0);
        }
        double far = Double.isFinite(bufferSize) ? bufferSize : farLevel.getAsDouble();
        double top = far > 0 ? far : 1;
        return IntStream.rangeClosed(0, STEPS)
                .mapToObj(step -> step == STEPS ? top : top * step / STEPS)
                .toList();
    }

    /** The tail at the far level: {@link #TAIL}, or that share of the tail at 0 if even this is below it. */
    public static double farTail(double tailAtZero) {
        return tailAtZero > TAIL ? TAIL : Math.max(TAIL * tailAtZero, Double.MIN_NORMAL);
    }
}
