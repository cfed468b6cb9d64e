package org.fluidq.solver.timedependent.scenario;

import java.util.concurrent.atomic.LongAdder;
import org.fluidq.solver.CacheUse;

/** Counts the terms that one request takes from the cache and computes. Its workers may count too. */
public final class TermCounter {

    private final LongAdder reused = new LongAdder();
    private final LongAdder computed = new LongAdder();
    private boolean hit;

    public void noteLease(boolean found) {
        hit |= found;
    }

    public void count(long terms, boolean fresh) {
        (fresh ? computed : reused).add(terms);
    }

    public CacheUse cacheUse() {
        return new CacheUse(hit, reused.sum(), computed.sum());
    }
}
