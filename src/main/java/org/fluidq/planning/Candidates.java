package org.fluidq.planning;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import org.fluidq.model.FluidModel;
import org.fluidq.model.Refusal;
import org.fluidq.solver.Estimate;
import org.fluidq.solver.Precision;
import org.fluidq.solver.Report;
import org.fluidq.solver.Tolerance;
import org.fluidq.solver.stationary.StationaryQuery;
import org.fluidq.solver.stationary.StationaryResult;
import org.fluidq.solver.stationary.StationarySolver;

/** Tries values of the unknown against a target, and writes up the one that a search ends on. */
final class Candidates {

    /** The measure is solved this much finer than the value is wanted, as it may change slowly with the value. */
    private static final double FINER = 1e-3;

    private static final double FINEST = 1e-13;

    private final FluidModel model;
    private final Parameter unknown;
    private final Target target;
    private final Tolerance tolerance;
    private final Grid grid;
    private final SolveSequence solves;

    Candidates(StationarySolver solver, FluidModel model, Parameter unknown, Target target, Tolerance tolerance) {
        this.model = model;
        this.unknown = unknown;
        this.target = target;
        this.tolerance = tolerance;
        grid = unknown == Parameter.SOURCE_COUNT ? new Grid.Whole() : Grid.Decimal.within(tolerance);
        double ofMeasure = Math.min(StationaryQuery.DEFAULT_TOLERANCE.value(), FINER * tolerance.value());
        solves = new SolveSequence(solver, Probe.of(target).query(Tolerance.relative(Math.max(FINEST, ofMeasure))));
    }

    Grid grid() {
        return grid;
    }

    Candidate at(double value) {
        try {
            StationaryResult result = solves.solve(unknown.set(model, value));
            return new Candidate(value, target.measure(result), result);
        } catch (Refusal refusal) {
            if (refusal.reason() == Refusal.Reason.UNSTABLE) {
                return Candidate.swamped(value);
            }
            throw refusal;
        }
    }

    /** The answer where nothing smaller exists, so that the value is exact. */
    Sizing exactly(Candidate trial, List<String> warnings) {
        return writeUp(trial, 0, warnings);
    }

    /** The answer from a bracket whose ends are neighbours. */
    Sizing between(Search.Bracket bracket) {
        double distance = distanceToCertainMiss(bracket);
        return writeUp(bracket.meeting(), unknown == Parameter.SOURCE_COUNT ? distance - 1 : distance, List.of());
    }

    /** The neighbour may have failed by the solver's error alone. The exact answer lies short of a sure miss. */
    private double distanceToCertainMiss(Search.Bracket bracket) {
        double value = bracket.meeting().value();
        Candidate trial = bracket.failing();
        double offset = trial.value() - value;
        while (!trial.misses(target)) {
            boolean toleranceLost = unknown != Parameter.SOURCE_COUNT && -offset > tolerance.value() * value;
            offset *= toleranceLost ? 10 : 2;
            if (value + offset <= 0) {
                return value;
            }
            trial = at(grid.round(value + offset, RoundingMode.HALF_EVEN));
        }
        return BigDecimal.valueOf(trial.value())
                .subtract(BigDecimal.valueOf(value))
                .abs()
                .doubleValue();
    }

    private Sizing writeUp(Candidate trial, double error, List<String> ownWarnings) {
        StationaryResult result = requireNonNull(trial.result());
        Estimate value = new Estimate(trial.value(), error);
        Precision solved = result.report().precision();
        Precision precision = new Precision(
                solved.method(),
                tolerance,
                error == 0 ? 0 : error / trial.value(),
                solved.errorKind(),
                solved.terms(),
                solved.phases());
        List<String> warnings = new ArrayList<>(ownWarnings);
        warnings.addAll(SolveSequence.warningsOf(result));
        return new Sizing(
                value,
                trial.measure(),
                result.summary(),
                solves.count(),
                new Report(precision, solves.cacheUse(), warnings));
    }
}
