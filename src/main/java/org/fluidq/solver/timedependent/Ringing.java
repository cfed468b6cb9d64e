package org.fluidq.solver.timedependent;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.fluidq.numerics.Graphs;
import org.fluidq.numerics.SparseMatrix;
import org.fluidq.numerics.Vectors;
import org.fluidq.numerics.Work;

/**
 * The oscillations of a nearly periodic source, such as one with Erlang on and off times.
 *
 * <p>A Fourier series can look settled long before it reaches their frequency, so no test on its terms finds them.
 * They are the complex eigenvalues of Q.
 */
final class Ringing {

    /** Eigenvalues cannot be interrupted, and for more phases than this they would take seconds. */
    private static final int MOST_PHASES_FOR_EIGENVALUES = 500;

    /** A generous amplitude for one oscillation of a probability. */
    private static final double AMPLITUDE = 4;

    private final int phases;
    private final double fastestMove;
    private final boolean known;
    private final List<Complex> modes;

    Ringing(SparseMatrix rates) {
        phases = rates.rows();
        fastestMove = Vectors.max(rates.rowSums());
        EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(phases, false);
        boolean real = hasNoCycle(rates);
        known = real || (phases <= MOST_PHASES_FOR_EIGENVALUES && decompose(eigen, rates));
        modes = IntStream.range(0, known && !real ? phases : 0)
                .mapToObj(eigen::getEigenvalue)
                .filter(mode -> mode.imaginary > 0)
                .map(mode -> Complex.ofCartesian(mode.real, mode.imaginary).multiply(fastestMove))
                .toList();
    }

    /** How large the oscillations faster than a frequency can still be at a time. */
    double above(double frequency, double time) {
        double possible = Math.exp(-slowestDecay(frequency) * time);
        double found = modes.stream()
                .filter(mode -> mode.imag() > frequency)
                .mapToDouble(mode -> Math.exp(mode.real() * time))
                .sum();
        return AMPLITUDE * (known ? Math.min(possible, found) : possible);
    }

    /** Every eigenvalue lies in Gershgorin's disc, and in the sector of Dmitriev and Dynkin for so many phases. */
    private double slowestDecay(double frequency) {
        return frequency * Math.max(frequency / (2 * fastestMove), Math.PI / phases);
    }

    private boolean decompose(EigenDecomposition_F64<DMatrixRMaj> eigen, SparseMatrix rates) {
        Work.spend(10.0 * phases * phases * phases);
        DMatrixRMaj generator = rates.toDense();
        double[] leaving = rates.rowSums();
        for (int phase = 0; phase < phases; phase++) {
            generator.set(phase, phase, -leaving[phase]);
        }
        CommonOps_DDRM.divide(generator, fastestMove);
        return eigen.decompose(generator);
    }

    /** Whether the moves form a line or a tree, as in a birth-death chain. Then every eigenvalue is real. */
    private boolean hasNoCycle(SparseMatrix rates) {
        SparseMatrix.Builder links = SparseMatrix.builder(phases, phases);
        rates.forEach((from, to, rate) -> {
            links.add(from, to, 1);
            links.add(to, from, 1);
        });
        SparseMatrix undirected = links.build();
        return undirected.entries() / 2 == phases - Graphs.classes(undirected).size();
    }
}
