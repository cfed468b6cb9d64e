package org.fluidq.trace;

import java.util.Arrays;
import org.fluidq.numerics.Vectors;

/**
 * How evenly some stamps follow each other. Polls keep to a grid, though some are late or missing; packets do not.
 *
 * @param step the median time between neighbours that differ
 * @param steps the number of neighbouring pairs
 * @param onGrid the share of them that are about a whole number of steps apart
 * @param repeated the share that have one stamp
 * @param gaps the share with a gap between them
 * @param coverage the share of the time that the samples would cover, at one step each
 */
record Spacing(double step, int steps, double onGrid, double repeated, double gaps, double coverage) {

    /** Neighbours this many steps apart, or more, have a gap between them; less is jitter. */
    static final double GAP = 1.5;

    private static final double JITTER = 0.25;
    private static final int FEWEST_TO_JUDGE = 8;

    static Spacing of(Stamps stamps, double step) {
        double[] steps = Vectors.map(stamps.steps(), time -> time / step);
        double count = steps.length;
        return new Spacing(
                step,
                steps.length,
                Arrays.stream(steps).filter(Spacing::isWhole).count() / count,
                Arrays.stream(steps).filter(length -> length == 0).count() / count,
                Arrays.stream(steps).filter(length -> length >= GAP).count() / count,
                count / Arrays.stream(steps).sum());
    }

    /** Whether a length in steps is 1, 2, 3 or so, but for jitter. */
    static boolean isWhole(double length) {
        return length > JITTER && Math.abs(length - Math.rint(length)) <= JITTER;
    }

    /** Whether so many stamps repeat that they cannot be those of one series. */
    boolean isCrowded() {
        return steps >= FEWEST_TO_JUDGE / 2 && repeated > 1 / 3.0;
    }

    /** Whether it would be wrong to take the samples as consecutive intervals. Trains of packets are even inside. */
    boolean isUneven() {
        boolean trains = gaps * steps >= 4 && gaps > 0.01 && coverage < (onGrid < 0.8 ? 0.5 : 0.1);
        return steps >= FEWEST_TO_JUDGE && (onGrid < 0.5 || trains);
    }

    /** Whether the stamps could be a mere numbering of even samples. */
    boolean isStrictlyEven() {
        return onGrid >= 0.9 && !isUneven();
    }
}
