package org.fluidq.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.fluidq.numerics.NonNegativeLeastSquares;
import org.fluidq.numerics.SparseMatrix;
import org.fluidq.numerics.Vectors;

/**
 * Fits a phase-type law to the residual tail R(x) = E max(X - x, 0) of a law whose mean is 1.
 *
 * <p>The candidates are exponentials a factor of 4 apart, and the Erlang laws on one chain of stages, which mend a flat start.
 * R is linear in their shares of the time, so non-negative least squares finds those. Stages slow every solver, so the chain
 * is only as long as the fit needs.
 */
final class ResidualFit {

    /** Measured: with exponentials this far apart, a power law is followed to about 2%. */
    private static final double SPACING = 4;

    /** Arbitrary: the lengths of chain to try, and the means of the whole chain. */
    private static final int[] STAGES = {0, 2, 4, 8, 16};

    private static final double[] CHAIN_MEANS = {0.25, 0.35, 0.5, 0.7, 1, 1.4};

    /** Arbitrary: a fit that is nowhere off by more than this share will do, and more stages must gain the next. */
    private static final double CLOSE = 0.05;

    private static final double WORTH_MORE_STAGES = 0.8;

    /** The points run from where R has hardly begun to fall to where it is negligible, three to an octave. */
    private static final double FIRST_FALL = 0.01;

    private static final double NEGLIGIBLE = 1e-6;
    private static final double STEP = Math.cbrt(2);

    /** Measured on Pareto laws: at 1 the far tail spoils the start, and at this it is still right to a tenth. */
    private static final double RELATIVE = 0.8;

    /** The weight of the two conditions that the shares of the time, and of the periods, add up to 1. */
    private static final double CONDITION_WEIGHT = 1e3;

    /** The Erlang law of so many stages, each of the given mean. */
    private record Term(int stages, double stageMean) {

        double mean() {
            return stages * stageMean;
        }

        /** R(x), from the Poisson law of the stages that are over by x. */
        double residual(double x) {
            double chance = Math.exp(-x / stageMean);
            double sum = 0;
            for (int over = 0; over < stages; over++) {
                sum += chance * (stages - over);
                chance *= x / stageMean / (over + 1);
            }
            return sum / stages;
        }
    }

    /** Each term's share of the time, and the largest relative miss. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Mixture(List<Term> terms, double[] shares, double miss) {}

    private final double[] points;
    private final double[] values;
    private final double[] weights;

    /** A point counts against R at half its distance, so that a cut-off, which no mixture can follow, does not rule. */
    private ResidualFit(DoubleUnaryOperator residual) {
        points = DoubleStream.iterate(FIRST_FALL, x -> residual.applyAsDouble(x) > NEGLIGIBLE, x -> STEP * x)
                .toArray();
        values = Vectors.map(points, residual);
        weights = Vectors.map(points, x -> Math.pow(residual.applyAsDouble(x / 2), -RELATIVE));
    }

    static StandIn of(DoubleUnaryOperator residual) {
        ResidualFit fit = new ResidualFit(residual);
        Mixture best = fit.mixture(0, 1);
        for (int at = 1; at < STAGES.length && best.miss > CLOSE; at++) {
            int stages = STAGES[at];
            Mixture longer = Arrays.stream(CHAIN_MEANS)
                    .mapToObj(mean -> fit.mixture(stages, mean))
                    .min(Comparator.comparingDouble(Mixture::miss))
                    .orElseThrow();
            best = longer.miss < WORTH_MORE_STAGES * best.miss ? longer : best;
        }
        return standIn(best, residual);
    }

    /** For a law that varies less than any candidate: the longest chain. */
    static StandIn nearest(DoubleUnaryOperator residual) {
        int stages = STAGES[STAGES.length - 1];
        return standIn(new Mixture(List.of(new Term(stages, 1.0 / stages)), new double[] {1}, 0), residual);
    }

    private Mixture mixture(int stages, double chainMean) {
        List<Term> terms = new ArrayList<>();
        for (int length = 1; length <= stages; length++) {
            terms.add(new Term(length, chainMean / stages));
        }
        for (double mean = 1 / (SPACING * SPACING * SPACING); mean < points[points.length - 1]; mean *= SPACING) {
            terms.add(new Term(1, mean));
        }
        List<double[]> columns = terms.stream()
                .map(term -> weighted(Vectors.map(points, term::residual), 1 / term.mean()))
                .toList();
        double[] wanted = weighted(values, 1);
        double[] shares = NonNegativeLeastSquares.solve(columns, wanted);
        double[] misses = NonNegativeLeastSquares.residual(columns, shares, wanted);
        return new Mixture(terms, shares, Vectors.max(Vectors.map(misses, Math::abs)));
    }

    /** The values at the points, then R(0) and -R'(0), which is the number of periods in a unit of time. */
    private double[] weighted(double[] residuals, double periods) {
        double[] row = Vectors.of(points.length + 2, at -> at < points.length ? weights[at] * residuals[at] : 0);
        row[points.length] = CONDITION_WEIGHT;
        row[points.length + 1] = CONDITION_WEIGHT * periods;
        return row;
    }

    /** Terms with the same stages share them: each enters their chain as far from its end as it is long. */
    private static StandIn standIn(Mixture mixture, DoubleUnaryOperator truth) {
        int[] used = Vectors.indicesWhere(mixture.shares, share -> share > 0);
        Map<Double, Integer> chains = new LinkedHashMap<>();
        for (int at : used) {
            chains.merge(mixture.terms.get(at).stageMean, mixture.terms.get(at).stages, Math::max);
        }
        int size = chains.values().stream().mapToInt(Integer::intValue).sum();
        double[] initial = new double[size];
        double[] exits = new double[size];
        SparseMatrix.Builder rates = SparseMatrix.builder(size, size);
        int end = 0;
        for (Map.Entry<Double, Integer> chain : chains.entrySet()) {
            for (int stage = end + 1; stage < end + chain.getValue(); stage++) {
                rates.add(stage - 1, stage, 1 / chain.getKey());
            }
            end += chain.getValue();
            exits[end - 1] = 1 / chain.getKey();
            for (int at : used) {
                Term term = mixture.terms.get(at);
                if (term.stageMean == chain.getKey()) {
                    initial[end - term.stages] += mixture.shares[at] / term.mean();
                }
            }
        }
        double total = Vectors.sum(initial);
        PhaseType law = new PhaseType(
                Arrays.stream(initial).mapToObj(chance -> chance / total).toList(),
                rates.build(),
                Arrays.stream(exits).boxed().toList());
        return new StandIn(law, gap(mixture, truth));
    }

    /** Looked for between the points of the fit too, and at 1, where a constant has its corner. */
    private static double gap(Mixture mixture, DoubleUnaryOperator truth) {
        return IntStream.rangeClosed(-80, 200)
                .mapToDouble(step -> Math.pow(2, step / 10.0))
                .map(x -> Math.abs(truth.applyAsDouble(x)
                        - Vectors.dot(mixture.shares, Vectors.of(mixture.terms, term -> term.residual(x)))))
                .max()
                .orElseThrow();
    }
}
