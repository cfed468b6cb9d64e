package org.fluidq.planning;

import static java.util.Objects.requireNonNull;
import static org.fluidq.model.Refusal.number;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import org.fluidq.model.Refusal;
import org.fluidq.numerics.Effort;
import org.fluidq.planning.search.Bracket;
import org.fluidq.planning.search.Candidate;
import org.fluidq.planning.search.FirstGuess;
import org.fluidq.planning.search.Grid;
import org.fluidq.planning.search.SampledSearch;
import org.fluidq.planning.search.Search;
import org.fluidq.solver.CacheUse;
import org.fluidq.solver.Estimate;
import org.fluidq.solver.Precision;
import org.fluidq.solver.Precision.ErrorKind;
import org.fluidq.solver.Report;
import org.fluidq.solver.Tolerance;
import org.fluidq.solver.engine.ReportBuilder;
import org.fluidq.solver.engine.Solves;
import org.fluidq.solver.stationary.StationaryQuery.Method;

/** Tries values of one unknown against a bound on a measure, and writes up the one that the search ends on. */
final class Candidates {

    /** The measure is solved this much finer than the value is wanted, as it may change slowly with the value. */
    private static final double FINER = 1e-3;

    private static final double FINEST = 1e-13;

    /** Measured: a sampled search spends most of its effort on about so many solves, which are its last. */
    private static final int FINE_SOLVES = 4;

    /** An approximate value has no use for more digits. */
    private static final Tolerance APPROXIMATE = Tolerance.relative(2e-3);

    private final Measure measure;
    private final double bound;
    private final Accuracy accuracy;
    private final Tolerance ofMeasure;
    private final boolean whole;
    private final Grid grid;
    private final Solves solves;
    private final List<CacheUse> cacheUses = new ArrayList<>();
    private Method method;
    private boolean sampled;

    Candidates(Measure measure, Parameter unknown, Accuracy accuracy, Effort effort) {
        this(measure, unknown, accuracy, solves(effort));
    }

    /** For one of several searches, which share their effort. */
    Candidates(Measure measure, Parameter unknown, Accuracy accuracy, Solves solves) {
        this.measure = measure;
        this.bound = measure.bound();
        this.accuracy = accuracy;
        this.solves = solves;
        Tolerance usual = measure.tolerance();
        double finer = Math.max(
                FINEST, Math.min(usual.value(), FINER * accuracy.tolerance().value()));
        ofMeasure = new Tolerance(finer, usual.kind(), usual.floor());
        whole = unknown == Parameter.SOURCE_COUNT;
        grid = gridFor(
                accuracy.method() == Method.APPROXIMATION
                        ? accuracy.tolerance().ifGivenElse(APPROXIMATE)
                        : accuracy.tolerance());
        method = accuracy.method();
        sampled = method == Method.SIMULATION;
    }

    static Solves solves(Effort effort) {
        return new Solves(effort, FINE_SOLVES);
    }

    /** Where the search starts. Whether it is sampled is decided there, once for all its solves. */
    FirstGuess start(FirstGuess rough, double limit) {
        FirstGuess guess = measure.firstGuess(rough, limit, grid);
        if (method == Method.AUTO && measure.isSampled(guess.typical(limit))) {
            method = Method.SIMULATION;
        }
        return guess;
    }

    /** A candidate at a value that another search found, sampled if it is too costly. */
    Candidate check(double value) {
        start(new FirstGuess(value, 0), value);
        Candidate rough = at(value);
        return rough.isSampled() && !rough.meets(bound) && !rough.misses(bound)
                ? at(value, Tolerance.SAMPLED.value() / 2)
                : rough;
    }

    /** How many models have been solved. */
    int count() {
        return cacheUses.size();
    }

    Grid grid() {
        return grid;
    }

    Measure measure() {
        return measure;
    }

    Candidate at(double value) {
        return at(value, SampledSearch.ROUGH);
    }

    /** A search for a measure that approaches a floor, or 0. */
    Search search(double floor) {
        return new Search(this::at, bound, grid, floor);
    }

    /** The answer where nothing smaller exists, so that the value is exact. */
    Sizing exactly(Candidate candidate, List<String> warnings) {
        return writeUp(candidate, 0, warnings);
    }

