package org.fluidq.solver.engine;

import java.util.HashMap;
import java.util.Map;
import org.fluidq.solver.CacheUse;

/**
 * Counts the terms, steps of doubling, samples of a transform or paths that one request uses, and those of them that it
 * has to compute. Its workers may count too.
 */
public final class TermCount {

    private final Map<String, Long> longestRead = new HashMap<>();
    private long single;
    private long computed;
    private boolean hit;
    private String method;

    /** {@code method} stands until one is used. */
    public TermCount(String method) {
        this.method = method;
    }

    /** Notes that a method read the first so many of its terms. Reading them again adds nothing. */
    public synchronized void read(String usedMethod, long terms) {
        method = usedMethod;
        longestRead.merge(usedMethod, terms, Math::max);
    }

    /** Notes that so many of the terms that are read were not in the cache. */
    public synchronized void computed(long terms) {
        computed += terms;
    }

    /** Notes terms that are used once. */
    public synchronized void count(long terms, boolean fresh) {
        single += terms;
        computed += fresh ? terms : 0;
    }

    /** Notes whether the cache had an entry that was asked for. */
    public synchronized void noteLease(boolean found) {
        hit |= found;
    }

    /** The method used last. */
    public synchronized String method() {
        return method;
    }

    public synchronized long terms() {
        return single + longestRead.values().stream().mapToLong(Long::longValue).sum();
    }

    public synchronized CacheUse cacheUse() {
        return new CacheUse(hit, Math.max(0, terms() - computed), computed);
    }
}
