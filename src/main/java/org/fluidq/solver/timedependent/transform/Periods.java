package org.fluidq.solver.timedependent.transform;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;
import org.ejml.data.DMatrixRMaj;
import org.fluidq.chain.Chain;
import org.fluidq.chain.MeanRates;
import org.fluidq.chain.Phase;
import org.fluidq.chain.PhaseLimits;
import org.fluidq.chain.Phases;
import org.fluidq.chain.started.BusyChain;
import org.fluidq.chain.started.Cut;
import org.fluidq.model.FluidModel;
import org.fluidq.model.Refusal;
import org.fluidq.numerics.Vectors;
import org.fluidq.numerics.Work;
import org.fluidq.numerics.inversion.Transform;
import org.fluidq.numerics.matrix.ComplexMatrix;
import org.fluidq.numerics.matrix.Passage;
import org.fluidq.solver.SolverCache;
import org.fluidq.walk.discounted.ReturnKernels;

/** How busy and idle periods start in the long run and how long they last on average, from the kernels at s = 0. */
public final class Periods implements SolverCache.Entry {

    private final long modelBytes;
    private final Chain chain;
    private final double[] busyStart;
    private final double[] idleStart;
    private final double cyclesPerTime;
    private final double meanBusy;
    private final double meanIdle;

    public Periods(FluidModel model, PhaseLimits limits) {
        modelBytes = model.bytes();
        chain = chainOf(model, limits);
        Work.reserve(Transform.workingBytes(chain.size()));
        double[] netRates = chain.phases().each(Phase::netRate);
        ReturnKernels kernels = new ReturnKernels(chain.phases().rates(), netRates, Complex.ZERO);
        int[] filling = kernels.filling();
        int[] draining = kernels.draining();
        ComplexMatrix psi = kernels.returnFromAbove().moves();

        // The mass at level 0, times |net rate|, is stationary for the descent and adds up to the spare capacity.
        ComplexMatrix unused =
                stationaryRow(kernels.descent(), likeliest(draining)).times(-chain.drift());
        ComplexMatrix starts = unused.times(kernels.rates().turnsUp());
        cyclesPerTime = starts.rowSums().get(0, 0).real();
        busyStart = spread(starts.times(1 / cyclesPerTime), filling);
        idleStart = spread(starts.times(psi).times(1 / cyclesPerTime), draining);

        // Theorem 14 at level 0 gives the busy share of the time without a subtraction.
        ComplexMatrix perFlow = kernels.rates().timePerLevel(ComplexMatrix.column(chain.size(), phase -> Complex.ONE));
        ComplexMatrix perDrainingFlow = perFlow.block(filling.length, 0, draining.length, 1);
        ComplexMatrix inflow = ComplexMatrix.row(Arrays.stream(filling)
                .mapToDouble(phase -> chain.probability(phase) * netRates[phase])
                .toArray());
        ComplexMatrix busy = inflow.times(perFlow.block(0, 0, filling.length, 1).plus(psi.times(perDrainingFlow)));
        meanBusy = busy.get(0, 0).real() / cyclesPerTime;
        meanIdle = unused.times(perDrainingFlow).get(0, 0).real() / cyclesPerTime;
    }

    public double meanBusy() {
        return meanBusy;
    }

    public double meanIdle() {
        return meanIdle;
    }

    /** The periods on the phases that a cycle may well visit: its expected entries to the others fit an allowance. */
    public PeriodTransform cutTo(double allowance) {
        Phases phases = chain.phases();
        double[] visits = phases.rates().rowSums();
        double beyondChain = chain.cutMass() * Vectors.max(visits) / cyclesPerTime;
        Arrays.setAll(visits, phase -> chain.probability(phase) * visits[phase] / cyclesPerTime);
        Cut cut = Cut.of(phases, visits, Double.POSITIVE_INFINITY, allowance);
        return new PeriodTransform(
                phases.select(cut.kept()),
                cut.restrict(busyStart),
                cut.restrict(idleStart),
                beyondChain + cut.error(),
                modelBytes);
    }

    @Override
    public long bytes() {
        return modelBytes + chain.bytes() + 16L * chain.size();
    }

    private static Chain chainOf(FluidModel model, PhaseLimits limits) {
        if (model.bufferSize() != null) {
            throw new Refusal(
                    Refusal.Reason.UNSUPPORTED,
                    "Busy periods are solved for an unlimited buffer. The model would work without its bufferSize.");
        }
        MeanRates rates = MeanRates.of(model, limits);
        if (rates.input() > 0) {
            rates.requireStable();
        }
        Chain chain = BusyChain.of(model, limits);
        if (BusyChain.fillingShare(chain) < BusyChain.RAREST) {
            throw new Refusal(
                    Refusal.Reason.UNSUPPORTED,
                    "The buffer has no busy periods: the input never exceeds the output, or does so for less than"
                            + " 1e-200 of the time. A lower output rate would work.");
        }
        limits.requireDense(chain.size());
        return chain;
    }

    private int likeliest(int[] phases) {
        return IntStream.range(0, phases.length)
                .boxed()
                .max(Comparator.comparingDouble(at -> chain.probability(phases[at])))
                .orElseThrow();
    }

    /** The stationary law of some rates: the time in each phase until one given phase is entered again. */
    private static ComplexMatrix stationaryRow(Passage rates, int anchor) {
        int size = rates.moves().rows();
        ComplexMatrix elsewhere = ComplexMatrix.of(
                size,
                size,
                (from, to) -> to == anchor ? Complex.ZERO : rates.moves().get(from, to));
        // Any rate from the anchor to itself gives the same law, and one is needed if it is the only phase.
        ComplexMatrix back = ComplexMatrix.column(
                size, from -> from == anchor ? Complex.ONE : rates.moves().get(from, anchor));
        ComplexMatrix times = new Passage(elsewhere, back).visits().block(anchor, 0, 1, size);
        return times.times(1 / times.rowSums().get(0, 0).real());
    }

    /** A law over some phases, as one over all of them. */
    private double[] spread(ComplexMatrix row, int[] phases) {
        DMatrixRMaj real = row.realPart();
        double[] law = new double[chain.size()];
        for (int at = 0; at < phases.length; at++) {
            law[phases[at]] = real.get(at);
        }
        return law;
    }
}
