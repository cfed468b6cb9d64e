package org.fluidq.planning;

import java.util.concurrent.atomic.DoubleAdder;
import java.util.function.Function;
import java.util.function.Supplier;
import org.fluidq.numerics.Work;
import org.fluidq.solver.CacheUse;
import org.fluidq.solver.Report;
import org.jspecify.annotations.Nullable;

/**
 * Runs one solve after another, and counts them, their work and their use of the cache. Each lets go of its memory
 * before the next begins, so the request is charged for the largest of them and not for their sum.
 */
final class SolveCount {

    /** What even the smallest solve costs, so that a long run of them counts as heavy and meets the deadline. */
    private static final double OPERATIONS_PER_SOLVE = 1e5;

    private final DoubleAdder operations = new DoubleAdder();
    private int count;
    private CacheUse cacheUse = CacheUse.NONE;

    <T> T run(Supplier<T> solve, Function<T, @Nullable Report> reportOf) {
        Work.spend(OPERATIONS_PER_SOLVE);
        T result = Work.briefly(operations, solve);
        Report report = reportOf.apply(result);
        if (report != null) {
            cacheUse = count == 0 ? report.cache() : cacheUse.plus(report.cache());
            count++;
        }
        return result;
    }

    int count() {
        return count;
    }

    double operations() {
        return operations.sum();
    }

    /** The sum over the solves, and a hit if every one of them was. */
    CacheUse cacheUse() {
        return cacheUse;
    }
}
