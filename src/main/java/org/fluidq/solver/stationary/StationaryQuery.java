package org.fluidq.solver.stationary;

import java.util.List;
import org.fluidq.model.Checks;
import org.fluidq.model.Refusal;
import org.fluidq.solver.Tolerance;
import org.jspecify.annotations.Nullable;

/**
 * What to compute about the long run. The summary always comes with it.
 *
 * @param levels where to give the distribution, or null for {@link #GRID_LEVELS} evenly spaced levels that cover it
 * @param tailProbabilities tails whose levels are wanted
 * @param delays delays whose tails are wanted
 * @param states states of the source with which to give each level's joint probabilities
 */
public record StationaryQuery(
        @Nullable List<Double> levels,
        List<Double> tailProbabilities,
        List<Double> delays,
        List<Integer> states,
        Tolerance tolerance,
        Method method) {

    public static final int GRID_LEVELS = 101;
    public static final Tolerance DEFAULT_TOLERANCE = Tolerance.relative(1e-9);

    /** Which method to use. */
    public enum Method {
        /** The cheapest that meets the tolerance. */
        AUTO,
        /** Sericola and Tuffin's series wherever it applies and is affordable. */
        SERIES,
        /** Barbot and Sericola's formula, for an M/M/1 source. */
        CLOSED_FORM
    }

    public StationaryQuery {
        levels = levels == null ? null : Checks.positions("levels", levels);
        delays = Checks.positions("delays", delays);
        states = List.copyOf(states);
        tailProbabilities = List.copyOf(tailProbabilities);
        for (int at = 0; at < tailProbabilities.size(); at++) {
            double tail = tailProbabilities.get(at);
            if (!(tail > 0 && tail <= 1)) {
                throw Refusal.invalid(
                        "tailProbabilities[" + at + "]",
                        "must be above 0 and at most 1, but is " + Refusal.number(tail));
            }
        }
    }

    /** The distribution at some levels, or with an empty list the summary alone. */
    public static StationaryQuery at(List<Double> levels) {
        return new StationaryQuery(levels, List.of(), List.of(), List.of(), DEFAULT_TOLERANCE, Method.AUTO);
    }
}
