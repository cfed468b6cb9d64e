package org.fluidq.numerics;

/**
 * Sums of the form Σ Poisson(n; mean) terms[n], for nonnegative terms that fall, or grow no faster than n².
 *
 * <p>The weights are built outward from the mode by their ratios and divided by their own sum, so e^-mean is never
 * formed. Falling terms put the weight of a small sum far to the left of the mode, so the left end is set by the sum.
 */
public final class PoissonMixture {

    /** Each end leaves out less than this share of the sum. */
    private static final double LEFT_OUT = 0x1p-60;

    private PoissonMixture() {}

    /** How many terms a sum reads. By Bernstein's inequality the weight beyond them is below e^-43. */
    public static double termsNeeded(double mean) {
        return mean == 0 ? 1 : Math.ceil(mean + Math.sqrt(86 * mean) + 30);
    }

    /**
     * A bound on the roundings in a sum of falling terms. Each weight that is read adds one to the sum and one to the
     * total, and each step from the mode two to a weight. On average the steps are fewer than half of the weights.
     */
    public static double roundings(double mean) {
        return 4 * Math.min(termsNeeded(mean), 50 * Math.sqrt(mean) + 31) + 3;
    }

    /** The sum. Terms past the end of the array count as 0. */
    public static double of(double mean, double[] terms) {
        long mode = (long) mean;
        long end = (long) termsNeeded(mean);
        double sum = 0;
        double totalWeight = 0;
        double weight = 1;
        for (long n = mode; n < end; n++) {
            sum += weight * term(terms, n);
            totalWeight += weight;
            weight *= mean / (double) (n + 1);
        }
        double largestLeftTerm = Math.max(term(terms, 0), sum / totalWeight);
        weight = 1;
        long n = mode;
        // The n weights that remain are each below the last one.
        while (n > 0 && weight >= Double.MIN_NORMAL && weight * largestLeftTerm * (double) n > LEFT_OUT * sum) {
            weight *= (double) n-- / mean;
            sum += weight * term(terms, n);
            totalWeight += weight;
        }
        Work.spend(8.0 * (double) (end - n));
        return sum / totalWeight;
    }

    private static double term(double[] terms, long n) {
        return n < terms.length ? terms[(int) n] : 0;
    }
}
