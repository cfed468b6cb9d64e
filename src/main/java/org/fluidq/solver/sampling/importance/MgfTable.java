package org.fluidq.solver.sampling.importance;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.fluidq.numerics.SparseMatrix;
import org.fluidq.numerics.Vectors;

/**
 * The moment generating function of one source's volume A(u), split by its mark m: E[e^{θA(u)}; mark m] = π g_m(u), with
 * g_m from a {@link TabooChain}. It is tabulated on fixed grids of θ and u, so that every level, output rate and count
 * reads the same table.
 */
public final class MgfTable {

    /** The index of θ = 0. Any other index i means θ = 2^(i / 8). */
    static final int NO_TWIST = Integer.MIN_VALUE;

    // Arbitrary: finer grids give tighter bounds but more components, and larger blocks more unused entries.
    static final int THETAS_PER_OCTAVE = 8;
    private static final int NODES_PER_OCTAVE = 4;
    private static final int NODES_PER_BLOCK = 3 * NODES_PER_OCTAVE;

    /** A tier is this much rarer than the one below it, or more. Arbitrary: closer tiers make more strata. */
    private static final double TIER_RATIO = 0.05;

    // Arbitrary: the tiers, and tiers times phases, of one source. More can lower the variance, but slow every jump.
    private static final int MOST_TIERS = 4;
    private static final int MOST_MARKED_PHASES = 400;

    /** The total variation distance that defines the mixing time. Arbitrary: less lengthens a passage's paths. */
    private static final double MIXED = 1e-3;

    final SparseMatrix jumps;
    final double[] rates;
    final double[] start;
    final int[] tiers;
    final List<TabooChain> byMark;

    private final Map<Long, double[][]> blocks = new HashMap<>();

    public MgfTable(SparseMatrix jumps, double[] rates, double[] start, int[] tiers) {
        this.jumps = jumps;
        this.rates = rates;
        this.start = start;
        this.tiers = tiers;
        this.byMark = IntStream.rangeClosed(0, Arrays.stream(tiers).max().orElseThrow())
                .mapToObj(tier -> new TabooChain(jumps, rates, start, tiers, tier))
                .toList();
    }

    /**
     * Grades each phase i above the mean rate by its rarity: the expected number of sources in such phases j with π_j ≤
     * 2 π_i. Tier 0 holds the common phases. The 2 is arbitrary: it pools phases that are about equally rare.
     */
    static int[] tiers(double[] rates, double[] law, int count) {
        double mean =
                Math.max(Vectors.dot(law, rates), Arrays.stream(rates).min().orElseThrow());
        double[] rarity = Vectors.filled(law.length, 1);
        for (int phase : Vectors.indicesWhere(rates, rate -> rate > mean)) {
            int[] asRare = Vectors.indicesWhere(law.length, at -> rates[at] > mean && law[at] <= 2 * law[phase]);
            rarity[phase] = count * Arrays.stream(Vectors.select(law, asRare)).sum();
        }
        double[] rising = Arrays.stream(rarity).sorted().toArray();
        int most = Math.max(2, Math.min(MOST_TIERS, MOST_MARKED_PHASES / law.length));
        for (double ratio = TIER_RATIO; ; ratio *= ratio) {
            List<Double> edges = new ArrayList<>(List.of(1.0));
            for (int at = rising.length - 1; at >= 0; at--) {
                if (rising[at] < ratio * edges.get(edges.size() - 1)) {
                    edges.add(rising[at]);
                }
            }
            if (edges.size() <= most) {
                int[] tiers = new int[law.length];
                for (double edge : edges.subList(1, edges.size())) {
                    Arrays.setAll(tiers, phase -> tiers[phase] + (rarity[phase] <= edge ? 1 : 0));
                }
                return tiers;
            }
        }
    }

    static double theta(int index) {
        return index == NO_TWIST ? 0 : Math.pow(2, (double) index / THETAS_PER_OCTAVE);
    }

    /** The times of the grid are 4, 5, 6 and 7 times a power of 2. Node 0 is at 1. */
    static double time(int node) {
        return Math.scalb(
                1 + (double) Math.floorMod(node, NODES_PER_OCTAVE) / NODES_PER_OCTAVE,
                Math.floorDiv(node, NODES_PER_OCTAVE));
    }

    /** The last node that is no later than a positive time. */
    static int node(double time) {
        int octave = Math.getExponent(time);
        return NODES_PER_OCTAVE * octave + (int) (NODES_PER_OCTAVE * (Math.scalb(time, -octave) - 1));
    }

    /** The least power of 2 at which the chain has mixed. The cap of 127 doublings is arbitrary, and ends the loop. */
    double mixingTime(double[] law) {
        double fastest = Vectors.max(jumps.rowSums());
        if (fastest == 0) {
            return 0;
        }
        TabooChain.Semigroup untwisted = new TabooChain(jumps, rates, law, new int[law.length], 0).new Semigroup(0);
        int first = -Math.getExponent(fastest) - 1;
        int exponent = first;
        while (exponent < first + Double.MAX_EXPONENT / 8 && untwisted.totalVariation(exponent, law) > MIXED) {
            exponent++;
        }
        return Math.scalb(1.0, exponent);
    }

    /** The highest rate up to a tier. */
    double peak(int tier) {
        return byMark.get(tier).peak;
    }

    /** log E[e^{θA(time)}; mark m] for each m, linear between nodes. The array must not be changed. */
    double[] logMgfs(int thetaIndex, double time) {
        int node = node(time);
        double[] before = atNode(thetaIndex, node);
        double fraction = (time - time(node)) / (time(node + 1) - time(node));
        if (fraction == 0) {
            return before;
        }
        double[] after = atNode(thetaIndex, node + 1);
        return Vectors.of(after.length, tier -> before[tier] + fraction * (after[tier] - before[tier]));
    }

    private double[] atNode(int thetaIndex, int node) {
        int block = Math.floorDiv(node, NODES_PER_BLOCK);
        long key = ((long) thetaIndex << 32) + 0x10001L * block; // The odd factor only spreads the hash codes.
        return blocks.computeIfAbsent(key, unseen -> block(thetaIndex, block))[Math.floorMod(node, NODES_PER_BLOCK)];
    }

    private double[][] block(int thetaIndex, int block) {
        double[][] logMgfs = new double[NODES_PER_BLOCK][byMark.size()];
        int firstExponent = block * NODES_PER_BLOCK / NODES_PER_OCTAVE - 2;
        for (int tier = 0; tier < byMark.size(); tier++) {
            TabooChain chain = byMark.get(tier);
            TabooChain.Semigroup semigroup = chain.semigroup(theta(thetaIndex));
            TabooChain.Scaled g = semigroup.after(chain.terminal(), firstExponent + 2);
            for (int node = 0; node < NODES_PER_BLOCK; node++) {
                if (node > 0) {
                    g = semigroup.after(g, firstExponent + (node - 1) / NODES_PER_OCTAVE);
                }
                logMgfs[node][tier] = chain.logMgf(g);
            }
        }
        return logMgfs;
    }
}
