package org.fluidq.solver.twobuffer;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.fluidq.chain.Phase;
import org.fluidq.chain.Phases;
import org.fluidq.chain.StationaryLaw;
import org.fluidq.numerics.Graphs;
import org.fluidq.numerics.SparseMatrix;
import org.fluidq.numerics.Vectors;
import org.fluidq.numerics.Work;
import org.fluidq.numerics.matrix.ComplexMatrix;
import org.fluidq.numerics.matrix.GthFactors;
import org.fluidq.numerics.matrix.Matrices;
import org.fluidq.numerics.matrix.Passage;

/**
 * The source, watched only while the data buffer is empty. Each busy period is then one jump, and its length discounts
 * the jump: G(s) = Q_ZZ + Q_Z+ Ψ(s), on the idle phases Z.
 */
final class IdleChain {

    /** A power of 2^64 tells apart any two eigenvalues that doubles can. */
    private static final int MOST_SQUARINGS = 64;

    private static final double SETTLED = 1e-9;

    private final Phases phases;
    private final double bufferSize;
    private final int[] filling;
    private final int[] draining;
    private final int[] idle;
    private final double[] law;

    IdleChain(DataBuffer buffer) {
        this.phases = buffer.chain().phases();
        this.bufferSize = buffer.work().model().room();
        this.filling = Vectors.indicesWhere(phases.each(Phase::netRate), rate -> rate > 0);
        this.draining = Vectors.indicesWhere(phases.each(Phase::netRate), rate -> rate < 0);

        // A still phase that only filling ones lead to never finds the buffer empty.
        int[] all = buffer.idlePhases();
        DMatrixRMaj jumps =
                generator(all, busyPeriods(Complex.ZERO).ending()).moves().realPart();
        SparseMatrix.Builder builder = SparseMatrix.builder(all.length, all.length);
        for (int at = 0; at < jumps.getNumElements(); at++) {
            builder.addRate(at / all.length, at % all.length, Math.max(0, jumps.get(at)));
        }
        SparseMatrix rates = builder.build();
        int[] recurrent = Graphs.closedClasses(rates).get(0);
        this.idle = Vectors.select(all, recurrent);
        this.law = StationaryLaw.probabilities(rates.select(recurrent, recurrent));
    }

    BusyPeriods busyPeriods(Complex s) {
        return new BusyPeriods(phases, bufferSize, s);
    }

    /** Z, among the chain's phases. */
    int[] phases() {
        return idle.clone();
    }

    /** The law of the phase, given that the buffer is empty. */
    double[] law() {
        return law.clone();
    }

    /** Q_Z+, the rates at which busy periods start. */
    ComplexMatrix starts() {
        return ComplexMatrix.of(phases.rates(), idle, filling);
    }

    /** G(s), for the Ψ(s) of {@link BusyPeriods#ending()}. */
    Passage generator(Passage ending) {
        return generator(idle, ending);
    }

    /** The rates at which the idle phases are left. */
    double[] leavingRates() {
        return Vectors.select(phases.rates().rowSums(), idle);
    }

    /** The least eigenvalue of -G(s) at a real s > 0, from its left eigenvector and so without a subtraction. */
    double slowestRate(double s) {
        Passage generator = at(s);
        double[] loss = generator.loss().realPart().data;
        DMatrixRMaj power = CommonOps_DDRM.identity(idle.length);
        GthFactors.of(generator.moves().realPart(), loss).solveInPlace(power);
        double rate = 0;
        for (int squarings = 0; squarings < MOST_SQUARINGS; squarings++) {
            CommonOps_DDRM.divide(power, CommonOps_DDRM.elementMax(power));
            // Each row tends to the eigenvector, and the rates that they give enclose the eigenvalue.
            double[] lost = Matrices.multiply(power, loss);
            double[] sums = Matrices.rowSums(power);
            double[] rates = IntStream.range(0, sums.length)
                    .filter(row -> sums[row] > Double.MIN_NORMAL / SETTLED)
                    .mapToDouble(row -> lost[row] / sums[row])
                    .sorted()
                    .toArray();
            boolean settled = rates[rates.length - 1] - rates[0] <= SETTLED * rates[0]
                    && Math.abs(rates[0] - rate) <= SETTLED * rate;
            rate = rates[0];
            if (settled) {
                break;
            }
            power = Matrices.multiply(power, power);
        }
        return rate;
    }

    /** Roughly the eigenvalues of -G(s) at a real s, or none if they cannot be found. */
    List<Complex> spectrum(double s) {
        DMatrixRMaj balanced = at(s).generator().realPart();
        for (int at = 0; at < balanced.getNumElements(); at++) {
            balanced.times(at, -Math.sqrt(scale(at / idle.length)) / Math.sqrt(scale(at % idle.length)));
        }
        Work.spend(30.0 * idle.length * balanced.getNumElements());
        EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(idle.length, false);
        return IntStream.range(0, eigen.decompose(balanced) ? idle.length : 0)
                .mapToObj(eigen::getEigenvalue)
                .map(value -> Complex.ofCartesian(value.real, value.imaginary))
                .toList();
    }

    /** An idle phase's probability, kept large enough to divide by. */
    double scale(int at) {
        return Math.max(law[at], 1e-250);
    }

    private Passage at(double s) {
        return generator(busyPeriods(Complex.ofCartesian(s, 0)).ending());
    }

    private Passage generator(int[] among, Passage ending) {
        ComplexMatrix endings = ComplexMatrix.of(filling.length, among.length, (from, to) -> {
            int column = Arrays.binarySearch(draining, among[to]);
            return column < 0 ? Complex.ZERO : ending.moves().get(from, column);
        });
        return new Passage(ComplexMatrix.of(phases.rates(), among, among), ComplexMatrix.zero(among.length, 1))
                .withDetour(ComplexMatrix.of(phases.rates(), among, filling), new Passage(endings, ending.loss()));
    }
}
