package org.fluidq.solver.twobuffer;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.fluidq.numerics.Parallel;
import org.fluidq.numerics.Vectors;
import org.fluidq.numerics.Work;
import org.fluidq.numerics.matrix.ComplexMatrix;
import org.fluidq.numerics.matrix.Matrices;
import org.fluidq.numerics.matrix.Passage;

/**
 * Pr{C > y, phase | D = 0} as a sum of exponentials, Re Σ u_k e^{-s_k y / c-}, over the nodes s_k of a contour.
 *
 * <p>The true rates are the poles of X(s) = -(G(s) + s c+ / c-)^-1 in the right half-plane, and the rows of their
 * residues are the modes. So the law is q ∮ X(s) e^{-sy / c-} ds, where the row q makes it right at y = 0. Every second node
 * of the whole contour gives the same sum, but for an imaginary part that is all error; each mode has a second row,
 * whose sum is that error.
 */
final class CreditModes {

    /** The memory in which the nodes' kernels are kept for later. Beyond it they are found again. */
    private static final double MOST_KEPT_BYTES = 64e6;

    /** Of the matrices at one node, for each pair of phases. */
    private static final double BYTES_PER_ENTRY = 32;

    /** One node: {@code rows} has u_k and then the row of the check. */
    record Mode(Complex s, Passage ending, ComplexMatrix rows) {}

    private record Sample(BusyPeriods periods, Passage ending, ComplexMatrix weighted) {}

    private final IdleChain chain;
    private final List<Mode> modes;
    private final List<BusyPeriods> kept;
    private final long bytes;

    /** {@code ratio} is c+ / c-. */
    CreditModes(IdleChain chain, int phases, double ratio, Ellipse contour) {
        int size = chain.phases().length;
        double perNode = BYTES_PER_ENTRY * phases * phases;
        int keeping = (int) Math.min(contour.nodes(), MOST_KEPT_BYTES / perNode);
        this.chain = chain;
        this.bytes = (long) (keeping * perNode + BYTES_PER_ENTRY / 2 * contour.nodes() * size * phases);
        Work.reserve(bytes + 8 * perNode * Parallel.CORES);
        List<Sample> samples = Parallel.map(contour.nodes(), Parallel.CORES, node -> {
            Complex s = contour.node(node);
            BusyPeriods periods = chain.busyPeriods(s);
            Passage ending = periods.ending();
            Passage generator = chain.generator(ending);
            ComplexMatrix gain = ComplexMatrix.column(size, phase -> s.multiply(ratio));
            ComplexMatrix inverse =
                    new Passage(generator.moves(), generator.loss().minus(gain)).visits();
            return new Sample(
                    node < keeping ? periods : chain.busyPeriods(s), ending, inverse.times(contour.weight(node)));
        });
        this.kept = samples.stream().limit(keeping).map(Sample::periods).toList();

        DMatrixRMaj integral = sum(samples, node -> Complex.ONE);
        double[] row = solve(integral, chain.law());
        double[] shift = solve(integral, Matrices.multiply(row, sum(samples, CreditModes::alternating)));
        this.modes = IntStream.range(0, samples.size())
                .mapToObj(node -> new Mode(
                        contour.node(node),
                        samples.get(node).ending,
                        ComplexMatrix.of(
                                        2,
                                        size,
                                        (check, phase) -> check == 0
                                                ? Complex.ofCartesian(row[phase], 0)
                                                : alternating(node)
                                                        .multiply(row[phase])
                                                        .subtract(shift[phase]))
                                .times(samples.get(node).weighted)))
                .toList();
    }

    List<Mode> modes() {
        return modes;
    }

    BusyPeriods busyPeriods(int node) {
        return node < kept.size() ? kept.get(node) : chain.busyPeriods(modes.get(node).s);
    }

    long bytes() {
        return bytes;
    }

    /** The real part of a term times this is its imaginary part, with a sign that alternates. */
    private static Complex alternating(int node) {
        return Complex.ofCartesian(0, node % 2 == 0 ? -1 : 1);
    }

    private static DMatrixRMaj sum(List<Sample> samples, IntFunction<Complex> factors) {
        return IntStream.range(0, samples.size())
                .mapToObj(node -> samples.get(node).weighted.times(factors.apply(node)))
                .reduce(ComplexMatrix::plus)
                .orElseThrow()
                .realPart();
    }

    /** The row that the matrix turns into the given one. It is solved in proportion to each phase's probability. */
    private double[] solve(DMatrixRMaj matrix, double[] product) {
        int size = product.length;
        Work.spend((double) size * size * size);
        DMatrixRMaj scaled = new DMatrixRMaj(size, size);
        DMatrixRMaj wanted = new DMatrixRMaj(size, 1);
        for (int to = 0; to < size; to++) {
            wanted.set(to, product[to] / chain.scale(to));
            for (int from = 0; from < size; from++) {
                scaled.set(to, from, matrix.get(from, to) * (chain.scale(from) / chain.scale(to)));
            }
        }
        DMatrixRMaj solution = new DMatrixRMaj(size, 1);
        boolean solved = CommonOps_DDRM.solve(scaled, wanted, solution);
        return Vectors.of(size, at -> solved ? solution.get(at) * chain.scale(at) : Double.NaN);
    }
}
