package org.fluidq.solver.stationary;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.fluidq.model.Checks;
import org.fluidq.model.Refusal;
import org.fluidq.numerics.PublicApi;
import org.fluidq.solver.Tolerance;
import org.fluidq.solver.engine.LevelGrid;
import org.jspecify.annotations.Nullable;

/**
 * What to compute about the long run. The summary always comes with it.
 *
 * @param levels where to give the distribution, or null for {@link #GRID_LEVELS} evenly spaced levels that cover it
 * @param tailProbabilities tails whose levels are wanted
 * @param delays delays whose tails are wanted
 * @param states states of the source with which to give each level's joint probabilities
 * @param samplingTolerance what a simulation aims for. Where it is looser than {@code tolerance}, a model is
 *     sampled only if no exact method can take it.
 * @param judgesMeans whether the summary's means must meet the tolerance too
 * @param moments how many raw moments to give
 * @param phaseType whether to give the level's phase-type form
 * @param delayProbabilities tails of the delay whose delays are wanted
 */
@PublicApi
public record StationaryQuery(
        @Nullable List<Double> levels,
        List<Double> tailProbabilities,
        List<Double> delays,
        List<Integer> states,
        Tolerance tolerance,
        Method method,
        Tolerance samplingTolerance,
        boolean judgesMeans,
        int moments,
        boolean phaseType,
        List<Double> delayProbabilities) {

    public static final int GRID_LEVELS = LevelGrid.STEPS + 1;
    public static final int MOST_MOMENTS = 20;
    public static final Tolerance DEFAULT_TOLERANCE = Tolerance.relative(1e-9).asDefault();

    /** Which method to use. */
    public enum Method {
        /** The cheapest that meets the tolerance. */
        AUTO,
        /** Sericola and Tuffin's series wherever it applies and is affordable. */
        SERIES,
        /** A formula, for an M/M/1 source or for exponential on-off sources. */
        CLOSED_FORM,
        /** Importance sampling, for a sum of sources. */
        SIMULATION,
        /** Large deviations, for any sum of sources, in milliseconds and with no error. {@link #AUTO} never takes it. */
        APPROXIMATION;

        /** The name that users see. */
        String label() {
            return this == CLOSED_FORM ? "closedForm" : name().toLowerCase(Locale.ROOT);
        }
    }

    public StationaryQuery {
        levels = levels == null ? null : Checks.positions("levels", levels);
        delays = Checks.positions("delays", delays);
        states = List.copyOf(states);
        if (moments < 0 || moments > MOST_MOMENTS) {
            throw Refusal.invalid("moments", "must lie between 0 and " + MOST_MOMENTS + ", but is " + moments);
        }
        tailProbabilities = Checks.tails(tailProbabilities);
        delayProbabilities = Checks.tails("delayProbabilities", delayProbabilities);
    }

    public StationaryQuery(
            @Nullable List<Double> levels,
            List<Double> tailProbabilities,
            List<Double> delays,
            List<Integer> states,
            Tolerance tolerance,
            Method method,
            Tolerance samplingTolerance,
            boolean judgesMeans,
            int moments,
            boolean phaseType) {
        this(
                levels,
                tailProbabilities,
                delays,
                states,
                tolerance,
                method,
                samplingTolerance,
                judgesMeans,
                moments,
                phaseType,
                List.of());
    }

    /** With {@link #DEFAULT_TOLERANCE}, a simulation aims for its own default. With no levels, the means are judged. */
    public StationaryQuery(
            @Nullable List<Double> levels,
            List<Double> tailProbabilities,
            List<Double> delays,
            List<Integer> states,
            Tolerance tolerance,
            Method method) {
        this(
                levels,
                tailProbabilities,
                delays,
                states,
                tolerance,
                method,
                tolerance.ifGivenElse(Tolerance.SAMPLED),
                levels != null && levels.isEmpty(),
                0,
                false);
    }

    /** The distribution at some levels, or with an empty list the summary alone. */
    public static StationaryQuery at(List<Double> levels) {
        return new StationaryQuery(levels, List.of(), List.of(), List.of(), DEFAULT_TOLERANCE, Method.AUTO);
    }

    boolean asksDelays() {
        return !delays.isEmpty() || !delayProbabilities.isEmpty();
    }

    /** Every tail whose level or delay is wanted. */
    List<Double> soughtTails() {
        return Stream.concat(tailProbabilities.stream(), delayProbabilities.stream())
                .toList();
    }
}
