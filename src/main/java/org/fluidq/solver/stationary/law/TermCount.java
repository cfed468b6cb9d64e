package org.fluidq.solver.stationary.law;

import java.util.HashMap;
import java.util.Map;
import org.fluidq.solver.CacheUse;

/** Counts the terms, or steps of doubling, that one request reads and those that it has to compute. */
public final class TermCount {

    private final Map<String, Long> read = new HashMap<>();
    private long computed;
    private String method;

    /** {@code method} stands until one is used. */
    public TermCount(String method) {
        this.method = method;
    }

    public void read(String usedMethod, long terms) {
        method = usedMethod;
        read.merge(usedMethod, terms, Math::max);
    }

    public void computed(long terms) {
        computed += terms;
    }

    /** The method used last. */
    public String method() {
        return method;
    }

    public long terms() {
        return read.values().stream().mapToLong(Long::longValue).sum();
    }

    public CacheUse cacheUse(boolean hit) {
        return new CacheUse(hit, Math.max(0, terms() - computed), computed);
    }
}
