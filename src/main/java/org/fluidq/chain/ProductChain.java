package org.fluidq.chain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.fluidq.numerics.Scaled;
import org.fluidq.numerics.SparseMatrix;
import org.fluidq.numerics.Work;

/** Independent chains run side by side, without the combinations of phases whose probability is negligible. */
public final class ProductChain {

    private static final int BYTES_PER_PHASE = 160;

    private ProductChain() {}

    /** The states of the product are those of the first part. */
    public static Chain of(List<Chain> parts, double negligible, PhaseLimits limits) {
        double[] law = {1};
        for (Chain part : parts) {
            law = productLaw(law, part.law(), negligible, limits);
        }
        return parts.stream()
                .reduce((one, other) -> of(one, likeliestFirst(other), negligible))
                .orElseThrow();
    }

    /** The laws alone tell the size of a product, so one that is too large is refused before it is built. */
    private static double[] productLaw(double[] one, double[] other, double negligible, PhaseLimits limits) {
        double[] falling =
                Arrays.stream(other).map(p -> -p).sorted().map(p -> -p).toArray();
        int[] partners = partners(one, falling, negligible);
        limits.requireSparse(Arrays.stream(partners).asDoubleStream().sum());
        return IntStream.range(0, one.length)
                .boxed()
                .flatMapToDouble(
                        phase -> Arrays.stream(falling, 0, partners[phase]).map(p -> p * one[phase]))
                .toArray();
    }

    /** For each phase of one chain, with how many of the other's likeliest phases it is kept. */
    private static int[] partners(double[] one, double[] falling, double negligible) {
        Work.spend(100.0 * one.length);
        int[] partners = new int[one.length];
        for (int phase = 0; phase < one.length; phase++) {
            int dropped = falling.length;
            while (partners[phase] < dropped) {
                int middle = (partners[phase] + dropped) >>> 1;
                if (one[phase] * falling[middle] >= negligible) {
                    partners[phase] = middle + 1;
                } else {
                    dropped = middle;
                }
            }
        }
        return partners;
    }

    private static Chain likeliestFirst(Chain chain) {
        int[] order = IntStream.range(0, chain.size())
                .boxed()
                .sorted(Comparator.comparingDouble(phase -> -chain.probability(phase)))
                .mapToInt(Integer::intValue)
                .toArray();
        return chain.select(order, 0);
    }

    private static Chain of(Chain one, Chain other, double negligible) {
        int[] partners = partners(one.law(), other.law(), negligible);
        Phases phases = pairs(one.phases(), other.phases(), partners);
        List<Scaled> law = new ArrayList<>(phases.size());
        for (int phase = 0; phase < one.size(); phase++) {
            for (int partner = 0; partner < partners[phase]; partner++) {
                law.add(one.scaledProbability(phase).times(other.scaledProbability(partner)));
            }
        }
        double dropped = (double) one.size() * other.size() - phases.size();
        return new Chain(phases, law, one.cutMass() + other.cutMass() + dropped * negligible);
    }

    /** Each phase of one chain beside as many of the other's first phases as it has partners. */
    static Phases pairs(Phases one, Phases other, int[] partners) {
        int[] first = new int[one.size() + 1];
        for (int phase = 0; phase < one.size(); phase++) {
            first[phase + 1] = first[phase] + partners[phase];
        }
        int size = first[one.size()];
        Work.reserve((double) BYTES_PER_PHASE * size);

        SparseMatrix.Builder rates = SparseMatrix.builder(size, size);
        one.rates().forEach((from, to, rate) -> {
            for (int partner = 0; partner < Math.min(partners[from], partners[to]); partner++) {
                rates.add(first[from] + partner, first[to] + partner, rate);
            }
        });
        List<Phase> phases = new ArrayList<>(size);
        for (int phase = 0; phase < one.size(); phase++) {
            int offset = first[phase];
            int kept = partners[phase];
            for (int partner = 0; partner < kept; partner++) {
                phases.add(one.get(phase).beside(other.get(partner)));
                other.rates().forEachInRow(partner, (from, to, rate) -> {
                    if (to < kept) {
                        rates.add(offset + from, offset + to, rate);
                    }
                });
            }
        }
        return new Phases(rates.build(), phases);
    }
}
