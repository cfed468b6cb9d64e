package org.fluidq.solver.stationary;

import java.util.HashMap;
import java.util.Map;
import org.fluidq.solver.CacheUse;

/** Counts the terms, or steps of doubling, that one request reads and those that it has to compute. */
final class Effort {

    private final Map<String, Long> read = new HashMap<>();
    private long computed;
    private String method;

    /** {@code method} stands until one is used. */
    Effort(String method) {
        this.method = method;
    }

    void read(String usedMethod, long terms) {
        method = usedMethod;
        read.merge(usedMethod, terms, Math::max);
    }

    void computed(long terms) {
        computed += terms;
    }

    /** The method used last. */
    String method() {
        return method;
    }

    long terms() {
        return read.values().stream().mapToLong(Long::longValue).sum();
    }

    CacheUse cacheUse(boolean hit) {
        return new CacheUse(hit, Math.max(0, terms() - computed), computed);
    }
}
