package org.fluidq.solver.timedependent.uniformization;

import java.util.Arrays;
import java.util.function.Supplier;
import org.fluidq.numerics.SparseMatrix;
import org.fluidq.numerics.Vectors;
import org.fluidq.numerics.Work;
import org.fluidq.solver.scenario.Drift;
import org.fluidq.solver.scenario.Scenario;

/**
 * The coefficients b(n, k) of Sericola (1998), for n = 0, 1, 2 and so on. Each step is a convex combination.
 *
 * <p>A band lies between two neighbouring {@link Scenario#edges()}. Given n moves of the uniformized source, the tail
 * within a band is a polynomial in (level - start) / time, and b(n, 0) to b(n, n) are its Bernstein coefficients.
 * Sericola starts empty, so that his lowest edge is 0. With the edges of a full start, or of one between the
 * boundaries, the same recursion holds.
 */
final class BandRecursion implements Supplier<BandRecursion.Coefficients> {

    /**
     * The coefficients after some moves, summed over all phases and then over those of each state that was asked for.
     *
     * @param source the probability of each such set of phases
     * @param tails for each set, band after band
     * @param inflow the mean rate at which a full buffer gains or overflows
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Coefficients(double[] source, double[][] tails, double inflow) {}

    private final double[] edges;
    private final double[] netRates;
    private final double[] inflows;
    private final SparseMatrix arriving;
    private final SparseMatrix membership;
    private final double[] mixed;
    private double[] law;
    private double[][] current;
    private double[][] spare;
    private int moves = -1;

    /** Prepares for at most the given number of terms. */
    BandRecursion(Scenario scenario, SparseMatrix membership, int terms) {
        this.edges = Vectors.of(scenario.edges(), Drift::rate);
        this.netRates = scenario.netRates();
        this.inflows = Vectors.map(netRates, rate -> scenario.bufferSize() == 0 ? Math.max(0, rate) : rate);
        this.arriving = uniformized(scenario).transpose();
        this.membership = membership;
        this.law = scenario.chain().law();
        this.mixed = new double[bands() * terms];
        this.current = new double[law.length][mixed.length];
        this.spare = new double[law.length][mixed.length];
    }

    /** The coefficients for one more move than the last call's. */
    @Override
    public Coefficients get() {
        moves++;
        Work.spend((bands() * (moves + 1.0) + 1) * (2.0 * arriving.entries() + 8.0 * law.length));
        if (moves > 0) {
            double[] nextLaw = new double[law.length];
            arriving.multiply(law, nextLaw);
            law = nextLaw;
        }
        for (int phase = 0; phase < law.length; phase++) {
            mixArrivals(phase);
            sweep(phase, spare[phase]);
        }
        double[][] earlier = current;
        current = spare;
        spare = earlier;
        return sums();
    }

    /** P = I + Q/λ. */
    private static SparseMatrix uniformized(Scenario scenario) {
        double rate = Math.max(scenario.fastestMove(), Double.MIN_NORMAL);
        double[] leaving = scenario.rates().rowSums();
        SparseMatrix.Builder steps = SparseMatrix.builder(leaving.length, leaving.length);
        scenario.rates().forEach((from, to, move) -> steps.add(from, to, move / rate));
        for (int phase = 0; phase < leaving.length; phase++) {
            steps.add(phase, phase, (rate - leaving[phase]) / rate);
        }
        return steps.build();
    }

    /** c(k) = b(n - 1, k) P, in one phase. */
    private void mixArrivals(int phase) {
        int length = bands() * moves;
        Arrays.fill(mixed, 0, length, 0);
        for (int entry = arriving.start(phase); entry < arriving.start(phase + 1); entry++) {
            double probability = arriving.valueAt(entry);
            double[] from = current[arriving.columnAt(entry)];
            for (int at = 0; at < length; at++) {
                mixed[at] += probability * from[at];
            }
        }
    }

    /** Upward through the bands below the phase's net rate, and downward through those above it. */
    private void sweep(int phase, double[] next) {
        double rate = netRates[phase];
        double carried = law[phase];
        int band = 0;
        for (; band < bands() && edges[band + 1] <= rate; band++) {
            double kept = (rate - edges[band + 1]) / (rate - edges[band]);
            double taken = (edges[band + 1] - edges[band]) / (rate - edges[band]);
            next[band * (moves + 1)] = carried;
            for (int at = band * moves; at < (band + 1) * moves; at++) {
                carried = kept * carried + taken * mixed[at];
                next[at + band + 1] = carried;
            }
        }
        carried = 0;
        for (int upper = bands() - 1; upper >= band; upper--) {
            double kept = (edges[upper] - rate) / (edges[upper + 1] - rate);
            double taken = (edges[upper + 1] - edges[upper]) / (edges[upper + 1] - rate);
            next[upper * (moves + 1) + moves] = carried;
            for (int at = (upper + 1) * moves - 1; at >= upper * moves; at--) {
                carried = kept * carried + taken * mixed[at];
                next[at + upper] = carried;
            }
        }
    }

    private Coefficients sums() {
        double[] source = new double[membership.columns()];
        double[][] tails = new double[source.length][bands() * (moves + 1)];
        membership.forEach((phase, set, one) -> {
            source[set] += law[phase];
            Vectors.addTo(tails[set], 1, current[phase]);
        });
        return new Coefficients(source, tails, Vectors.dot(law, inflows));
    }

    private int bands() {
        return edges.length - 1;
    }
}
