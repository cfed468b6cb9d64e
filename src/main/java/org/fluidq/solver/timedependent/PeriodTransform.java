package org.fluidq.solver.timedependent;

import org.apache.commons.numbers.complex.Complex;
import org.fluidq.chain.Phase;
import org.fluidq.chain.Phases;
import org.fluidq.numerics.Vectors;
import org.fluidq.numerics.matrix.ComplexMatrix;
import org.fluidq.numerics.matrix.Passage;
import org.fluidq.solver.Estimate;
import org.fluidq.solver.timedependent.PeriodQuery.Period;
import org.fluidq.walk.discounted.ReturnKernels;

/**
 * The Laplace transforms of the tails of the three periods. A busy period is the passage Ψ(s) and an idle one the
 * passage U(s) of Ahn and Ramaswami's (21). The transform of a passage's tail is its loss over s.
 */
final class PeriodTransform {

    private static final int BYTES_PER_POINT = 256;

    /** The three transforms at one point, each 1 by 1. */
    record Tails(ComplexMatrix busy, ComplexMatrix idle, ComplexMatrix cycle) {

        ComplexMatrix of(Period period) {
            return switch (period) {
                case BUSY -> busy;
                case IDLE -> idle;
                case CYCLE -> cycle;
            };
        }
    }

    private final Phases phases;
    private final double[] netRates;
    private final double[] busyStart;
    private final double[] idleStart;
    private final double cutError;

    PeriodTransform(Phases phases, double[] busyStart, double[] idleStart, double cutError) {
        this.phases = phases;
        this.netRates = phases.each(Phase::netRate);
        this.busyStart = busyStart;
        this.idleStart = idleStart;
        this.cutError = cutError;
    }

    Phases phases() {
        return phases;
    }

    /** An inverted tail, with the error of the cut added. */
    Estimate estimate(Reading tail) {
        return Estimate.probability(tail.whole(), tail.error() + cutError);
    }

    KernelTable<Tails> table(int stages, double horizon, double tolerance) {
        return new KernelTable<>(phases.rates(), netRates, stages, horizon, tolerance, this::at, BYTES_PER_POINT);
    }

    private Tails at(Complex s) {
        ReturnKernels kernels = new ReturnKernels(phases.rates(), netRates, s);
        Passage busy = kernels.returnFromAbove();
        Passage idle = kernels.rates().offFloor();
        ComplexMatrix filling = ComplexMatrix.row(Vectors.select(busyStart, kernels.filling()));
        ComplexMatrix draining = ComplexMatrix.row(Vectors.select(idleStart, kernels.draining()));
        Complex overS = Complex.ONE.divide(s);
        return new Tails(
                filling.times(busy.loss()).times(overS),
                draining.times(idle.loss()).times(overS),
                filling.times(busy.then(idle).loss()).times(overS));
    }
}
