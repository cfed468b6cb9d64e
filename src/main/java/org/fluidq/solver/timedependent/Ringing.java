package org.fluidq.solver.timedependent;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.fluidq.chain.started.Stages;
import org.fluidq.numerics.Graphs;
import org.fluidq.numerics.SparseMatrix;
import org.fluidq.numerics.Vectors;
import org.fluidq.numerics.Work;

/**
 * The oscillations that regular durations cause. A Fourier series can look settled long before it reaches their
 * frequency, so no test on its terms finds them.
 *
 * <p>They are of two kinds. A nearly periodic source rings at the complex eigenvalues of Q. And one regular duration is
 * enough to move fluid in nearly equal lumps, whatever the times between them. That leaves ripples which Q does not
 * show, and which take about as many lumps to fade as the duration has {@link Stages}.
 */
final class Ringing {

    /** Eigenvalues cannot be interrupted, and for more phases than this they would take seconds. */
    private static final int MOST_PHASES_FOR_EIGENVALUES = 500;

    /** A generous amplitude for one oscillation of a probability. */
    private static final double AMPLITUDE = 4;

    private final int phases;
    private final int stages;
    private final double fastestMove;
    private final double slowestRipple;
    private final boolean known;
    private final List<Complex> modes;

    Ringing(SparseMatrix rates, double[] netRates, int stages) {
        this.stages = Math.min(stages, rates.rows());
        phases = rates.rows();
        fastestMove = Vectors.max(rates.rowSums());
        slowestRipple = slowestRipple(rates, netRates, this.stages);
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
        double possible = largest(frequency, time, phases);
        double found = modes.stream()
                .filter(mode -> mode.imag() > frequency)
                .mapToDouble(mode -> Math.exp(mode.real() * time))
                .sum();
        double ripples = largest(Math.max(frequency, slowestRipple), time, stages);
        return AMPLITUDE * Math.max(known ? Math.min(possible, found) : possible, ripples);
    }

    /** Whether the model can have ripples at all. Those of two stages fade within a lump or two. */
    boolean hasRipples() {
        return stages > 2;
    }

    /** Ripples on a steep front lie above the front's own frequencies, by at most this factor. */
    double lookAhead() {
        return Math.max(1, Math.sqrt(stages) / 2);
    }

    /** A cycle of so many phases decays as fast as Gershgorin's disc and the sector of Dmitriev and Dynkin demand. */
    private double largest(double frequency, double time, int cycle) {
        return Math.exp(-frequency * time * Math.max(frequency / (2 * fastestMove), Math.PI / cycle));
    }

    /** The frequency at which the slowest phase gets through the largest lump. At long horizons even that has faded. */
    private static double slowestRipple(SparseMatrix rates, double[] netRates, int stages) {
        double longestDuration = stages / smallestPositive(rates.rowSums());
        double[] speeds = Arrays.stream(netRates).map(Math::abs).toArray();
        double largestLump = 2 * Vectors.max(speeds) * longestDuration;
        return largestLump > 0 ? 2 * Math.PI * smallestPositive(speeds) / largestLump : 0;
    }

    private static double smallestPositive(double[] values) {
        return Arrays.stream(values).filter(value -> value > 0).min().orElse(Double.POSITIVE_INFINITY);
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
