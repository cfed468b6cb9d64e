package org.fluidq.solver.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.function.DoubleUnaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.fluidq.solver.Estimate;
import org.junit.jupiter.api.Test;

class QuantileSearchTest {

    private static final double ENDLESS = Double.POSITIVE_INFINITY;

    private int trials;

    @Property(tries = 100, seed = "1")
    void findsTheLevelOfASumOfExponentialsInAnyUnit(
            @ForAll @IntRange(min = -40, max = 40) int unitExponent,
            @ForAll @IntRange(min = 0, max = 5) int slowExponent,
            @ForAll @IntRange(min = 1, max = 300) int depth) {
        double unit = Math.pow(10, unitExponent);
        double slow = unit * Math.pow(10, slowExponent);
        DoubleUnaryOperator tail = level -> 1e-3 * Math.exp(-level / unit) + 1e-8 * Math.exp(-level / slow);
        double truth = depth * slow / 3;
        trials = 0;

        double found = level(tail, tail.applyAsDouble(truth), unit, ENDLESS);

        assertThat(found).isCloseTo(truth, withinPercentage(1e-10));
        assertThat(trials).isLessThan(40);
    }

    @Test
    void endsOnAJumpOrOnTheFullBuffer() {
        DoubleUnaryOperator stepped = level -> (level < 7 ? 0.5 : 0.001) * Math.exp(-level / 100);

        assertThat(level(stepped, 0.01, 1, ENDLESS)).isBetween(7.0, 7 * (1 + 1e-13));
        assertThat(level(stepped, 1e-6, 1, 20)).isEqualTo(20);
        assertThat(level(stepped, 0.5, 1, 20)).isZero();
    }

    private double level(DoubleUnaryOperator tail, double sought, double guess, double end) {
        return QuantileSearch.level(
                level -> {
                    trials++;
                    return new Estimate(tail.applyAsDouble(level), 0);
                },
                tail.applyAsDouble(0),
                sought,
                guess,
                end,
                1e-14);
    }
}
