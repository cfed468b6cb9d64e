package org.fluidq.solver.stationary.closedform;

import static org.fluidq.solver.Estimate.ROUNDOFF;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.numbers.core.DD;
import org.apache.commons.numbers.core.Sum;
import org.fluidq.numerics.Work;

/**
 * The product of the distances from one of n rising roots to all the others, in log n steps.
 *
 * <p>The roots are split into clusters, whose sizes are powers of 2. Let one have m roots, whose mean is at a distance d
 * and which lie at r s_i from that mean, with |s_i| at most 1. It gives d^m exp(-Σ_p M_p (r/d)^p / p), where M_p = Σ s_i^p
 * and M_1 = 0. Only that series is summed in plain doubles, and only for clusters that are far away.
 */
final class RootGaps {

    private static final int LARGEST_LEAF = 16;

    /** A cluster is far if r/|d| is at most this. */
    private static final double FAR = 0.25;

    /** The terms after this power add up to less than one rounding of M_2 (r/d)². */
    private static final int HIGHEST_POWER = 26;

    /** Term p takes 7p + 1 roundings and is at most M_2 |r/d|^p / p. With the terms left out, that is this many. */
    private static final int SERIES_ROUNDINGS = 11;

    /** The operations for each root, at each depth of the clusters. */
    static final double COST_PER_DEPTH = 300;

    /** A product, and a bound on its relative error if the roots are exact. */
    record Gaps(WideProduct product, double error) {}

    private final DD[] roots;
    private final Cluster all;

    RootGaps(DD[] roots) {
        this.roots = roots;
        this.all = new Cluster(0, roots.length);
    }

    /** For the first root the product is taken factor by factor, so that it has twice the usual precision. */
    Gaps from(int root) {
        Gathering gathering = new Gathering(root);
        gathering.add(all);
        return new Gaps(gathering.product(), ROUNDOFF * (3 + gathering.roundings));
    }

    private final class Cluster {

        private final int first;
        private final int end;
        private final DD mean;
        private final double radius;

        /** M_p / p. */
        private final double[] coefficients = new double[HIGHEST_POWER + 1];

        private final List<Cluster> halves;

        Cluster(int first, int end) {
            Work.spend(10.0 * HIGHEST_POWER * (end - first));
            this.first = first;
            this.end = end;
            this.mean =
                    Arrays.stream(roots, first, end).reduce(DD.ZERO, DD::add).divide(end - first);
            double[] offsets = Arrays.stream(roots, first, end)
                    .mapToDouble(root -> mean.subtract(root).doubleValue())
                    .toArray();
            this.radius = Math.max(Math.max(offsets[0], -offsets[offsets.length - 1]), Double.MIN_NORMAL);
            Arrays.setAll(offsets, at -> offsets[at] / radius);
            double[] powers = offsets.clone();
            for (int power = 2; power <= HIGHEST_POWER; power++) {
                for (int at = 0; at < powers.length; at++) {
                    powers[at] *= offsets[at];
                }
                coefficients[power] = Sum.of(powers).getAsDouble() / power;
            }
            int middle = first + Integer.highestOneBit(end - first - 1);
            this.halves = end - first <= LARGEST_LEAF
                    ? List.of()
                    : List.of(new Cluster(first, middle), new Cluster(middle, end));
        }

        double series(double ratio) {
            double sum = 0;
            for (int power = HIGHEST_POWER; power >= 2; power--) {
                sum = sum * ratio + coefficients[power];
            }
            return sum * ratio * ratio;
        }
    }

    /** The factors so far for one root. */
    private final class Gathering {

        private final int root;

        /** Entry j holds the distances that count 2^j times. */
        private final WideProduct[] distances =
                new WideProduct[Integer.SIZE - Integer.numberOfLeadingZeros(roots.length)];

        private DD series = DD.ZERO;
        private double roundings;

        Gathering(int root) {
            this.root = root;
            Arrays.setAll(distances, power -> new WideProduct());
        }

        WideProduct product() {
            WideProduct product = new WideProduct();
            for (int power = distances.length - 1; power >= 0; power--) {
                product.times(product).times(distances[power]);
            }
            return product.timesExponential(series);
        }

        void add(Cluster cluster) {
            DD distance = cluster.mean.subtract(roots[root]);
            double ratio = cluster.radius / distance.doubleValue();
            int size = cluster.end - cluster.first;
            if (root > 0 && Math.abs(ratio) <= FAR && Integer.bitCount(size) == 1) {
                distances[Integer.numberOfTrailingZeros(size)].times(distance.abs());
                series = series.subtract(cluster.series(ratio));
                roundings += SERIES_ROUNDINGS * 2 * cluster.coefficients[2] * ratio * ratio;
            } else if (cluster.halves.isEmpty()) {
                for (int other = cluster.first; other < cluster.end; other++) {
                    if (other != root) {
                        distances[0].times(roots[other].subtract(roots[root]).abs());
                    }
                }
            } else {
                add(cluster.halves.get(0));
                add(cluster.halves.get(1));
            }
        }
    }
}
