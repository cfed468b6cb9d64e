package org.fluidq.solver.stationary.law;

import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.numbers.rootfinder.BrentSolver;

/** Finds levels from their tails. The search is on the logarithm of the tail, which is close to a straight line. */
public final class Quantiles {

    private static final BrentSolver ROOTS = new BrentSolver(1e-14, 0, 0);

    public static final int GRID_STEPS = 100;
    public static final double GRID_TAIL = 1e-9;

    /** Each try for an upper bracket goes a little past where the line points, within these factors. */
    private static final double OVERSHOOT = 1.05;

    private static final double LEAST_GROWTH = 1.25;
    private static final double MOST_GROWTH = 32;

    private final LevelLaw law;
    private final double bufferSize;

    /** {@code bufferSize} is infinite for an unlimited buffer. */
    public Quantiles(LevelLaw law, double bufferSize) {
        this.law = law;
        this.bufferSize = bufferSize;
    }

    /** The smallest level whose tail is at most the given one. */
    public double level(double tail) {
        double tailAtZero = bufferSize == 0 ? 0 : law.tail(0).value();
        if (tailAtZero <= tail) {
            return 0;
        }
        DoubleUnaryOperator excess =
                level -> Math.log(Math.max(law.tail(level).value(), Double.MIN_VALUE)) - Math.log(tail);
        double wholeFall = Math.log(tailAtZero) - Math.log(tail);
        double highest = Math.nextDown(bufferSize);
        double low = 0;
        double high = Math.min(highest, Math.max(law.averages().mean().value() / tailAtZero, Double.MIN_NORMAL));
        for (double left = excess.applyAsDouble(high); left > 0; left = excess.applyAsDouble(high)) {
            if (high == highest) {
                return bufferSize;
            }
            double growth = OVERSHOOT * wholeFall / Math.max(wholeFall - left, Double.MIN_NORMAL);
            low = high;
            high = Math.min(highest, high * Math.min(MOST_GROWTH, Math.max(LEAST_GROWTH, growth)));
        }
        return ROOTS.findRoot(excess, low, high);
    }

    /**
     * Evenly spaced levels up to the buffer's size, or to a tail of 1e-9. If even the tail at 0 is below that, they go
     * to where it has fallen by that factor, and if the buffer never fills, to 1.
     */
    public List<Double> grid() {
        return grid(bufferSize, this::farLevel);
    }

    /** The same, up to a far level that is found in another way. */
    public static List<Double> grid(double bufferSize, DoubleSupplier farLevel) {
        if (bufferSize == 0) {
            return List.of(0.0);
        }
        double far = Double.isFinite(bufferSize) ? bufferSize : farLevel.getAsDouble();
        double top = far > 0 ? far : 1;
        return IntStream.rangeClosed(0, GRID_STEPS)
                .mapToObj(step -> step == GRID_STEPS ? top : top * step / GRID_STEPS)
                .toList();
    }

    private double farLevel() {
        double tailAtZero = law.tail(0).value();
        return level(tailAtZero > GRID_TAIL ? GRID_TAIL : Math.max(GRID_TAIL * tailAtZero, Double.MIN_NORMAL));
    }
}
