package org.fluidq.numerics.inversion;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.UnaryOperator;
import org.apache.commons.numbers.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EulerSummationTest {

    private static final Contour CONTOUR = Contour.of(1, 0, 1e-10, 1);

    @Test
    void aSmoothFunctionTakesFewTerms() {
        EulerSummation.Sum sum = invert(s -> Complex.ONE.divide(s.add(3)), 0.7, 32 * CONTOUR.stretch());

        assertThat(Math.abs(sum.value() - Math.exp(-2.1))).isLessThan(1e-11);
        assertThat(sum.error()).isLessThan(1e-10);
    }

    /** On the jump itself every real sum is near 1/2, so that comparing them would show nothing. */
    @ParameterizedTest
    @ValueSource(doubles = {-0.1, -0.03, -0.01, -1e-3, -1e-12, 1e-12, 1e-4, 3e-3, 0.02, 0.05})
    void theErrorCoversAJump(double distance) {
        EulerSummation.Sum sum = invert(s -> s.multiply(distance - 0.9).exp().divide(s), 0.9, 1000);

        assertThat(Math.abs(sum.value() - (distance > 0 ? 1 : 0))).isLessThan(sum.error() + CONTOUR.aliasing());
    }

    @Test
    void aKinkIsExtrapolatedAway() {
        // max(0, 1 - e^{0.75 - t}) at 0.75
        EulerSummation.Sum sum = invert(s -> s.multiply(-0.75).exp().divide(s.multiply(s.add(1))), 0.75, 3000);

        assertThat(Math.abs(sum.value())).isLessThan(1e-10);
        assertThat(sum.error()).isLessThan(1e-9);
    }

    private static EulerSummation.Sum invert(UnaryOperator<Complex> transform, double time, int terms) {
        double[] real = new double[terms];
        double[] imaginary = new double[terms];
        for (int term = 0; term < terms; term++) {
            Complex value = transform.apply(CONTOUR.point(term)).multiply(CONTOUR.weight(term, time));
            real[term] = value.real();
            imaginary[term] = value.imag();
        }
        return new EulerSummation(terms).of(real, imaginary);
    }
}
