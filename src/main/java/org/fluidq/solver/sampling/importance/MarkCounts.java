package org.fluidq.solver.sampling.importance;

import java.util.List;
import java.util.stream.Stream;

/**
 * One class's part of a stratum: how many of its sources end with each mark.
 *
 * <p>Twisting the volume alone cannot tell one rare, heavy source from many light ones that add up to as much. So the
 * marks are twisted too: mark m gets the weight n_m / M_m, where M_m = E[e^{θA}; mark m], which makes n_m its expected
 * count. For n sources, E[e^{θA}; these counts] ≤ Π_m (n M_m / n_m)^{n_m}. Marks whose counts are free are pooled.
 *
 * @param top the highest tier whose count is not fixed
 * @param atLeast the fewest sources with the mark {@code top}
 * @param exactly the counts of the marks above {@code top}, in rising order
 */
public record MarkCounts(int count, int top, int atLeast, List<Integer> exactly) {

    /** Counts from this on are not told apart. Arbitrary: more makes more strata, which differ less and less. */
    private static final int MOST_COUNTED = 8;

    /** The expected count of a mark that has none but must stay possible. Arbitrary: more wastes paths on it. */
    private static final double FEW = 0.1;

    boolean canSplit() {
        return top > 0 && atLeast < MOST_COUNTED;
    }

    /** The same paths in two parts: with the least count of the top mark, and with more, if there can be more. */
    List<MarkCounts> split() {
        Stream<Integer> fixed = Stream.concat(Stream.of(atLeast), exactly.stream());
        MarkCounts least = new MarkCounts(count, top - 1, 0, fixed.toList());
        return atLeast < free() ? List.of(least, new MarkCounts(count, top, atLeast + 1, exactly)) : List.of(least);
    }

    double peakRate(MgfTable table) {
        return plusFixedMarks(free() * table.peak(top), table, 0);
    }

    /** What the marked sources, and one more that is free to be, can add to the rate of the unmarked. */
    double excessRate(MgfTable table, double meanRate) {
        double ofTop = top == 0 ? 0 : Math.min(free(), atLeast + 1) * (table.peak(top) - meanRate);
        return plusFixedMarks(ofTop, table, meanRate);
    }

    /** The logarithm of the bound above, from one source's {@link MgfTable#logMgfs}. */
    double logMgfBound(double[] logMgfs) {
        double sum = 0;
        for (int above = 0; above < exactly.size(); above++) {
            sum += logFactor(exactly.get(above), logMgfs[top + 1 + above]);
        }
        double upToTop = logSum(logMgfs, top);
        return binds(logMgfs[top] - upToTop)
                ? sum + logFactor(atLeast, logMgfs[top]) + logFactor(free() - atLeast, logSum(logMgfs, top - 1))
                : sum + logFactor(free(), upToTop);
    }

    /** The logarithm of each mark's weight. It stops at the highest mark that is allowed. */
    double[] logWeights(double[] logMgfs) {
        int highest = top + exactly.size();
        while (highest > top && exactly.get(highest - top - 1) == 0) {
            highest--;
        }
        double[] weights = new double[highest + 1];
        int pooled = binds(logMgfs[top] - logSum(logMgfs, top)) ? top - 1 : top;
        for (int tier = 0; tier <= highest; tier++) {
            int sources = tier > top ? exactly.get(tier - top - 1) : pooled == top ? free() : atLeast;
            weights[tier] = tier > pooled
                    ? Math.log(Math.max(sources, FEW)) - logMgfs[tier]
                    : Math.log(Math.max(pooled == top ? free() : free() - atLeast, FEW)) - logSum(logMgfs, pooled);
        }
        return weights;
    }

    /** log(e^a + e^b). */
    static double logSum(double one, double other) {
        double larger = Math.max(one, other);
        return Double.isInfinite(larger) ? larger : larger + Math.log1p(Math.exp(Math.min(one, other) - larger));
    }

    private static double logSum(double[] logMgfs, int last) {
        double sum = logMgfs[0];
        for (int tier = 1; tier <= last; tier++) {
            sum = logSum(sum, logMgfs[tier]);
        }
        return sum;
    }

    private double plusFixedMarks(double rate, MgfTable table, double baseline) {
        for (int above = 0; above < exactly.size(); above++) {
            rate += exactly.get(above) * (table.peak(top + 1 + above) - baseline);
        }
        return rate;
    }

    private int free() {
        int free = count;
        for (int sources : exactly) {
            free -= sources;
        }
        return free;
    }

    /** Whether fewer than {@code atLeast} sources would take the top mark by themselves. */
    private boolean binds(double logChance) {
        return atLeast > 0 && free() * Math.exp(logChance) < atLeast;
    }

    private double logFactor(int sources, double logMgf) {
        return sources == count
                ? count * logMgf
                : sources == 0 ? 0 : sources * (logMgf + Math.log((double) count / sources));
    }
}
