package org.fluidq.planning.links;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.ToDoubleFunction;
import org.fluidq.numerics.Work;

/**
 * A costly function of a few coordinates. It is computed where they are whole numbers, once and only as needed, and is linear in
 * each between those. Threads may share it, and a value never depends on what was asked before.
 */
final class Lattice {

    /** Packs a node into a key. It is odd only to spread the hash codes. */
    private static final long RADIX = 2_000_003;

    private static final int BYTES_PER_NODE = 100;

    private final ToDoubleFunction<int[]> atNode;
    private final Map<Long, Double> nodes = new ConcurrentHashMap<>();

    Lattice(ToDoubleFunction<int[]> atNode) {
        this.atNode = atNode;
    }

    /** For up to three coordinates, each below a million in size. */
    double at(double... coordinates) {
        return along(0, coordinates, new int[coordinates.length]);
    }

    private double along(int axis, double[] coordinates, int[] node) {
        if (axis == node.length) {
            return value(node);
        }
        node[axis] = (int) Math.floor(coordinates[axis]);
        double fraction = coordinates[axis] - node[axis];
        double below = along(axis + 1, coordinates, node);
        if (fraction == 0) {
            return below;
        }
        node[axis]++;
        return below + fraction * (along(axis + 1, coordinates, node) - below);
    }

    /** Two threads may compute one node at once. Neither waits, so each meets its own deadline. */
    private double value(int[] node) {
        long key = 0;
        for (int index : node) {
            key = RADIX * key + index;
        }
        Double known = nodes.get(key);
        if (known == null) {
            Work.reserve(BYTES_PER_NODE);
            known = Work.briefly(() -> atNode.applyAsDouble(node));
            nodes.put(key, known);
        }
        return known;
    }
}
