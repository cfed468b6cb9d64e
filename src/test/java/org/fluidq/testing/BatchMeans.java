package org.fluidq.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;

/** Compares a computed value with the batches of a simulation. */
public final class BatchMeans {

    /** Student's t for 30 batches: a right value falls outside about once in 100,000 times. */
    private static final double STANDARD_ERRORS = 5.3;

    public static final int BATCHES = 30;

    private BatchMeans() {}

    /** The interval must also be narrower than {@code widest}, or it would agree with anything. */
    public static void assertCovers(String what, double[] batches, double computed, double widest) {
        double mean = Arrays.stream(batches).average().orElseThrow();
        double squares =
                Arrays.stream(batches).map(x -> (x - mean) * (x - mean)).sum();
        double halfWidth = STANDARD_ERRORS * Math.sqrt(squares / (batches.length - 1) / batches.length);
        assertThat(halfWidth).as("width for " + what).isLessThan(widest);
        assertThat(computed).as(what).isCloseTo(mean, within(halfWidth));
    }
}
