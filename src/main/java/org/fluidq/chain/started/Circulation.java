package org.fluidq.chain.started;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import org.fluidq.chain.StationaryLaw;
import org.fluidq.numerics.Graphs;
import org.fluidq.numerics.SparseMatrix;
import org.fluidq.numerics.Work;

/**
 * The net flow of probability round the cycles of a chain. A reversible chain has none. A regular duration that comes
 * again and again shows as a long run of phases through which about the same net flow passes, however it is written.
 */
final class Circulation {

    /** A move is one-way if its net flow is this share of its whole flow, and of the largest out of its phase. */
    private static final double ONE_WAY = 0.1;

    /** A run ends where the net flow has changed by this factor. */
    private static final double STEADY = 8;

    /** A run that starts anywhere else still passes through any long one, so a sample of starts is enough. */
    private static final int MOST_STARTS = 256;

    private final SparseMatrix netFlows;
    private final double[] outflows;

    private Circulation(SparseMatrix rates) {
        double[] law = StationaryLaw.probabilities(rates);
        SparseMatrix.Builder differences = SparseMatrix.builder(law.length, law.length);
        rates.forEach((from, to, rate) -> {
            differences.add(from, to, (1 - ONE_WAY) * law[from] * rate);
            differences.add(to, from, -law[from] * rate);
        });
        SparseMatrix net = differences.build();
        double[] largest = new double[law.length];
        net.forEach((from, to, flow) -> largest[from] = Math.max(largest[from], flow));
        SparseMatrix.Builder oneWay = SparseMatrix.builder(law.length, law.length);
        net.forEach((from, to, flow) -> oneWay.add(from, to, flow > ONE_WAY * largest[from] ? flow : 0));
        this.netFlows = oneWay.build();
        this.outflows = netFlows.rowSums();
    }

    /** The most phases in such a run, in any communicating class. */
    static int longestRun(SparseMatrix rates) {
        return Graphs.classes(rates).stream()
                .filter(members -> members.length > 2)
                .mapToInt(members -> Work.briefly(() -> new Circulation(rates.select(members, members)).longestRun()))
                .max()
                .orElse(1);
    }

    private int longestRun() {
        int stride = 1 + outflows.length / MOST_STARTS;
        return IntStream.iterate(0, start -> start < outflows.length, start -> start + stride)
                .map(this::runFrom)
                .max()
                .orElseThrow();
    }

    /** Breadth first along one-way moves, so that stages side by side count once. */
    private int runFrom(int start) {
        Work.spend(10.0 * (outflows.length + netFlows.entries()));
        int[] depth = new int[outflows.length];
        depth[start] = 1;
        Deque<Integer> pending = new ArrayDeque<>(List.of(start));
        while (!pending.isEmpty()) {
            netFlows.forEachInRow(pending.remove(), (from, to, flow) -> {
                boolean steady = outflows[to] * STEADY >= outflows[start] && outflows[to] <= STEADY * outflows[start];
                if (steady && depth[to] == 0) {
                    depth[to] = depth[from] + 1;
                    pending.add(to);
                }
            });
        }
        return Arrays.stream(depth).max().orElseThrow();
    }
}
