package org.fluidq.chain;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * How many of some identical units, servers or sources, are in each phase. Counting them takes far fewer phases than
 * following each one.
 */
final class Occupancy {

    static final Occupancy EMPTY = new Occupancy(new int[0]);

    /** Receives a phase that has units in it. */
    @FunctionalInterface
    interface Visitor {
        void visit(int phase, int units);
    }

    /** Phase, units, phase, units and so on, for the occupied phases in rising order. */
    private final int[] pairs;

    private Occupancy(int[] pairs) {
        this.pairs = pairs;
    }

    /** The number of ways to spread units over phases, C(units + phases - 1, units); infinite if past counting. */
    static double count(int units, int phases) {
        double ways = 1;
        long larger = Math.max(units, phases - 1);
        for (int i = 1; i <= Math.min(units, phases - 1) && Double.isFinite(ways); i++) {
            ways = ways * (double) (larger + i) / i;
        }
        return ways;
    }

    void forEach(Visitor visitor) {
        for (int at = 0; at < pairs.length; at += 2) {
            visitor.visit(pairs[at], pairs[at + 1]);
        }
    }

    int unitsIn(int phase) {
        int at = place(phase);
        return at < pairs.length && pairs[at] == phase ? pairs[at + 1] : 0;
    }

    /** The units in all phases before the given one. */
    int unitsBefore(int phase) {
        int units = 0;
        for (int at = place(phase) - 2; at >= 0; at -= 2) {
            units += pairs[at + 1];
        }
        return units;
    }

    /** The units together, where {@code single} has the phases of one. Their rates add up, and so do their states. */
    Phase total(Phases single) {
        Phase sum = Phase.of(0, 0, 0);
        for (int at = 0; at < pairs.length; at += 2) {
            sum = sum.plus(pairs[at + 1], single.get(pairs[at]));
        }
        return sum;
    }

    Occupancy move(int from, int to) {
        return plus(from, -1).plus(to, 1);
    }

    Occupancy plus(int phase, int change) {
        int at = place(phase);
        int before = unitsIn(phase);
        int after = before + change;
        int restFrom = before == 0 ? at : at + 2;
        int restTo = after == 0 ? at : at + 2;
        int[] changed = Arrays.copyOf(pairs, pairs.length - restFrom + restTo);
        System.arraycopy(pairs, restFrom, changed, restTo, pairs.length - restFrom);
        if (after != 0) {
            changed[at] = phase;
            changed[at + 1] = after;
        }
        return new Occupancy(changed);
    }

    private int place(int phase) {
        int at = 0;
        while (at < pairs.length && pairs[at] < phase) {
            at += 2;
        }
        return at;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Occupancy that && Arrays.equals(pairs, that.pairs);
    }

    /** Counts that trade off against each other collide under the usual multiplier of 31. */
    @Override
    public int hashCode() {
        int hash = 0;
        for (int value : pairs) {
            hash = Integer.rotateLeft((hash + value) * 0x9E3779B1, 15);
        }
        return hash;
    }
}
