package org.fluidq.solver.sampling.importance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import org.fluidq.numerics.SparseMatrix;
import org.fluidq.testing.BigMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MgfTableTest {

    private static final OnOffMgf ON_OFF = new OnOffMgf(1, 2);

    private static final double[][] JUMPS = {{0, 2, 0.01, 0}, {1, 0, 0.02, 1e-5}, {3, 0, 0, 1e-3}, {0, 0.5, 0, 0}};
    private static final double[] RATES = {-1, 1, 4, 9};
    private static final double[] START = {0.3, 0.69, 0.0099, 0.0001};
    private static final int[] TIERS = {0, 0, 1, 2};

    /** In the last two the function itself is far past the largest double. */
    @ParameterizedTest
    @CsvSource({"-40, 0.03125", "-8, 1", "0, 1.75", "3, 20", "16, 1536", "40, 65536"})
    void anOnOffSourceMeetsItsClosedForm(int thetaIndex, double time) {
        double truth = ON_OFF.log(Math.pow(2, thetaIndex / 8.0), time);

        assertThat(onOff().logMgfs(thetaIndex, time)[0]).isCloseTo(truth, within(1e-12 * (1 + truth)));
    }

    @Test
    void betweenNodesItIsNearlyRight() {
        assertThat(onOff().logMgfs(0, 2.2)[0]).isCloseTo(ON_OFF.log(1, 2.2), within(1e-3));
    }

    /** The marks up to m are the paths that stay in the first m + 2 phases. */
    @ParameterizedTest
    @CsvSource({"-24, 0.25", "-16, 48", "-8, 3", "8, 0.625", "8, 7"})
    void eachMarkMeetsAMatrixExponential(int thetaIndex, double time) {
        double[] logMgfs = new MgfTable(SparseMatrix.of(JUMPS), RATES, START, TIERS).logMgfs(thetaIndex, time);

        assertThat(logMgfs).hasSize(3);
        BigDecimal below = BigDecimal.ZERO;
        for (int mark = 0; mark < logMgfs.length; mark++) {
            BigDecimal upTo = withinPhases(mark + 2, Math.pow(2, thetaIndex / 8.0), time);
            assertThat(logMgfs[mark]).isCloseTo(Math.log(upTo.subtract(below).doubleValue()), within(1e-11));
            below = upTo;
        }
    }

    @Test
    void aPhaseIsRareOnlyIfFewSourcesAreInIt() {
        assertThat(MgfTable.tiers(RATES, START, 1)).containsExactly(0, 0, 1, 2);
        assertThat(MgfTable.tiers(RATES, START, 100)).containsExactly(0, 0, 0, 1);
        assertThat(MgfTable.tiers(RATES, START, 10_000)).containsExactly(0, 0, 0, 0);
    }

    private static MgfTable onOff() {
        SparseMatrix jumps = SparseMatrix.of(new double[][] {{0, 0.5}, {1, 0}});
        return new MgfTable(jumps, new double[] {0, 1}, new double[] {2 / 3.0, 1 / 3.0}, new int[2]);
    }

    /** π e^{(R + θ diag r) u} 1 on the first phases, in 120 digits. */
    private static BigDecimal withinPhases(int phases, double theta, double time) {
        BigMatrix exponent = new BigMatrix(phases, phases, (from, to) -> {
            BigDecimal diagonal = new BigDecimal(theta * RATES[from]);
            for (double rate : JUMPS[from]) {
                diagonal = diagonal.subtract(new BigDecimal(rate));
            }
            return from.equals(to) ? diagonal : new BigDecimal(JUMPS[from][to]);
        });
        return new BigMatrix(1, phases, (row, phase) -> new BigDecimal(START[phase]))
                .times(exponent.times(new BigDecimal(time)).exponentialOn(BigMatrix.identity(phases)))
                .times(new BigMatrix(phases, 1, (phase, column) -> BigDecimal.ONE))
                .get(0, 0);
    }
}
