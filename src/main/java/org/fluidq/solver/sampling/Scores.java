package org.fluidq.solver.sampling;

import java.util.ArrayList;
import java.util.List;
import org.fluidq.numerics.Vectors;
import org.fluidq.solver.sampling.importance.Path;

/** The scores of some paths of one twist: for each output their sum, squares and products with the first output. */
final class Scores {

    /** Scores one path, which it takes as far as it needs. Any thread may call it. */
    @FunctionalInterface
    interface Scoring {
        void score(Path path, Scores scores);
    }

    /** A pilot keeps the scores of about this many outputs for tuning. */
    private static final int TUNED_OUTPUTS = 3;

    final double[] sums;
    final double[] squares;
    final double[] products;
    final List<Mixture.Hit> hits = new ArrayList<>();
    long paths;
    double operations;

    private double ownParts;
    private long weighings;

    private final Mixture mixture;
    private final int twist;
    private final double logScale;
    private final int tunedOutputs;
    private final double[] ofPath;
    private final int[] scored;
    private final double[] densities;
    private int scoredCount;
    private double weighedAt;
    private double ratio;
    private double ownPart;

    /**
     * @param logScale the logarithm of the unit of the scores, which keeps their squares in range
     * @param tunedOutputs how many of the first outputs a pilot is tuned for, or 0
     */
    Scores(Mixture mixture, int twist, int outputs, double logScale, int tunedOutputs) {
        this.mixture = mixture;
        this.twist = twist;
        this.logScale = logScale;
        this.tunedOutputs = tunedOutputs;
        this.sums = new double[outputs];
        this.squares = new double[outputs];
        this.products = new double[outputs];
        this.ofPath = new double[outputs];
        this.scored = new int[outputs];
        this.densities = new double[mixture.shares().length];
    }

    /** Adds a value to an output, with the path's weight where it now stands. */
    void add(Path path, int output, double value) {
        if (path.time() != weighedAt) {
            weighedAt = path.time();
            mixture.densities(path, twist, densities);
            ratio = Math.exp(path.logRatio() - logScale);
            ownPart = mixture.shares()[twist] / Vectors.dot(mixture.shares(), densities);
            ownParts += ownPart;
            weighings++;
            operations += mixture.operationsPerWeighing();
        }
        double score = value * ratio * ownPart;
        if (score > 0) {
            if (ofPath[output] == 0) {
                scored[scoredCount++] = output;
            }
            ofPath[output] += score;
            if (output < tunedOutputs && output % Math.max(1, (tunedOutputs - 1) / (TUNED_OUTPUTS - 1)) == 0) {
                hits.add(new Mixture.Hit(twist, output, value * ratio, densities.clone()));
            }
        }
    }

    /** Counts the work of another path that a scoring has drawn. */
    void count(Path other) {
        operations += other.operations();
    }

    void draw(Path path, long seed, Scoring scoring) {
        weighedAt = Double.NaN;
        path.start(seed);
        scoring.score(path, this);
        count(path);
        paths++;
        for (int at = 0; at < scoredCount; at++) {
            double score = ofPath[scored[at]];
            sums[scored[at]] += score;
            squares[scored[at]] += score * score;
            products[scored[at]] += score * ofPath[0];
        }
        while (scoredCount > 0) {
            ofPath[scored[--scoredCount]] = 0;
        }
    }

    void addAll(Scores other) {
        Vectors.addTo(sums, 1, other.sums);
        Vectors.addTo(squares, 1, other.squares);
        Vectors.addTo(products, 1, other.products);
        hits.addAll(other.hits);
        paths += other.paths;
        operations += other.operations;
        ownParts += other.ownParts;
        weighings += other.weighings;
    }

    /** This twist's mean part of the mixture's density on its own paths. It is 1 until paths show it to be less. */
    double meanOwnPart() {
        return (ownParts + 1) / (weighings + 1);
    }
}
