package org.fluidq.chain.started;

import java.util.Arrays;
import java.util.List;
import org.fluidq.chain.Chain;
import org.fluidq.numerics.Graphs;
import org.fluidq.numerics.Scaled;
import org.fluidq.numerics.SparseMatrix;
import org.fluidq.numerics.StateReduction;
import org.fluidq.numerics.Vectors;

/** Upper bounds on the probability that a chain visits each phase by a horizon. */
final class Visits {

    /** Discounts, times the horizon. Small ones suit a chain that mixes, and large ones a chain that is on its way. */
    private static final double[] DISCOUNTS = {1, 8, 64, 512};

    private Visits() {}

    /** From the stationary law: the chance of starting in the phase, and the expected entries to it. */
    static double[] whenStationary(Chain chain, double horizon) {
        double[] visits = chain.phases().rates().rowSums();
        Arrays.setAll(visits, phase -> chain.probability(phase) * (1 + visits[phase] * horizon));
        return visits;
    }

    /** From any law, by Chernoff's bound: e^{θT} times the entries to the phase, discounted at a rate θ. */
    static double[] from(SparseMatrix rates, double[] start, double horizon) {
        int[] starts = Vectors.indicesWhere(start, probability -> probability > 0);
        int[] reachable = Graphs.farthestFirst(rates.transpose(), starts);
        SparseMatrix among = rates.select(reachable, reachable);
        double[] leaving = among.rowSums();
        double[] visits = new double[start.length];
        Arrays.stream(reachable).forEach(phase -> visits[phase] = 1);
        for (double discount : DISCOUNTS) {
            double rate = discount / horizon;
            List<Scaled> law = discountedLaw(among, Vectors.select(start, reachable), rate);
            for (int at = 0; at < reachable.length; at++) {
                double bound = law.get(at)
                        .times(Math.exp(discount))
                        .times(1 + leaving[at] / rate)
                        .value();
                visits[reachable[at]] = Math.min(visits[reachable[at]], bound);
            }
        }
        return visits;
    }

    /** θ p (θI - Q)^-1: the stationary weights when the chain restarts at rate θ, through one more phase. */
    private static List<Scaled> discountedLaw(SparseMatrix rates, double[] start, double rate) {
        int restart = start.length;
        SparseMatrix.Builder restarting = SparseMatrix.builder(restart + 1, restart + 1);
        rates.forEach(restarting::add);
        for (int phase = 0; phase < restart; phase++) {
            restarting.add(phase, restart, rate);
            restarting.add(restart, phase, rate * start[phase]);
        }
        return StateReduction.stationaryWeights(restarting.build());
    }
}
