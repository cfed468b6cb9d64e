package org.fluidq.solver.timedependent.transform;

import java.util.List;
import org.apache.commons.numbers.complex.Complex;
import org.fluidq.chain.Phase;
import org.fluidq.chain.Phases;
import org.fluidq.numerics.Vectors;
import org.fluidq.numerics.inversion.Ordinate;
import org.fluidq.numerics.inversion.Transform;
import org.fluidq.numerics.matrix.ComplexMatrix;
import org.fluidq.numerics.matrix.Passage;
import org.fluidq.solver.Estimate;
import org.fluidq.solver.SolverCache;
import org.fluidq.solver.engine.TermCount;
import org.fluidq.solver.scenario.KernelCache;
import org.fluidq.walk.discounted.ReturnKernels;

/**
 * The Laplace transforms of the tails of the three periods. A busy period is the passage Ψ(s) and an idle one the
 * passage U(s) of Ahn and Ramaswami's (21). The transform of a passage's tail is its loss over s.
 */
public final class PeriodTransform implements SolverCache.Entry {

    private static final int BYTES_PER_POINT = 256;

    /** The three transforms, as a column, and the norm of (I - ΨH)^-1 if s is real. */
    private record Point(ComplexMatrix tails, double crossings) {}

    private final Phases phases;
    private final double[] busyStart;
    private final double[] idleStart;
    private final double cutError;
    private final long keyBytes;
    private final KernelCache<Point> points;

    PeriodTransform(Phases phases, double[] busyStart, double[] idleStart, double cutError, long keyBytes) {
        this.phases = phases;
        this.busyStart = busyStart;
        this.idleStart = idleStart;
        this.cutError = cutError;
        this.keyBytes = keyBytes;
        this.points = new KernelCache<>(this::solve, phases.size(), BYTES_PER_POINT);
    }

    /** An inverted tail, with the error of the cut added. */
    public Estimate estimate(Ordinate tail) {
        return Estimate.probability(tail.value(), tail.error() + cutError);
    }

    /** Curves 0, 1 and 2 are the tails of a busy period, an idle one and a cycle. */
    public Transform curves(TermCount terms) {
        double fastest = Vectors.max(phases.rates().rowSums());
        return new Transform() {
            @Override
            public ComplexMatrix at(Complex s, int[] curves) {
                return points.at(s, terms).tails.selectRows(curves);
            }

            @Override
            public int phases() {
                return phases.size();
            }

            @Override
            public double fastestRate() {
                return fastest;
            }

            @Override
            public double conditioning(double horizon) {
                return Math.max(1, points.at(Complex.ofCartesian(1 / horizon, 0), terms).crossings);
            }
        };
    }

    @Override
    public long bytes() {
        return keyBytes + phases.bytes() + points.bytes();
    }

    private Point solve(Complex s) {
        ReturnKernels kernels = new ReturnKernels(phases.rates(), phases.each(Phase::netRate), s);
        Passage busy = kernels.returnFromAbove().after(ComplexMatrix.row(Vectors.select(busyStart, kernels.filling())));
        Passage idle = kernels.rates().offFloor();
        List<Passage> periods = List.of(
                busy, idle.after(ComplexMatrix.row(Vectors.select(idleStart, kernels.draining()))), busy.then(idle));
        return new Point(
                ComplexMatrix.column(
                        periods.size(), at -> periods.get(at).loss().get(0, 0).divide(s)),
                s.imag() == 0 ? kernels.crossings().norm() : Double.NaN);
    }
}
