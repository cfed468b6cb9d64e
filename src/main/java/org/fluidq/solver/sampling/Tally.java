package org.fluidq.solver.sampling;

import java.util.ArrayList;
import java.util.List;
import org.fluidq.numerics.Vectors;
import org.fluidq.solver.sampling.importance.Path;

/** The sums Σ Y, Σ Y² and Σ Y Y_0 over the paths of one proposal, of each output's weighted payoff Y = w L f. */
final class Tally {

    /** Runs one path as far as it needs, and adds its payoffs f. Any thread may call it. */
    @FunctionalInterface
    interface Payoff {
        void evaluate(Path path, Tally tally);
    }

    /** A pilot run keeps about this many outputs for tuning. Arbitrary: the ends and the middle; more take memory. */
    private static final int TUNED_OUTPUTS = 3;

    final double[] sums;
    final double[] squares;
    final double[] products;
    final List<BalanceHeuristic.Hit> hits = new ArrayList<>();
    long paths;
    double operations;

    private double weightSum;
    private long weightCount;

    private final BalanceHeuristic mixture;
    private final int proposal;
    private final double logScale;
    private final int tunedOutputs;
    private final double[] ofPath;
    private final int[] touched;
    private final double[] densities;
    private int touchedCount;
    private double weighedAt;
    private double likelihoodRatio;
    private double weight;

    /**
     * @param logScale the logarithm of the unit of Y, which keeps its squares in range
     * @param tunedOutputs how many of the first outputs a pilot run is tuned for, or 0
     */
    Tally(BalanceHeuristic mixture, int proposal, int outputs, double logScale, int tunedOutputs) {
        this.mixture = mixture;
        this.proposal = proposal;
        this.logScale = logScale;
        this.tunedOutputs = tunedOutputs;
        this.sums = new double[outputs];
        this.squares = new double[outputs];
        this.products = new double[outputs];
        this.ofPath = new double[outputs];
        this.touched = new int[outputs];
        this.densities = new double[mixture.shares().length];
    }

    /** Adds a payoff to an output, with w and L at the path's present time. */
    void add(Path path, int output, double value) {
        if (path.time() != weighedAt) {
            weighedAt = path.time();
            likelihoodRatio = Math.exp(path.logLikelihoodRatio() - logScale);
            weight = mixture.weight(path, proposal, densities);
            weightSum += weight;
            weightCount++;
            operations += mixture.operations();
        }
        double term = value * likelihoodRatio * weight;
        if (term > 0) {
            if (ofPath[output] == 0) {
                touched[touchedCount++] = output;
            }
            ofPath[output] += term;
            if (output < tunedOutputs && output % Math.max(1, (tunedOutputs - 1) / (TUNED_OUTPUTS - 1)) == 0) {
                hits.add(new BalanceHeuristic.Hit(proposal, output, value * likelihoodRatio, densities.clone()));
            }
        }
    }

    void draw(Path path, long seed, Payoff payoff) {
        weighedAt = Double.NaN;
        path.start(seed);
        payoff.evaluate(path, this);
        operations += path.operations();
        paths++;
        for (int at = 0; at < touchedCount; at++) {
            double term = ofPath[touched[at]];
            sums[touched[at]] += term;
            squares[touched[at]] += term * term;
            products[touched[at]] += term * ofPath[0];
        }
        while (touchedCount > 0) {
            ofPath[touched[--touchedCount]] = 0;
        }
    }

    void addAll(Tally other) {
        Vectors.addTo(sums, 1, other.sums);
        Vectors.addTo(squares, 1, other.squares);
        Vectors.addTo(products, 1, other.products);
        hits.addAll(other.hits);
        paths += other.paths;
        operations += other.operations;
        weightSum += other.weightSum;
        weightCount += other.weightCount;
    }

    /** The mean of w, with one more weight of 1, so that it is 1 until paths show it to be less. */
    double meanWeight() {
        return (weightSum + 1) / (weightCount + 1);
    }
}
