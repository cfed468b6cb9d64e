package org.fluidq.solver.scenario;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.apache.commons.numbers.complex.Complex;
import org.fluidq.numerics.Work;
import org.fluidq.numerics.inversion.Transform;
import org.fluidq.solver.Memo;
import org.fluidq.solver.engine.TermCount;

/** What has been solved at the points of a transform, up to a number of bytes. Requests share it. */
public final class KernelCache<K> {

    private static final long MOST_BYTES = 48 << 20;
    private static final int BYTES_PER_SLOT = 200;

    private final Function<Complex, K> solve;
    private final int order;
    private final long bytesEach;
    private final Map<Complex, Memo<K>> kept = new ConcurrentHashMap<>();

    /**
     * Starts empty.
     *
     * @param order that of the matrices behind a point
     * @param bytesEach about how much memory a point takes to keep
     */
    public KernelCache(Function<Complex, K> solve, int order, long bytesEach) {
        this.solve = solve;
        this.order = order;
        this.bytesEach = BYTES_PER_SLOT + bytesEach;
    }

    public K at(Complex s, TermCount terms) {
        Memo<K> memo = bytes() < MOST_BYTES
                ? kept.computeIfAbsent(s, absent -> new Memo<>())
                : kept.getOrDefault(s, new Memo<>());
        boolean[] fresh = {false};
        K found = memo.get(() -> {
            fresh[0] = true;
            Work.spend(Transform.sampleCost(order));
            Work.reserve(kept.containsKey(s) ? (double) bytesEach : 0);
            return solve.apply(s);
        });
        terms.count(1, fresh[0]);
        return found;
    }

    public long bytes() {
        return kept.size() * bytesEach;
    }
}
