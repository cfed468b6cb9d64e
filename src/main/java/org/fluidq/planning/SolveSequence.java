package org.fluidq.planning;

import java.util.List;
import org.fluidq.model.FluidModel;
import org.fluidq.numerics.Work;
import org.fluidq.solver.CacheUse;
import org.fluidq.solver.Report;
import org.fluidq.solver.stationary.StationaryQuery;
import org.fluidq.solver.stationary.StationaryResult;
import org.fluidq.solver.stationary.StationarySolver;

/**
 * Puts one query to one model after another, and keeps the tally. Each solve lets go of its memory before the next
 * begins, so the request is charged for the largest of them and not for their sum.
 */
final class SolveSequence {

    /** What even the smallest solve costs, so that a long run of them counts as heavy and meets the deadline. */
    private static final double OPERATIONS_PER_SOLVE = 1e5;

    private final StationarySolver solver;
    private final StationaryQuery query;
    private int count;
    private CacheUse cacheUse = CacheUse.NONE;

    SolveSequence(StationarySolver solver, StationaryQuery query) {
        this.solver = solver;
        this.query = query;
    }

    StationaryResult solve(FluidModel model) {
        Work.spend(OPERATIONS_PER_SOLVE);
        StationaryResult result = Work.briefly(() -> solver.solve(model, query));
        CacheUse use = result.report().cache();
        cacheUse = count == 0 ? use : cacheUse.plus(use);
        count++;
        return result;
    }

    int count() {
        return count;
    }

    /** The sum over the solves, and a hit if every one of them was. */
    CacheUse cacheUse() {
        return cacheUse;
    }

    /** A solve's warnings, without that of its own tolerance: the answer as a whole is judged afresh. */
    static List<String> warningsOf(StationaryResult result) {
        Report report = result.report();
        return report.warnings().stream()
                .filter(warning -> !report.precision().warnings().contains(warning))
                .toList();
    }
}
