package org.fluidq.numerics.invtmp;

import java.util.Arrays;
import java.util.List;
import org.fluidq.numerics.Vectors;
import org.fluidq.numerics.Work;

/**
 * Sums a slowly converging Fourier series from its first N terms, and says how far off the sum may be.
 *
 * <p>As in Euler's method the partial sums are averaged. The weights are a bell that spans all N of them, where the
 * binomial ones span √N, so the sum converges once N is some multiple of period / (distance to the nearest kink).
 *
 * <p>At a kink itself the error is a series in 1/N, and Richardson's extrapolation removes it. Both rules are tried,
 * and the one with the smaller error is taken.
 *
 * <p>The error comes from the change in the <i>complex</i> sum when fewer terms are used. Beside a jump the real parts
 * agree while both are wrong, but the imaginary part then grows as (jump / π) log N, which gives the jump away.
 */
final class EulerSummation {

    /** The bell falls to e^-36 at its ends, which is the rounding of its peak. */
    private static final double SHARPNESS = 36;

    /** The shares of the terms with which the sum is repeated. With two, it is unlikely that both agree by chance. */
    private static final double[] FEWER = {0.75, 0.875};

    /** The error for each change per unit of log N. At a jump, the worst case, it is π/2. */
    private static final double SAFETY = 4;

    private static final int EXTRAPOLATED_POWERS = 4;
    private static final double EXTRAPOLATION_RATIO = 1.5;
    private static final int FEWEST_TO_EXTRAPOLATE = 256;

    /** The real part of a sum, and an estimate of its distance from the limit. */
    record Sum(double value, double error) {}

    private final int terms;
    private final List<Rule> rules;

    EulerSummation(int terms) {
        Work.spend(2000.0 * terms);
        this.terms = terms;
        this.rules = terms < FEWEST_TO_EXTRAPOLATE
                ? List.of(new Rule(0))
                : List.of(new Rule(0), new Rule(EXTRAPOLATED_POWERS));
    }

    /** The sum of the series whose terms have these parts. */
    Sum of(double[] real, double[] imaginary) {
        Sum best = rules.get(0).sum(real, imaginary);
        for (Rule rule : rules.subList(1, rules.size())) {
            Sum other = rule.sum(real, imaginary);
            best = other.error < best.error ? other : best;
        }
        return best;
    }

    /** Each term's weight, with the error's powers of 1/length up to the given one removed. */
    private double[] extrapolated(double length, int powers) {
        double[][] table = new double[powers + 1][];
        Arrays.setAll(table, at -> averaged(length / Math.pow(EXTRAPOLATION_RATIO, at)));
        for (int power = 1; power <= powers; power++) {
            double gain = 1 / (Math.pow(EXTRAPOLATION_RATIO, power) - 1);
            for (int at = 0; at + power <= powers; at++) {
                for (int term = 0; term < terms; term++) {
                    table[at][term] += gain * (table[at][term] - table[at + 1][term]);
                }
            }
        }
        return table[0];
    }

    /** Each term's weight in the average of the partial sums up to a length: the share of the bell from it on. */
    private double[] averaged(double length) {
        double[] weights = new double[terms];
        double bell = 0;
        for (int term = (int) length - 1; term >= 0; term--) {
            double place = (term + 0.5) / length;
            bell += Math.exp(SHARPNESS * (2 * Math.sqrt(place * (1 - place)) - 1));
            weights[term] = bell;
        }
        double whole = bell;
        Arrays.setAll(weights, term -> weights[term] / whole);
        return weights;
    }

    /** The weights of a sum, and those of the changes that measure its error. */
    private final class Rule {

        private final double[] weights;
        private final double[][] changes = new double[FEWER.length][];

        Rule(int powers) {
            weights = extrapolated(terms, powers);
            for (int at = 0; at < FEWER.length; at++) {
                double[] change = extrapolated(FEWER[at] * terms, powers);
                double scale = SAFETY / Math.log(FEWER[at]);
                Arrays.setAll(change, term -> scale * (change[term] - weights[term]));
                changes[at] = change;
            }
        }

        Sum sum(double[] real, double[] imaginary) {
            double error = 0;
            for (double[] change : changes) {
                error = Math.max(error, Math.hypot(Vectors.dot(change, real), Vectors.dot(change, imaginary)));
            }
            return new Sum(Vectors.dot(weights, real), error);
        }
    }
}
