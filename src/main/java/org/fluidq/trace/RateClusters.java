package org.fluidq.trace;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.fluidq.numerics.Work;

/**
 * Groups rates around a few levels by k-means in one dimension. There a cluster is a run of the sorted rates, so with
 * running sums a round costs a binary search for each cluster, however long the trace.
 */
final class RateClusters {

    private static final int MOST_ROUNDS = 1000;

    private final double[] sorted;
    private final double[] sumBefore;

    private RateClusters(double[] rates) {
        Work.reserve(2.0 * Double.BYTES * rates.length);
        Work.spend(50.0 * rates.length);
        sorted = rates.clone();
        Arrays.sort(sorted);
        sumBefore = new double[sorted.length + 1];
        for (int i = 0; i < sorted.length; i++) {
            sumBefore[i + 1] = sumBefore[i] + sorted[i];
        }
    }

    /** The largest rate in each cluster, rising. No cluster is empty, so there may be fewer than were asked for. */
    static double[] ceilings(double[] rates, int clusters) {
        RateClusters all = new RateClusters(rates);
        return Arrays.stream(all.cluster(clusters))
                .mapToDouble(end -> all.sorted[end - 1])
                .toArray();
    }

    /** Where each cluster ends in the sorted rates. */
    private int[] cluster(int clusters) {
        int[] ends = IntStream.rangeClosed(1, sorted.length)
                .filter(end -> end == sorted.length || sorted[end] > sorted[end - 1])
                .limit(clusters + 1L)
                .toArray();
        if (ends.length <= clusters) {
            return ends;
        }
        double[] centres = startingCentres(clusters);
        for (int round = 0; round < MOST_ROUNDS; round++) {
            int[] moved = assign(centres);
            if (Arrays.equals(moved, ends)) {
                break;
            }
            ends = moved;
            centres = means(ends);
        }
        return ends;
    }

    /** Half lie on quantiles, where the samples are, and half evenly up to the peak, where the rare bursts are. */
    private double[] startingCentres(int clusters) {
        int onQuantiles = clusters / 2;
        int even = clusters - onQuantiles;
        double least = sorted[0];
        double range = sorted[sorted.length - 1] - least;
        return DoubleStream.concat(
                        IntStream.range(0, onQuantiles)
                                .mapToDouble(i -> sorted[(int) ((i + 0.5) / onQuantiles * sorted.length)]),
                        IntStream.rangeClosed(1, even).mapToDouble(i -> least + range * i / even))
                .sorted()
                .distinct()
                .toArray();
    }

    private int[] assign(double[] centres) {
        return IntStream.range(0, centres.length)
                .map(i -> i + 1 == centres.length ? sorted.length : countUpTo((centres[i] + centres[i + 1]) / 2))
                .filter(end -> end > 0)
                .sorted()
                .distinct()
                .toArray();
    }

    private double[] means(int[] ends) {
        double[] means = new double[ends.length];
        for (int i = 0, start = 0; i < ends.length; start = ends[i++]) {
            means[i] = (sumBefore[ends[i]] - sumBefore[start]) / (ends[i] - start);
        }
        return means;
    }

    private int countUpTo(double rate) {
        int low = 0;
        int high = sorted.length;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (sorted[middle] <= rate) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }
}