    /** The answer from the end of a walk. One that reached its limit without a change of verdict is refused. */
    Sizing conclude(Search search, Bracket bracket) {
        Candidate last = bracket.meeting();
        if (last.misses(bound)) {
            throw infeasible(
                    "No value",
                    last.report() == null
                            ? "The buffer is unstable at every one."
                            : "The best that can be reached is "
                                    + number(last.measure().value()) + ".");
        }
        if (!last.meets(bound)) {
            throw new Refusal(
                    Refusal.Reason.UNSUPPORTED,
                    "A " + measure.name() + " of " + number(bound)
                            + " is too small to vouch for in this model: even at a"
                            + " value of " + number(last.value()) + " it is "
                            + number(last.measure().value())
                            + ", with an error of " + number(last.measure().error()) + ". Use a larger target.");
        }
        if (bracket.failing().meets(bound)) {
            throw new Refusal(
                    Refusal.Reason.TOO_LARGE,
                    "The target is still met at the limit of " + number(last.value()) + " sources.");
        }
        Bracket closed = sampled ? narrowSampled(bracket) : toCertainMiss(search.narrow(bracket));
        double distance = BigDecimal.valueOf(closed.failing().value())
                .subtract(BigDecimal.valueOf(closed.meeting().value()))
                .abs()
                .doubleValue();
        return writeUp(closed.meeting(), whole ? distance - 1 : distance, List.of());
    }

    Refusal infeasible(String nothing, String why) {
        return new Refusal(
                Refusal.Reason.INFEASIBLE,
                nothing + " gives a " + measure.name() + " of " + number(bound) + " or less. " + why);
    }

    private Candidate at(double value, double samplingError) {
        Tolerance rough =
                new Tolerance(Math.max(FINEST, samplingError), ofMeasure.kind(), Math.min(ofMeasure.floor(), bound));
        try {
            Candidate candidate = solves.run(
                    sampled || method == Method.SIMULATION,
                    effort -> measure.at(value, new Accuracy(ofMeasure, rough, method), effort));
            if (candidate.report() != null) {
                cacheUses.add(candidate.report().cache());
            }
            sampled |= candidate.isSampled();
            return candidate;
        } catch (Refusal refusal) {
            if (refusal.reason() == Refusal.Reason.UNSTABLE) {
                return Candidate.swamped(value);
            }
            throw refusal;
        }
    }

    private Bracket narrowSampled(Bracket bracket) {
        double tolerance = accuracy.samplingTolerance().value();
        Grid fine = gridFor(Tolerance.relative(Math.max(FINEST, tolerance / 10)));
        return new SampledSearch(this::at, solves::operations, solves.effort(), bound, fine, tolerance)
                .narrow(toCertainMiss(bracket));
    }

    /** The other end may have failed by the solver's error alone. The exact answer lies short of a sure miss. */
    private Bracket toCertainMiss(Bracket bracket) {
        double value = bracket.meeting().value();
        Candidate candidate = bracket.failing();
        double offset = candidate.value() - value;
        while (!candidate.misses(bound)) {
            boolean toleranceLost = !whole
                    && !sampled
                    && Math.abs(offset) > accuracy.tolerance().value() * value;
            offset *= toleranceLost ? 10 : 2;
            candidate =
                    value + offset <= 0 ? Candidate.swamped(0) : at(grid.round(value + offset, RoundingMode.HALF_EVEN));
        }
        return new Bracket(bracket.meeting(), candidate);
    }

    private Grid gridFor(Tolerance tolerance) {
        return whole ? new Grid.Whole() : Grid.Decimal.within(tolerance);
    }

    private Sizing writeUp(Candidate last, double distance, List<String> ownWarnings) {
        Candidate candidate = measure.completed(last);
        Report report = requireNonNull(candidate.report());
        Precision solved = report.precision();
        double error = solved.errorKind() == ErrorKind.APPROXIMATION ? Double.POSITIVE_INFINITY : distance;
        Report ofValue = new ReportBuilder(sampled ? accuracy.samplingTolerance() : accuracy.tolerance())
                .judge(new Estimate(1, error == 0 ? 0 : error / candidate.value()))
                .warn(ownWarnings)
                .warn(measure.warnings(candidate))
                .warn(report.otherWarnings())
                .build(
                        solved.method(),
                        sampled ? ErrorKind.CONFIDENCE : solved.errorKind(),
                        solved.terms(),
                        solved.phases(),
                        cacheUses.stream().reduce(CacheUse::plus).orElseThrow());
        return new Sizing(
                new Estimate(candidate.value(), error), candidate.measure(), candidate.summary(), count(), ofValue);
    }
}
