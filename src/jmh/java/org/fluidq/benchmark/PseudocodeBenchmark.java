package org.fluidq.benchmark;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.statistics.distribution.PoissonDistribution;
import org.fluidq.model.FluidModel;
import org.fluidq.numerics.PoissonMixture;
import org.fluidq.solver.stationary.StationaryQuery;
import org.fluidq.testing.Models;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Setup;

/**
 * The baseline: Sericola and Tuffin's algorithm as they state it, on Figure 1's M/M/1 source. It runs over blocks of
 * any size, and term n has n blocks, since no state is cut.
 */
public class PseudocodeBenchmark extends Measured {

    private static final double ARRIVALS = 0.8;
    private static final double SERVICE = 1;
    private static final double PEAK = 1.2;
    private static final double OUTPUT = 1;
    private static final double EPSILON = 1e-9;
    private static final double LAMBDA = ARRIVALS + SERVICE;
    private static final double THETA = PEAK - OUTPUT;

    private final List<Double> levels = evenlySpaced(101, 600);

    @Setup
    public void requireTheSameAnswerAsTheSolver() {
        double solver = Models.stationarySolver()
                .solve(FluidModel.of(Models.queue(ARRIVALS, 1, PEAK), OUTPUT), StationaryQuery.at(levels))
                .points()
                .get(50)
                .cdf();
        double baseline = figure1()[50];
        if (!(Math.abs(baseline - solver) <= EPSILON)) {
            throw new IllegalStateException("The baseline gives " + baseline + " and the solver " + solver);
        }
    }

    @Benchmark
    public double[] figure1() {
        double rate = LAMBDA / THETA;
        int last = PoissonDistribution.of(rate * levels.get(100)).inverseCumulativeProbability(1 - EPSILON);
        double[][][] into = {{{ARRIVALS / LAMBDA}}, {{0}}, {{SERVICE / LAMBDA}}};
        double[] netRates = {THETA};
        double empty = 1 - ARRIVALS * PEAK / (SERVICE * OUTPUT);

        double[] terms = new double[(int) PoissonMixture.termsNeeded(rate * levels.get(100))];
        double[][] before = new double[last + 2][netRates.length];
        double[][] after = new double[last + 2][netRates.length];
        before[0][0] = empty;
        terms[0] = empty;
        int n = 0;
        while (n < last && terms[n] < 1 - EPSILON) {
            n++;
            double flux = 0;
            for (int block = 1; block <= n; block++) {
                nextBlock(before, block, into, netRates, after[block]);
                for (int phase = 0; phase < netRates.length; phase++) {
                    flux += netRates[phase] * after[block][phase];
                    terms[n] += after[block][phase];
                }
            }
            after[0][0] = empty + flux / OUTPUT;
            terms[n] += after[0][0];
            double[][] spare = before;
            before = after;
            after = spare;
        }
        Arrays.fill(terms, n + 1, terms.length, 1);
        return levels.stream()
                .mapToDouble(level -> PoissonMixture.of(rate * level, terms))
                .toArray();
    }

    /** Their relation (5). {@code into} holds the blocks of P that lead here from below, within and above. */
    private static void nextBlock(double[][] before, int block, double[][][] into, double[] netRates, double[] result) {
        for (int phase = 0; phase < result.length; phase++) {
            double inflow = 0;
            for (int side = 0; side < into.length; side++) {
                double[] neighbour = before[block - 1 + side];
                for (int from = 0; from < neighbour.length; from++) {
                    inflow += neighbour[from] * into[side][from][phase];
                }
            }
            double share = THETA / netRates[phase];
            result[phase] = (1 - share) * before[block][phase] + share * inflow;
        }
    }
}
