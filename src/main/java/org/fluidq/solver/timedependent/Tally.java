package org.fluidq.solver.timedependent;

import java.util.concurrent.atomic.LongAdder;
import org.fluidq.numerics.Work;
import org.fluidq.solver.CacheUse;

/** What one request has taken from the cache, computed, reserved and spent. Its workers may count terms too. */
final class Tally {

    /** The nanoseconds of one core after which a request stops refining its inversions. */
    private static final double EFFORT = 2e10;

    /** The most of it that one inversion may take. */
    private static final double EFFORT_FOR_ONE = 6e9;

    private final LongAdder reused = new LongAdder();
    private final LongAdder computed = new LongAdder();
    private boolean hit;
    private double reserved;
    private double effortLeft = EFFORT;

    void noteLease(boolean found) {
        hit |= found;
    }

    void countTerms(long terms, boolean fresh) {
        (fresh ? computed : reused).add(terms);
    }

    /** Horizons are solved one after another, so the request needs only the memory of the largest. */
    void reserve(double bytes) {
        if (bytes > reserved) {
            Work.reserve(bytes - reserved);
            reserved = bytes;
        }
    }

    /** The effort that the next inversion may take: at most half of what is left, so that later ones get some too. */
    double allowedEffort() {
        return Math.min(EFFORT_FOR_ONE, effortLeft / 2);
    }

    void spendEffort(double effort) {
        effortLeft -= effort;
    }

    long terms() {
        return reused.sum() + computed.sum();
    }

    CacheUse cacheUse() {
        return new CacheUse(hit, reused.sum(), computed.sum());
    }
}
