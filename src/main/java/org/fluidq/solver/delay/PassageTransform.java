package org.fluidq.solver.delay;

import static org.fluidq.solver.Estimate.ROUNDOFF;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.numbers.complex.Complex;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.fluidq.chain.Phase;
import org.fluidq.numerics.SparseMatrix;
import org.fluidq.numerics.Vectors;
import org.fluidq.numerics.Work;
import org.fluidq.numerics.inversion.Transform;
import org.fluidq.numerics.matrix.ComplexMatrix;
import org.fluidq.numerics.matrix.Matrices;
import org.fluidq.numerics.matrix.Passage;
import org.fluidq.walk.discounted.ReturnKernels;

/**
 * I(s), the time that arriving fluid spends in the queue, discounted at sρ, for a <i>clock rate</i> ρ in each phase of
 * service. It is the transform of the delay's tail for ρ = 1, and of the backlog's for ρ = the arrival rate.
 *
 * <p>Let f(x) be that time for fluid that finds x ahead. In a draining phase f(0) = 0 and f'(x) = e^{Dx} b, where D is the
 * descent and b the time that a unit of it takes. A filling phase adds an excursion and goes on by Ψ, and a still one adds
 * its stay. Then I = F 1 · f(0) + ∫ F e^{Ux} 1 · f'(x) dx. All of it is computed under a {@link Tilt}.
 */
final class PassageTransform {

    /** The rounding of a value, for each unit of the moduli that add up to it. */
    private static final double ROUNDINGS = 4;

    /** I at one point, and an estimate of its rounding. */
    record Sample(Complex value, double error) {}

    private final double[] netRates;
    private final double[] clockRates;
    private final Tilt tilt;
    private final SparseMatrix rates;
    private final double[] shifts;

    /** A column for each phase of service. Row 0 is F 1, and the others are F times the expansion's terms. */
    private final DMatrixRMaj flows;

    /** Counts the fluid in units of {@code unitRate}. */
    PassageTransform(ServedChain queue, FluidAhead ahead, Tilt tilt, double[] clockRates, double unitRate) {
        this.netRates = queue.service().each(Phase::netRate);
        this.clockRates = clockRates;
        this.tilt = tilt;
        this.rates = tilt.apply(queue.service().rates());
        LevelExpansion expansion = Work.briefly(() -> LevelExpansion.of(ahead, tilt.levelDecay()));
        this.shifts = expansion.shifts();

        DMatrixRMaj levels = new DMatrixRMaj(expansion.terms().numRows + 1, ahead.size());
        Arrays.fill(levels.data, 0, ahead.size(), 1);
        Matrices.insert(expansion.terms(), levels, 1, 0);
        this.flows = Matrices.multiply(levels, CommonOps_DDRM.transpose(ahead.flows(queue), null));
        CommonOps_DDRM.multCols(flows, Vectors.of(netRates.length, phase -> tilt.weight(phase) / unitRate));
    }

    private int phases() {
        return netRates.length;
    }

    /** I(s), for a real part of at least -σ. */
    Sample at(Complex s) {
        Work.reserve(Transform.workingBytes(phases()) + 64.0 * flows.getNumElements());
        Work.spend(100.0 * flows.getNumElements());
        Complex z = s.add(tilt.decay());
        ComplexMatrix discounts = ComplexMatrix.column(
                phases(), phase -> z.multiply(clockRates[phase]).add(tilt.slack(phase)));
        ReturnKernels kernels = new ReturnKernels(rates, netRates, phase -> discounts.get(phase, 0));
        int[] filling = kernels.filling();
        int[] draining = kernels.draining();
        int[] still = Vectors.indicesWhere(netRates, rate -> rate == 0);
        ComplexMatrix returns = kernels.returnFromAbove().moves();

        ComplexMatrix time = ComplexMatrix.column(phases(), phase -> Complex.ofCartesian(1 / tilt.weight(phase), 0));
        ComplexMatrix perLevel = kernels.rates().timePerLevel(time);
        ComplexMatrix falling = perLevel.block(filling.length, 0, draining.length, 1);
        ComplexMatrix excursion = resolvent(kernels.flow(), tilt.levelDecay())
                .times(perLevel.block(0, 0, filling.length, 1).plus(returns.times(falling)));
        ComplexMatrix perDescent = falling.plus(kernels.rates().turnsUp().times(excursion));

        ComplexMatrix stillToFilling = ComplexMatrix.of(rates, still, filling);
        ComplexMatrix stillToDraining = ComplexMatrix.of(rates, still, draining);
        ComplexMatrix inStill = flowsIn(still)
                .times(new Passage(
                                ComplexMatrix.of(rates, still, still),
                                discounts
                                        .selectRows(still)
                                        .plus(stillToFilling.rowSums())
                                        .plus(stillToDraining.rowSums()))
                        .visits());
        ComplexMatrix inFilling = flowsIn(filling).plus(inStill.times(stillToFilling));
        ComplexMatrix inDraining =
                flowsIn(draining).plus(inStill.times(stillToDraining)).plus(inFilling.times(returns));

        Sum sum = new Sum();
        sum.add(inStill, 0, time.selectRows(still));
        sum.add(inFilling, 0, excursion);
        addDescent(sum, inDraining, kernels.descent(), perDescent);
        return new Sample(
                sum.value,
                ROUNDINGS
                        * ROUNDOFF
                        * sum.moduli
                        * Math.max(1, kernels.crossings().norm()));
    }

    long bytes() {
        return Matrices.bytes(flows) + rates.bytes() + 64L * phases();
    }

    /** The other half of the {@link LevelExpansion}. */
    private void addDescent(Sum sum, ComplexMatrix inDraining, Passage descent, ComplexMatrix perDescent) {
        List<ComplexMatrix> resolvents = Arrays.stream(shifts)
                .mapToObj(shift -> resolvent(descent, shift))
                .toList();
        ComplexMatrix left = perDescent;
        for (int term = 0; term < flows.numRows - 1; term++) {
            int turn = term % shifts.length;
            ComplexMatrix solved = resolvents.get(turn).times(left);
            sum.add(inDraining, term + 1, solved);
            left = solved.times(2 * shifts[turn]).minus(left);
        }
    }

    private ComplexMatrix flowsIn(int[] phases) {
        return ComplexMatrix.of(
                flows.numRows, phases.length, (row, at) -> Complex.ofCartesian(flows.unsafe_get(row, phases[at]), 0));
    }

    /** The inverse of p less the generator of some rates. */
    private static ComplexMatrix resolvent(Passage rates, double shift) {
        ComplexMatrix shifted = ComplexMatrix.column(
                rates.loss().rows(), row -> rates.loss().get(row, 0).add(shift));
        return new Passage(rates.moves(), shifted).visits();
    }

    /** Products of rows and columns, with the moduli that went into them. */
    private static final class Sum {

        private Complex value = Complex.ZERO;
        private double moduli;

        void add(ComplexMatrix rows, int row, ComplexMatrix column) {
            double real = 0;
            double imaginary = 0;
            for (int at = 0; at < column.rows(); at++) {
                Complex left = rows.get(row, at);
                Complex right = column.get(at, 0);
                double realPart = left.real() * right.real() - left.imag() * right.imag();
                double imaginaryPart = left.real() * right.imag() + left.imag() * right.real();
                real += realPart;
                imaginary += imaginaryPart;
                moduli += Math.abs(realPart) + Math.abs(imaginaryPart);
            }
            value = value.add(Complex.ofCartesian(real, imaginary));
        }
    }
}
