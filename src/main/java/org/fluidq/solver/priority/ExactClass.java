package org.fluidq.solver.priority;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.fluidq.chain.PhaseLimits;
import org.fluidq.numerics.Vectors;
import org.fluidq.solver.Estimate;
import org.fluidq.solver.Precision.ErrorKind;
import org.fluidq.solver.SolverCache.Lease;
import org.fluidq.solver.Tolerance;
import org.fluidq.solver.delay.UnlimitedDelay;
import org.fluidq.solver.engine.LevelGrid;
import org.fluidq.solver.engine.Method;
import org.fluidq.solver.engine.QuantileSearch;
import org.fluidq.solver.engine.ReportBuilder;
import org.fluidq.solver.engine.TermCount;
import org.fluidq.solver.stationary.StationaryQuery;
import org.fluidq.solver.stationary.StationaryResult.Point;

/** Solves a lower class on the chain of the merged queue, by the series or the transform. */
final class ExactClass implements Method<LowerClass, ClassResult> {

    /** Measured: about how many delays the search for a quantile tries. */
    private static final int QUANTILE_TRIALS = 5;

    @Override
    public boolean isNamedBy(LowerClass task) {
        return task.query().method() == StationaryQuery.Method.SERIES;
    }

    @Override
    public boolean appliesTo(LowerClass task) {
        return true;
    }

    @Override
    public double cost(LowerClass task) {
        PriorityQuery query = task.query();
        double[] delays = Vectors.of(query.delays());
        // Each trial for a quantile is an inversion of its own.
        int trials = QUANTILE_TRIALS * query.delayProbabilities().size();
        return ClassChains.cost(task.model(), delays, trials, task.limits());
    }

    @Override
    public ClassResult solve(LowerClass task) {
        PhaseLimits limits = task.limits();
        try (Lease<UnlimitedDelay> lease = task.cache()
                .lease(
                        UnlimitedDelay.class,
                        List.of(task.model(), limits),
                        () -> new UnlimitedDelay(ClassChains.of(task.model(), limits), limits))) {
            TermCount terms = new TermCount(lease.entry().isEmpty() ? "direct" : UnlimitedDelay.TRANSFORM);
            terms.noteLease(lease.hit());
            return solve(task, lease.entry(), terms);
        }
    }

    private ClassResult solve(LowerClass task, UnlimitedDelay waiting, TermCount terms) {
        PriorityQuery query = task.query();
        Tolerance tolerance = query.exactTolerance();
        List<Estimate> delayTails = waiting.tails(Vectors.of(query.delays()), tolerance, terms);
        List<Double> levels = List.of();
        List<String> leftOut = List.of();
        if (affordsLevels(task, waiting)) {
            levels = Objects.requireNonNullElseGet(
                    query.levels(),
                    () -> LevelGrid.of(Double.POSITIVE_INFINITY, () -> waiting.farBacklog(tolerance, terms)));
        } else {
            leftOut = task.levelsLeftOut("with the classes above it, it has " + waiting.phases()
                    + " phases, so they would take too long. Ask for a few levels close together, or for delays.");
        }
        List<Estimate> tails = waiting.backlogTails(Vectors.of(levels), tolerance, terms);
        List<Point> points = new ArrayList<>();
        for (int at = 0; at < tails.size(); at++) {
            points.add(new Point(levels.get(at), tails.get(at), List.of()));
        }
        Estimate mean = query.means() ? waiting.moments(1).get(0).times(task.ownRate()) : null;
        ReportBuilder report = new ReportBuilder(tolerance)
                .judge(delayTails)
                .judge(tails)
                .judge(query.judgesMeans() ? mean : null)
                .warn(leftOut);
        List<Double> quantiles = query.delayProbabilities().stream()
                .map(tail -> QuantileSearch.delay(
                        delay -> waiting.tails(new double[] {delay}, tolerance, terms)
                                .get(0),
                        tail,
                        waiting.moments(1).get(0).value(),
                        tolerance,
                        report))
                .toList();
        if (isNamedBy(task) && terms.method().equals(UnlimitedDelay.TRANSFORM)) {
            report.warn("The series does not reach this answer, so it comes from the transform.");
        }
        return new ClassResult(
                List.copyOf(points),
                task.delayRows(delayTails),
                mean == null ? null : task.summary(mean),
                report.build(terms, ErrorKind.ESTIMATE, waiting.phases()),
                task.withoutLevels(leftOut),
                task.quantileRows(quantiles));
    }

    /** Levels that were named are worth more than a default grid. */
    private static boolean affordsLevels(LowerClass task, UnlimitedDelay waiting) {
        List<Double> named = task.query().levels();
        return named == null
                ? waiting.backlogCost(Vectors.of(LevelGrid.of(1, () -> 1)))
                        <= task.effort().safe()
                : waiting.backlogCost(Vectors.of(named)) <= task.effort().operations();
    }
}
