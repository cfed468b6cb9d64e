package org.fluidq.solver.sampling.importance;

import java.util.List;
import java.util.stream.Stream;

/**
 * One class's share of a stratum: how many of its sources end with each mark.
 *
 * <p>A twist of the volume alone cannot tell one rare, heavy source from many light ones that add up to as much, and it
 * then misses the likelier of the two. So each mark gets a weight of its own, which makes these counts the expected ones.
 *
 * @param top the highest tier whose count is not fixed
 * @param atLeast the fewest sources with the mark {@code top}
 * @param exactly the counts of the marks above {@code top}, in rising order
 */
public record Visits(int count, int top, int atLeast, List<Integer> exactly) {

    /** More sources than this with one mark add up smoothly. */
    private static final int MOST_COUNTED = 8;

    /** The expected count that stands for none, where the mark must stay possible. */
    private static final double FEW = 0.1;

    static Visits any(int count, Unit unit) {
        return new Visits(count, unit.layers.size() - 1, 0, List.of());
    }

    boolean canSplit() {
        return top > 0 && atLeast < MOST_COUNTED;
    }

    /** The same paths in two parts: with the least count of the top mark, and with more, if there can be more. */
    List<Visits> split() {
        Visits least = new Visits(
                count,
                top - 1,
                0,
                Stream.concat(Stream.of(atLeast), exactly.stream()).toList());
        return atLeast < free() ? List.of(least, new Visits(count, top, atLeast + 1, exactly)) : List.of(least);
    }

    /** The highest rate that the class can have. */
    double peak(Unit unit) {
        double peak = free() * unit.peak(top);
        for (int above = 0; above < exactly.size(); above++) {
            peak += exactly.get(above) * unit.peak(top + 1 + above);
        }
        return peak;
    }

    /** What the marked sources, and one more that is free to be, can add to the rate of the unmarked. */
    double surge(Unit unit, double meanRate) {
        double surge = top == 0 ? 0 : Math.min(free(), atLeast + 1) * (unit.peak(top) - meanRate);
        for (int above = 0; above < exactly.size(); above++) {
            surge += exactly.get(above) * (unit.peak(top + 1 + above) - meanRate);
        }
        return surge;
    }

    /** Chernoff's bound on log E[e^{θW}; these counts], from one source's {@link Unit#logMeans}. */
    double logMean(double[] logMeans) {
        double sum = 0;
        for (int above = 0; above < exactly.size(); above++) {
            sum += logShare(exactly.get(above), logMeans[top + 1 + above]);
        }
        double upToTop = logSum(logMeans, top);
        return binds(logMeans[top] - upToTop)
                ? sum + logShare(atLeast, logMeans[top]) + logShare(free() - atLeast, logSum(logMeans, top - 1))
                : sum + logShare(free(), upToTop);
    }

    /** The logarithm of each mark's weight. It stops at the highest mark that is allowed. */
    double[] logWeights(double[] logMeans) {
        int highest = top + exactly.size();
        while (highest > top && exactly.get(highest - top - 1) == 0) {
            highest--;
        }
        double[] weights = new double[highest + 1];
        int pooled = binds(logMeans[top] - logSum(logMeans, top)) ? top - 1 : top;
        for (int tier = 0; tier <= highest; tier++) {
            int sources = tier > top ? exactly.get(tier - top - 1) : pooled == top ? free() : atLeast;
            weights[tier] = tier > pooled
                    ? Math.log(Math.max(sources, FEW)) - logMeans[tier]
                    : Math.log(Math.max(pooled == top ? free() : free() - atLeast, FEW)) - logSum(logMeans, pooled);
        }
        return weights;
    }

    /** log(e^a + e^b). */
    static double logSum(double one, double other) {
        double larger = Math.max(one, other);
        return Double.isInfinite(larger) ? larger : larger + Math.log1p(Math.exp(Math.min(one, other) - larger));
    }

    private static double logSum(double[] logMeans, int last) {
        double sum = logMeans[0];
        for (int tier = 1; tier <= last; tier++) {
            sum = logSum(sum, logMeans[tier]);
        }
        return sum;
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

    private double logShare(int sources, double logMean) {
        return sources == count
                ? count * logMean
                : sources == 0 ? 0 : sources * (logMean + Math.log((double) count / sources));
    }
}
