package org.fluidq.numerics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Which phases of a chain lead to which. Nothing here recurses, as a chain can be 200,000 phases deep. */
public final class Graphs {

    private Graphs() {}

    /**
     * The phases that lead to one of the roots, the most distant first and the roots last. Each has a rate to a later
     * one, so an elimination in this order meets no vanishing pivot, and fills in only between neighbouring distances.
     */
    public static int[] farthestFirst(SparseMatrix rates, int... roots) {
        int[] nearestFirst = reachable(rates.transpose(), new boolean[rates.rows()], new int[rates.rows()], roots);
        return IntStream.range(0, nearestFirst.length)
                .map(at -> nearestFirst[nearestFirst.length - 1 - at])
                .toArray();
    }

    /** The communicating classes, each in rising order (Kosaraju's algorithm). */
    public static List<int[]> classes(SparseMatrix rates) {
        SparseMatrix incoming = rates.transpose();
        int[] finished = depthFirstFinishes(rates);
        boolean[] seen = new boolean[finished.length];
        int[] queue = new int[finished.length];
        List<int[]> classes = new ArrayList<>();
        for (int at = finished.length - 1; at >= 0; at--) {
            if (!seen[finished[at]]) {
                int[] members = reachable(incoming, seen, queue, finished[at]);
                Arrays.sort(members);
                classes.add(members);
            }
        }
        return classes;
    }

    /** The classes that the chain never leaves, by their first phases. There is at least one. */
    public static List<int[]> closedClasses(SparseMatrix rates) {
        List<int[]> classes = classes(rates);
        int[] classOf = new int[rates.rows()];
        for (int index = 0; index < classes.size(); index++) {
            for (int phase : classes.get(index)) {
                classOf[phase] = index;
            }
        }
        boolean[] open = new boolean[classes.size()];
        rates.forEach((from, to, rate) -> open[classOf[from]] |= classOf[from] != classOf[to]);
        return classes.stream()
                .filter(members -> !open[classOf[members[0]]])
                .sorted((one, other) -> Integer.compare(one[0], other[0]))
                .toList();
    }

    /** Breadth first from the starts, through phases not yet seen, which it marks. */
    private static int[] reachable(SparseMatrix rates, boolean[] seen, int[] queue, int... starts) {
        int count = 0;
        for (int start : starts) {
            seen[start] = true;
            queue[count++] = start;
        }
        for (int next = 0; next < count; next++) {
            for (int at = rates.start(queue[next]); at < rates.start(queue[next] + 1); at++) {
                if (!seen[rates.columnAt(at)]) {
                    seen[rates.columnAt(at)] = true;
                    queue[count++] = rates.columnAt(at);
                }
            }
        }
        return Arrays.copyOf(queue, count);
    }

    private static int[] depthFirstFinishes(SparseMatrix rates) {
        int size = rates.rows();
        int[] finished = new int[size];
        int[] path = new int[size];
        int[] followed = new int[size];
        boolean[] seen = new boolean[size];
        int count = 0;
        for (int root = 0; root < size; root++) {
            int depth = seen[root] ? -1 : 0;
            path[0] = root;
            seen[root] = true;
            while (depth >= 0) {
                int phase = path[depth];
                int at = rates.start(phase) + followed[phase]++;
                if (at == rates.start(phase + 1)) {
                    finished[count++] = phase;
                    depth--;
                } else if (!seen[rates.columnAt(at)]) {
                    seen[rates.columnAt(at)] = true;
                    path[++depth] = rates.columnAt(at);
                }
            }
        }
        return finished;
    }
}
