package org.fluidq.walk.discounted;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;
import org.fluidq.numerics.SparseMatrix;
import org.fluidq.numerics.matrix.ComplexMatrix;
import org.fluidq.numerics.matrix.Divergence;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReturnKernelsTest {

    /** Off (net rate -2) turns on at rate 1, and on (net rate 1) turns off at rate 2. */
    private static final SparseMatrix ON_OFF = SparseMatrix.of(new double[] {0, 1}, new double[] {2, 0});

    @ParameterizedTest
    @CsvSource({"0.3, 0", "0.01, 5", "2, -4000", "-0.32, 0", "-0.32, 0.1", "-0.3, 50"})
    void oneSourceReturnsByTheSmallRootOfItsQuadratic(double real, double imaginary) {
        Complex s = Complex.ofCartesian(real, imaginary);
        Complex middle = s.add(2).add(s.add(1).divide(2));
        Complex root = Complex.ONE.subtract(Complex.ONE.multiply(4).divide(middle.multiply(middle)));
        Complex expected =
                Complex.ONE.multiply(4).divide(middle.multiply(root.sqrt().add(1)));

        Complex found = new ReturnKernels(ON_OFF, new double[] {-2, 1}, s)
                .returnFromAbove()
                .moves()
                .get(0, 0);

        assertThat(found.subtract(expected).abs()).isLessThan(1e-14 * expected.abs());
    }

    /** The branch point is at -0.33. */
    @Test
    void pastTheBranchPointTheReturnsDiverge() {
        assertThatThrownBy(() -> new ReturnKernels(ON_OFF, new double[] {-2, 1}, Complex.ofCartesian(-0.34, 0)))
                .isInstanceOf(Divergence.class);
    }

    /** A busy period is on for two thirds of its length. */
    @ParameterizedTest
    @CsvSource({"0.3, 7", "-0.3, 0", "-1e-30, 1e-30"})
    void aDiscountOnOnePhaseCountsItsShareOfTheTime(double real, double imaginary) {
        Complex s = Complex.ofCartesian(real, imaginary);
        double[] netRates = {-2, 1};

        Complex whileOn = new ReturnKernels(ON_OFF, netRates, phase -> s.multiply(1.5 * phase))
                .returnFromAbove()
                .loss()
                .get(0, 0);

        Complex always =
                new ReturnKernels(ON_OFF, netRates, s).returnFromAbove().loss().get(0, 0);
        assertThat(whileOn.subtract(always).abs()).isLessThan(1e-13 * always.abs());
    }

    @Test
    void aLossFarBelowRoundingKeepsItsDigits() {
        Complex s = Complex.ofCartesian(1e-30, 3e-30);

        Complex loss = new ReturnKernels(ON_OFF, new double[] {-2, 1}, s)
                .returnFromAbove()
                .loss()
                .get(0, 0);

        // The mean busy period is 1.
        assertThat(loss.divide(s).subtract(1).abs()).isLessThan(1e-14);
    }

    @ParameterizedTest
    @CsvSource({"5, 2, 0.5, 3", "40, 30, 0.01, 0.2", "60, 20, 1, 300", "45, 1, 0.2, 0"})
    void solvesTheRiccatiEquation(int size, int filling, double real, double imaginary) {
        Random random = new Random(size);
        SparseMatrix.Builder builder = SparseMatrix.builder(size, size);
        for (int move = 0; move < 5 * size; move++) {
            builder.addRate(random.nextInt(size), random.nextInt(size), random.nextDouble());
        }
        SparseMatrix rates = builder.build();
        double[] net = IntStream.range(0, size)
                .mapToDouble(phase -> (phase < filling ? 1 : -1) * (0.2 + random.nextDouble()))
                .toArray();
        Complex s = Complex.ofCartesian(real, imaginary);
        ComplexMatrix dense = ComplexMatrix.of(rates);
        double[] leaving = rates.rowSums();
        ComplexMatrix perLevel = ComplexMatrix.of(
                size,
                size,
                (from, to) ->
                        (from == to ? s.add(leaving[from]).negate() : dense.get(from, to)).divide(Math.abs(net[from])));
        int draining = size - filling;

        ReturnKernels kernels = new ReturnKernels(rates, net, s);

        ComplexMatrix psi = kernels.returnFromAbove().moves();
        ComplexMatrix residual = perLevel.block(0, filling, filling, draining)
                .plus(psi.times(perLevel.block(filling, filling, draining, draining)))
                .plus(kernels.flow().generator().times(psi));
        assertThat(residual.norm()).isLessThan(1e-14 * perLevel.norm());
        assertThat(psi.norm()).isLessThan(Math.sqrt(2));
    }
}
