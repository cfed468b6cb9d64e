package org.fluidq.chain;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.fluidq.numerics.Graphs;
import org.fluidq.numerics.SparseMatrix;
import org.fluidq.numerics.StateReduction;
import org.fluidq.numerics.Vectors;
import org.fluidq.numerics.Work;

/** Drops improbable phases from a chain, where that is safe. */
final class Pruning {

    /** A stay among the dropped phases may last this many of the chain's moves. A longer one can sway the moments. */
    private static final double LONGEST_STAY = 1e12;

    /** The dropped phases may carry rates up to this many times the mean. */
    private static final double LARGEST_RATE = 1e6;

    private Pruning() {}

    /**
     * The chain without the phases whose probability is below a threshold. It stays whole if they join phases that
     * matter, or if they are rare but carry vast rates or last for ages.
     */
    static Chain below(double threshold, Chain chain) {
        int[] kept = Vectors.indicesWhere(
                chain.size(),
                phase -> !chain.scaledProbability(phase).isZero() && chain.probability(phase) >= threshold);
        if (kept.length == chain.size() && chain.cutMass() == 0) {
            return chain;
        }
        int[] dropped = Vectors.indicesWhere(chain.size(), phase -> Arrays.binarySearch(kept, phase) < 0);
        double droppedMass = Math.max(threshold, Double.MIN_NORMAL) * dropped.length;
        double droppedTraffic = shareOfTraffic(chain, dropped);
        boolean vastRates = !(droppedTraffic <= LARGEST_RATE * droppedMass);
        if (threshold > 0 && dropped.length > 0 && (vastRates || lastsForAges(chain, kept, dropped))) {
            return below(0, chain);
        }
        return connected(chain.select(kept, Math.max(droppedMass, droppedTraffic)))
                .orElse(chain);
    }

    /** A cut can strand phases at its edge, and the chain must not be trapped in them. Empty if they matter. */
    static Optional<Chain> connected(Chain chain) {
        List<int[]> classes = Graphs.classes(chain.phases().rates());
        if (classes.size() == 1) {
            return Optional.of(chain);
        }
        int[] likeliest = classes.stream()
                .max(Comparator.comparingDouble(members -> mass(chain, members)))
                .orElseThrow();
        double stranded = classes.stream()
                .filter(members -> members[0] != likeliest[0])
                .mapToDouble(members -> mass(chain, members))
                .sum();
        return stranded <= chain.size() * chain.cutMass()
                ? Optional.of(chain.select(likeliest, stranded))
                : Optional.empty();
    }

    private static double shareOfTraffic(Chain chain, int[] members) {
        double[] traffic = chain.phases().each(phase -> phase.inputRate() + phase.outputRate());
        double theirs = Vectors.dot(Vectors.select(chain.law(), members), Vectors.select(traffic, members));
        return theirs == 0 ? 0 : theirs / Vectors.dot(chain.law(), traffic);
    }

    private static boolean lastsForAges(Chain chain, int[] kept, int[] dropped) {
        SparseMatrix rates = chain.phases().rates();
        int[] order = Arrays.copyOf(Graphs.farthestFirst(rates, kept), dropped.length);
        double movesPerTime = Vectors.dot(chain.law(), rates.rowSums());
        double[] stays = Work.briefly(() -> StateReduction.of(
                        rates.select(order, order), rates.select(order, kept).rowSums())
                .solve(Vectors.filled(order.length, movesPerTime)));
        return !(Vectors.max(stays) <= LONGEST_STAY);
    }

    private static double mass(Chain chain, int[] members) {
        return Arrays.stream(members).mapToDouble(chain::probability).sum();
    }
}
