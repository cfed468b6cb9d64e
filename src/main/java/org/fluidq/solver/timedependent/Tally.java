package org.fluidq.solver.timedependent;

import java.util.concurrent.atomic.LongAdder;
import org.fluidq.numerics.Work;
import org.fluidq.solver.CacheUse;

/** What one request has taken from the cache, computed and reserved. Its workers may count terms too. */
final class Tally {

    private final LongAdder reused = new LongAdder();
    private final LongAdder computed = new LongAdder();
    private boolean hit;
    private double reserved;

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

    long terms() {
        return reused.sum() + computed.sum();
    }

    CacheUse cacheUse() {
        return new CacheUse(hit, reused.sum(), computed.sum());
    }
}
