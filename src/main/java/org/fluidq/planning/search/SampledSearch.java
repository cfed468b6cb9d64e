package org.fluidq.planning.search;

import java.math.RoundingMode;
import java.util.function.DoubleSupplier;
import org.fluidq.numerics.Effort;

/**
 * Closes a bracket when the measure is sampled. Precision costs the square of itself there, so each candidate is sampled
 * only as finely as it takes to decide it, and the ends are placed as far apart as the tolerance allows.
 */
public final class SampledSearch {

    /** The relative error with which a candidate far from the crossing is sampled. */
    public static final double ROUGH = 0.2;

    /** A candidate's error may take this share of its expected distance from the bound. */
    private static final double MARGIN = 0.6;

    /** The ends aim for this share of the widest bracket allowed, each. */
    private static final double REACH = 0.48;

    /** The share of the effort after which no finer candidate is begun. */
    private static final double EFFORT_SHARE = 0.6;

    private static final int MOST_CANDIDATES = 40;

    /** Interpolation that moves the same end this often in a row gives way to halving. */
    private static final int STAGNANT = 3;

    /** Samples the measure at a value, to a relative error. */
    @FunctionalInterface
    public interface NoisyMeasure {
        Candidate at(double value, double error);
    }

    private final NoisyMeasure measure;
    private final DoubleSupplier spent;
    private final double allowance;
    private final double bound;
    private final Grid grid;
    private final double tolerance;

    /** {@code spent} counts the operations so far, and {@code tolerance} is relative, on the value. */
    public SampledSearch(
            NoisyMeasure measure, DoubleSupplier spent, Effort effort, double bound, Grid grid, double tolerance) {
        this.measure = measure;
        this.spent = spent;
        this.allowance = EFFORT_SHARE * effort.operations();
        this.bound = bound;
        this.grid = grid;
        this.tolerance = tolerance;
    }

    /** From a bracket whose ends are both sure, one that is within the tolerance or as near as the work allows. */
    public Bracket narrow(Bracket given) {
        Bracket bracket = given;
        Candidate undecided = null;
        double costOfUnitError = 0;
        int run = 0;
        for (int round = 0;
                round < MOST_CANDIDATES && width(bracket) > allowedWidth(bracket) && spent.getAsDouble() < allowance;
                round++) {
            double slope = (excess(bracket.meeting()) - excess(bracket.failing()))
                    / (bracket.meeting().value() - bracket.failing().value());
            double before = spent.getAsDouble();
            double finest = Math.sqrt(2 * costOfUnitError / (allowance - before));
            double value = (bracket.low() + bracket.high()) / 2;
            double error = ROUGH;
            if (Double.isFinite(slope)
                    && (undecided == null || Double.isFinite(excess(undecided)))
                    && (Math.abs(run) < STAGNANT || undecided != null)) {
                Candidate anchor = undecided == null ? bracket.meeting() : undecided;
                double crossing = anchor.value() - excess(anchor) / slope;
                value = aim(bracket, crossing, finest / (MARGIN * Math.abs(slope)));
                error = MARGIN * Math.abs(slope * (value - crossing));
                if (undecided == null) {
                    error = Math.max(error, Math.abs(slope) * width(bracket) / 16);
                } else if (Math.abs(value - undecided.value()) < Math.abs(value - crossing) / 2) {
                    error = Math.min(error, MARGIN * relativeError(undecided));
                }
            }
            value = inside(bracket, value);
            error = Math.max(Math.min(ROUGH, error), finest);
            if (!(error <= 2 * ROUGH)
                    || (undecided != null && value == undecided.value() && error >= relativeError(undecided))) {
                break;
            }
            Candidate candidate = measure.at(value, error);
            costOfUnitError = (spent.getAsDouble() - before) * Math.pow(Math.min(ROUGH, relativeError(candidate)), 2);
            if (candidate.meets(bound)) {
                bracket = new Bracket(candidate, bracket.failing());
                run = Math.max(run, 0) % STAGNANT + 1;
            } else if (candidate.misses(bound)) {
                bracket = new Bracket(bracket.meeting(), candidate);
                run = Math.min(run, 0) % STAGNANT - 1;
            } else {
                undecided = candidate;
            }
            if (undecided != null && !(undecided.value() > bracket.low() && undecided.value() < bracket.high())) {
                undecided = null;
            }
        }
        return bracket;
    }

    /** Where to bring the end that is farther from the crossing: near enough to close the bracket, and no nearer. */
    private double aim(Bracket bracket, double crossing, double leastReach) {
        double below = crossing - bracket.low();
        double above = bracket.high() - crossing;
        double allowed = allowedWidth(bracket);
        double reach = Math.max(leastReach, Math.max(REACH * allowed, 2 * REACH * allowed - Math.min(below, above)));
        return grid.round(above > below ? crossing + reach : crossing - reach, RoundingMode.HALF_EVEN);
    }

    private double inside(Bracket bracket, double value) {
        double lowest = bracket.low() == 0 ? bracket.high() / 10 : grid.next(bracket.low(), bracket.high());
        double rounded = grid.round(Math.max(value, lowest), RoundingMode.HALF_EVEN);
        return Math.min(rounded, grid.next(bracket.high(), bracket.low()));
    }

    /** Whole numbers that are neighbours leave no doubt at all. */
    private double allowedWidth(Bracket bracket) {
        double share = tolerance * bracket.meeting().value();
        return grid instanceof Grid.Whole ? Math.floor(share) + 1 : share;
    }

    private static double width(Bracket bracket) {
        return bracket.high() - bracket.low();
    }

    private static double relativeError(Candidate candidate) {
        return candidate.measure().error() / Math.max(candidate.measure().value(), Double.MIN_NORMAL);
    }

    private double excess(Candidate candidate) {
        return Math.log(candidate.measure().value() / bound);
    }
}
