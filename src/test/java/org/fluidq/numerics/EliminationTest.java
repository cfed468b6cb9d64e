package org.fluidq.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Random;
import org.ejml.data.DMatrixRMaj;
import org.fluidq.chain.StationaryLaw;
import org.fluidq.numerics.matrix.GthFactors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The dense and the sparse elimination keep every digit of a matrix that is singular to working precision. */
class EliminationTest {

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 24, 25, 131})
    void bothSolveANearlySingularMatrix(int size) {
        Random random = new Random(size);
        SparseMatrix.Builder builder = SparseMatrix.builder(size, size);
        for (int row = 0; row < size; row++) {
            builder.addRate(row, (row + 1) % size, random.nextDouble());
            builder.addRate(row, random.nextInt(size), random.nextDouble());
        }
        SparseMatrix moves = builder.build();
        double[] exits = random.doubles(size).map(exit -> exit * 1e-30).toArray();
        double[] load = random.doubles(size).toArray();
        GthFactors dense = GthFactors.of(moves.toDense(), exits);
        DMatrixRMaj columns = new DMatrixRMaj(size, 4);
        for (int row = 0; row < size; row++) {
            columns.set(row, 0, exits[row]);
            columns.set(row, 3, load[row]);
        }

        dense.solveInPlace(columns);
        double[] sparse = StateReduction.of(moves, exits).solve(load);

        for (int row = 0; row < size; row++) {
            assertThat(columns.get(row, 0)).isCloseTo(1, within(1e-14));
            assertThat(columns.get(row, 3)).isCloseTo(sparse[row], withinPercentage(1e-12));
        }
        assertThat(dense.solve(exits)).containsOnly(new double[] {1}, within(1e-14));
    }

    /** Rates w_j s_ij, with s symmetric, have the stationary law w. The widest range is past the dense elimination's. */
    @ParameterizedTest
    @ValueSource(doubles = {1, 1e-40, 1e-200})
    void theLawOfADenseChainKeepsItsDigits(double rarest) {
        Random random = new Random(3);
        double[] weights =
                random.doubles(90).map(share -> Math.pow(rarest, share)).toArray();
        SparseMatrix.Builder rates = SparseMatrix.builder(90, 90);
        for (int one = 0; one < 90; one++) {
            for (int other = 0; other < one; other++) {
                double bond = random.nextDouble();
                rates.add(one, other, bond * weights[other]);
                rates.add(other, one, bond * weights[one]);
            }
        }

        double[] law = StationaryLaw.probabilities(rates.build());

        for (int phase = 0; phase < 90; phase++) {
            assertThat(law[phase]).isCloseTo(weights[phase] / Vectors.sum(weights), withinPercentage(1e-12));
        }
    }

    @Test
    void aStationaryLawGoesFarPastTheRangeOfDoubles() {
        SparseMatrix.Builder rates = SparseMatrix.builder(500, 500);
        for (int state = 1; state < 500; state++) {
            rates.add(state - 1, state, 1);
            rates.add(state, state - 1, 1000);
        }

        List<Scaled> weights = StateReduction.stationaryWeights(rates.build());

        assertThat(weights.get(0).over(weights.get(499)).log()).isCloseTo(499 * Math.log(1000), within(1e-11));
    }

    /** Σ Poisson(n; m) z^n = e^{-m (1 - z)}, most of which lies far to the left of the mode. */
    @ParameterizedTest
    @ValueSource(doubles = {0, 1e-9, 1.5, 40, 6000})
    void aPoissonMixtureKeepsItsDigitsInADeepTail(double mean) {
        double[] falling = new double[(int) PoissonMixture.termsNeeded(mean)];
        double[] growing = falling.clone();
        for (int n = 0; n < falling.length; n++) {
            falling[n] = Math.pow(0.90625, n);
            growing[n] = n * (n - 1.0);
        }

        assertThat(PoissonMixture.of(mean, falling)).isCloseTo(Math.exp(-mean * 0.09375), withinPercentage(1e-11));
        assertThat(PoissonMixture.of(mean, growing)).isCloseTo(mean * mean, withinPercentage(1e-11));
    }
}
