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
 * One source of a class, with the moment generating function of its volume for each highest tier. That is tabulated on
 * fixed grids of θ and of time, so that every level, output rate and count reads the same table.
 */
public final class Unit {

    /** The index of θ = 0. Any other index i means θ = 2^(i / 8). */
    static final int NO_TWIST = Integer.MIN_VALUE;

    static final int TWISTS_PER_OCTAVE = 8;
    private static final int NODES_PER_OCTAVE = 4;
    private static final int NODES_PER_BLOCK = 3 * NODES_PER_OCTAVE;

    /** A tier is at least this much rarer than the one below it. */
    private static final double TIER_RATIO = 0.05;

    private static final int MOST_TIERS = 4;

    /** A source has forgotten its phase when its law is this near to the stationary one, from every start. */
    private static final double FORGOTTEN = 1e-3;

    /** The tiers of one source together have at most about this many phases. */
    private static final int MOST_MARKED_PHASES = 400;

    final SparseMatrix moves;
    final double[] rates;
    final double[] start;
    final int[] tiers;
    final List<Layer> layers;

    private final double[] peaks;
    private final Map<Long, double[][]> blocks = new HashMap<>();

    /**
     * @param rates what each phase adds to the walk
     * @param start the law of the phase at time 0
     */
    public Unit(SparseMatrix moves, double[] rates, double[] start, int[] tiers) {
        this.moves = moves;
        this.rates = rates;
        this.start = start;
        this.tiers = tiers;
        this.layers = IntStream.rangeClosed(0, Arrays.stream(tiers).max().orElseThrow())
                .mapToObj(tier -> new Layer(moves, rates, start, tiers, tier))
                .toList();
        this.peaks = Vectors.filled(layers.size(), Double.NEGATIVE_INFINITY);
        for (int phase = 0; phase < tiers.length; phase++) {
            for (int tier = tiers[phase]; tier < peaks.length; tier++) {
                peaks[tier] = Math.max(peaks[tier], rates[phase]);
            }
        }
    }

    /**
     * Grades the phases that send more than the mean by how seldom any of so many sources is in them, or in a rarer one.
     * Tier 0 holds the phases that are in common use.
     */
    static int[] tiers(double[] rates, double[] law, int count) {
        double mean =
                Math.max(Vectors.dot(law, rates), Arrays.stream(rates).min().orElseThrow());
        double[] rarity = Vectors.of(
                law.length,
                phase -> rates[phase] <= mean
                        ? 1
                        : count
                                * IntStream.range(0, law.length)
                                        .filter(other -> rates[other] > mean && law[other] <= 2 * law[phase])
                                        .mapToDouble(other -> law[other])
                                        .sum());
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
                return Arrays.stream(rarity)
                        .mapToInt(value -> (int) edges.stream()
                                .skip(1)
                                .filter(edge -> value <= edge)
                                .count())
                        .toArray();
            }
        }
    }

    static double theta(int twist) {
        return twist == NO_TWIST ? 0 : Math.pow(2, (double) twist / TWISTS_PER_OCTAVE);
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

    /** A power of 2 after which the phase is all but forgotten. */
    double mixingTime(double[] law) {
        double fastest = Vectors.max(moves.rowSums());
        if (fastest == 0) {
            return 0;
        }
        Layer.Growth plain = new Layer(moves, rates, law, new int[law.length], 0).new Growth(0);
        int first = -Math.getExponent(fastest) - 1;
        int exponent = first;
        while (exponent < first + Double.MAX_EXPONENT / 8 && plain.distance(exponent, law) > FORGOTTEN) {
            exponent++;
        }
        return Math.scalb(1.0, exponent);
    }

    /** The highest rate up to a tier. */
    double peak(int tier) {
        return peaks[tier];
    }

    /** log E[e^{θW(time)}; the highest tier is t], for each t. Between nodes it is interpolated. Not to be changed. */
    double[] logMeans(int twist, double time) {
        int node = node(time);
        double[] before = atNode(twist, node);
        double beyond = (time - time(node)) / (time(node + 1) - time(node));
        if (beyond == 0) {
            return before;
        }
        double[] after = atNode(twist, node + 1).clone();
        Arrays.setAll(after, tier -> before[tier] + beyond * (after[tier] - before[tier]));
        return after;
    }

    private double[] atNode(int twist, int node) {
        int block = Math.floorDiv(node, NODES_PER_BLOCK);
        long key = ((long) twist << 32) + 0x10001L * block;
        return blocks.computeIfAbsent(key, unseen -> block(twist, block))[Math.floorMod(node, NODES_PER_BLOCK)];
    }

    private double[][] block(int twist, int block) {
        double[][] logMeans = new double[NODES_PER_BLOCK][layers.size()];
        int firstExponent = block * NODES_PER_BLOCK / NODES_PER_OCTAVE - 2;
        for (int tier = 0; tier < layers.size(); tier++) {
            Layer layer = layers.get(tier);
            Layer.Growth growth = layer.new Growth(theta(twist));
            Layer.Values values = growth.after(layer.end(), firstExponent + 2);
            for (int node = 0; node < NODES_PER_BLOCK; node++) {
                if (node > 0) {
                    values = growth.after(values, firstExponent + (node - 1) / NODES_PER_OCTAVE);
                }
                logMeans[node][tier] = layer.logMean(values);
            }
        }
        return logMeans;
    }
}
