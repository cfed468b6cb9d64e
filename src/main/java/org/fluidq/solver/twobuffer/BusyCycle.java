package org.fluidq.solver.twobuffer;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.fluidq.chain.Chain;
import org.fluidq.chain.Phase;
import org.fluidq.model.Credit;
import org.fluidq.numerics.Graphs;
import org.fluidq.numerics.SparseMatrix;
import org.fluidq.numerics.StateReduction;
import org.fluidq.numerics.Vectors;
import org.fluidq.numerics.Work;
import org.fluidq.solver.Estimate;

/**
 * The decay rate β of the credit, and the transform Ψ of the data buffer's busy periods at s = c- β.
 *
 * <p>β is the positive root of c+ β = |Q_00| - Q_0+ Ψ(c- β). With one draining phase, putting that into the Riccati
 * equation of Ψ makes it linear: Ψ is the chance of reaching phase 0 when each filling phase j is killed at rate β k_j,
 * with k_j = c- + (c- + c+) d_j / |d_0|. So is (1 - Ψ) / β, with k in place of Q_+0, and the equation for β becomes
 * c+ = Q_0+ (1 - Ψ) / β. Each try is one sparse solve without a subtraction, however small β is.
 */
final class BusyCycle {

    private final int phases;
    private final double fillRate;
    private final int[] filling;
    private final SparseMatrix amongFilling;
    private final double[] starting;
    private final double[] ending;
    private final double[] killing;

    BusyCycle(Chain chain, int drainingPhase, Credit credit) {
        SparseMatrix rates = chain.phases().rates();
        double[] netRates = chain.phases().each(Phase::netRate);
        int[] draining = {drainingPhase};
        this.phases = chain.size();
        this.fillRate = credit.fillRate();
        this.filling = Arrays.copyOf(Graphs.farthestFirst(rates, drainingPhase), phases - 1);
        this.amongFilling = rates.select(filling, filling);
        this.starting = rates.select(draining, filling).toDense().data;
        this.ending = rates.select(filling, draining).rowSums();
        this.killing = Arrays.stream(filling)
                .mapToDouble(phase -> credit.drainRate()
                        + (credit.drainRate() + fillRate) * netRates[phase] / -netRates[drainingPhase])
                .toArray();
    }

    /** β, for a stable credit buffer. */
    Estimate decayRate() {
        DoubleUnaryOperator excess = decay -> Math.log(Vectors.dot(starting, solveKilled(decay, killing)) / fillRate);
        double rounding = Estimate.ROUNDOFF * (16 + 2 * Math.sqrt(phases) + phases / 32.0);
        return Decay.rate(excess, 2 * Vectors.sum(starting) / fillRate, rounding);
    }

    /** Ψ(c- β), for each phase of the chain. */
    double[] returnTransform(double decayRate) {
        double[] onFilling = solveKilled(decayRate, ending);
        double[] transform = Vectors.filled(phases, 1);
        for (int at = 0; at < filling.length; at++) {
            transform[filling[at]] = onFilling[at];
        }
        return transform;
    }

    private double[] solveKilled(double decayRate, double[] column) {
        double[] exits = ending.clone();
        Vectors.addTo(exits, decayRate, killing);
        return Work.briefly(() -> StateReduction.of(amongFilling, exits).solve(column));
    }
}
