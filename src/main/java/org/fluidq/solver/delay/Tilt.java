package org.fluidq.solver.delay;

import org.fluidq.numerics.Graphs;
import org.fluidq.numerics.SparseMatrix;
import org.fluidq.numerics.StateReduction;
import org.fluidq.numerics.Vectors;
import org.fluidq.numerics.Work;

/**
 * A change of measure under which a passage's transform has positive discounts, well left of the imaginary axis.
 *
 * <p>The service has the generator Q and the net rates e, and is discounted at sρ. Take θ below the decay rate of the
 * level ahead, and σ such that -(Q + diag(θe + σρ)) is an M-matrix, which makes a positive v of a positive vector. Then
 * the chain with the rates Q_ij v_j / v_i, weighted by v e^{θ level}, has the same passages at the discounts
 * (s + σ)ρ + slack. The largest such σ is the rate at which the passage's tail falls.
 */
final class Tilt {

    /** θ and σ keep this far from their limits, where the transform is singular. */
    private static final double MARGIN = 0.97;

    /** σ is concave in θ, so θ falls by this factor for as long as σ grows. */
    static final double STEP = 0.93;

    private static final double GAIN = 1.002;
    private static final int MOST_STEPS = 2000;

    /** The search for σ covers 30 orders of magnitude, and ends within 0.05%. */
    private static final double RANGE = 1e-30;

    private static final int BISECTIONS = 17;
    private static final int ITERATIONS = 3;

    private final int[] order;
    private final SparseMatrix ordered;
    private final double[] netRates;
    private final double[] clockRates;

    private final double levelDecay;
    private final double decay;
    private final double[] weights;
    private final double[] slack;

    /** With ρ as {@code clockRates}, and at most η as {@code levelLimit}. */
    Tilt(SparseMatrix rates, double[] netRates, double[] clockRates, double levelLimit) {
        this.order = Graphs.farthestFirst(rates, 0);
        this.ordered = rates.select(order, order);
        this.netRates = Vectors.select(netRates, order);
        this.clockRates = Vectors.select(clockRates, order);

        double level = MARGIN * levelLimit;
        double best = largestDecay(level);
        for (int step = 0; step < MOST_STEPS && (best == 0 || fits(STEP * level, GAIN * best)); step++) {
            level *= STEP;
            best = largestDecay(level);
        }
        if (best == 0) {
            throw new ArithmeticException("No tilt makes the passage decay");
        }
        this.levelDecay = level;
        this.decay = MARGIN * best;

        StateReduction factors = factors(level, decay);
        double[] before = Vectors.filled(order.length, 1);
        double[] after = factors.solve(before);
        for (int step = 1; step < ITERATIONS; step++) {
            before = scaled(after);
            after = factors.solve(before);
        }
        this.weights = new double[order.length];
        this.slack = new double[order.length];
        double[] unit = scaled(after);
        for (int at = 0; at < order.length; at++) {
            weights[order[at]] = unit[at];
            slack[order[at]] = before[at] / after[at];
        }
    }

    /** θ. */
    double levelDecay() {
        return levelDecay;
    }

    /** σ. */
    double decay() {
        return decay;
    }

    /** v. */
    double weight(int phase) {
        return weights[phase];
    }

    double slack(int phase) {
        return slack[phase];
    }

    SparseMatrix apply(SparseMatrix rates) {
        SparseMatrix.Builder tilted = SparseMatrix.builder(weights.length, weights.length);
        rates.forEach((from, to, rate) -> tilted.add(from, to, rate * (weights[to] / weights[from])));
        return tilted.build();
    }

    /** The largest σ that fits a θ, or 0. Every diagonal entry must stay positive, which bounds it. */
    private double largestDecay(double level) {
        double[] leaving = ordered.rowSums();
        double high = Double.POSITIVE_INFINITY;
        for (int phase = 0; phase < leaving.length; phase++) {
            if (clockRates[phase] > 0) {
                high = Math.min(high, (leaving[phase] - level * netRates[phase]) / clockRates[phase]);
            }
        }
        double low = RANGE * high;
        if (!(high > 0 && fits(level, low))) {
            return 0;
        }
        for (int step = 0; step < BISECTIONS; step++) {
            double middle = Math.sqrt(low) * Math.sqrt(high);
            if (fits(level, middle)) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return low;
    }

    private boolean fits(double level, double time) {
        return Work.briefly(() -> factors(level, time).hasPositivePivots());
    }

    private StateReduction factors(double level, double time) {
        double[] exits = Vectors.of(order.length, phase -> -level * netRates[phase] - time * clockRates[phase]);
        return StateReduction.of(ordered, exits);
    }

    private static double[] scaled(double[] values) {
        double largest = Vectors.max(values);
        return Vectors.map(values, value -> value / largest);
    }
}
