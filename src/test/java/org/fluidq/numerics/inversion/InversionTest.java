package org.fluidq.numerics.inversion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;
import org.apache.commons.numbers.gamma.RegularizedGamma;
import org.fluidq.numerics.Effort;
import org.fluidq.numerics.matrix.ComplexMatrix;
import org.fluidq.numerics.matrix.Divergence;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class InversionTest {

    /** One curve, whose transform exists right of an abscissa. */
    private record Curve(UnaryOperator<Complex> transform, double abscissa, int phases, AtomicInteger samples)
            implements Transform {

        Curve(UnaryOperator<Complex> transform, double abscissa, int phases) {
            this(transform, abscissa, phases, new AtomicInteger());
        }

        @Override
        public ComplexMatrix at(Complex s, int[] curves) {
            if (s.real() <= abscissa) {
                throw new Divergence();
            }
            samples.incrementAndGet();
            return ComplexMatrix.column(1, row -> transform.apply(s));
        }

        @Override
        public int order() {
            return 1;
        }

        @Override
        public double conditioning(double horizon) {
            return phases;
        }
    }

    @Test
    void oneSetOfSamplesServesTimesOfEverySize() {
        Curve mix = new Curve(s -> s.add(1).pow(-1).add(s.add(100).pow(-1)), -1, 2);
        List<Target> targets = IntStream.rangeClosed(-20, 20)
                .mapToObj(step -> Target.absolute(0, Math.pow(10, step / 10.0), 1))
                .toList();

        assertMeets(mix, targets, 1e-10, time -> Math.exp(-time) + Math.exp(-100 * time));
        assertThat(mix.samples).hasValueLessThan(300);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1.001, 1.5, 2})
    void threePanelsServeAnyTimeOfAHorizon(double time) {
        Curve decay = new Curve(s -> s.add(1).pow(-1), -1, 2);

        assertMeets(decay, List.of(Target.absolute(0, time, 1)), 1e-8, at -> Math.exp(-at));
        assertThat(decay.samples).hasValue(3 * (Panel.LEAST_DEGREE + 1));
    }

    /** A kink this faint leaves the panels nearly smooth, and at its own time all that they miss adds up. */
    @ParameterizedTest
    @ValueSource(doubles = {1e-3, 1e-5, 1e-8})
    void theErrorOnAFaintKinkCoversIt(double tolerance) {
        Random random = new Random(1);
        for (int trial = 0; trial < 100; trial++) {
            double time = 1 + random.nextDouble();
            double slope = tolerance * Math.pow(1000, random.nextDouble());
            Curve kinked = new Curve(
                    s -> s.add(1)
                            .pow(-1)
                            .add(s.multiply(-time).exp().multiply(slope).divide(s.multiply(s.add(1)))),
                    0,
                    2);

            assertMeets(kinked, List.of(Target.absolute(0, time, 1)), tolerance, at -> Math.exp(-at));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3, 20})
    void aTailThatHasFallenKeepsItsDigits(int stages) {
        Curve tail = new Curve(
                s -> IntStream.rangeClosed(1, stages)
                        .mapToObj(stage -> s.add(1).pow(-stage))
                        .reduce(Complex.ZERO, Complex::add),
                -1,
                stages);

        assertMeets(tail, relative(0.5, 1, 100), 1e-9, time -> RegularizedGamma.Q.value(stages, time));
    }

    @ParameterizedTest
    @ValueSource(ints = {3, 20, 200})
    void aChanceThatHasYetToRiseKeepsItsDigits(int stages) {
        Curve cdf = new Curve(s -> s.add(1).pow(-stages).divide(s), 0, stages);

        assertMeets(
                cdf, relative(stages / 50.0, stages / 50.0, 60), 1e-9, time -> RegularizedGamma.P.value(stages, time));
    }

    /** The first terms of a series settle on the trend, far below the frequency of the ripple. */
    @ParameterizedTest
    @CsvSource({"1e-2, 40", "1e-5, 90", "1e-7, 17"})
    void aFaintRippleIsFound(double amplitude, double frequency) {
        Curve curve = new Curve(
                s -> s.add(0.1)
                        .pow(-1)
                        .add(s.add(0.1)
                                .multiply(s.add(0.1))
                                .add(frequency * frequency)
                                .pow(-1)
                                .multiply(amplitude * frequency)),
                -0.1,
                2000);

        assertMeets(
                curve,
                List.of(Target.absolute(0, 13, 1), Target.absolute(0, 29, 1)),
                1e-8,
                time -> Math.exp(-0.1 * time) * (1 + amplitude * Math.sin(frequency * time)));
    }

    private static List<Target> relative(double first, double step, int count) {
        return IntStream.range(0, count)
                .mapToObj(at -> Target.relative(0, first + at * step, 1e-15))
                .toList();
    }

    private static void assertMeets(Curve curve, List<Target> targets, double tolerance, DoubleUnaryOperator truth) {
        Map<Target, Ordinate> found = new Inversion(tolerance, Effort.DEFAULT).invert(curve, targets);

        assertThat(found).containsOnlyKeys(targets);
        found.forEach((target, value) -> {
            double exact = truth.applyAsDouble(target.time());
            assertThat(value.value()).as("%s", target).isCloseTo(exact, within(value.error() + 1e-14 * exact));
            assertThat(value.error()).as("%s", target).isLessThan(target.allowed(tolerance, exact));
        });
    }
}
