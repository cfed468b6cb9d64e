package org.fluidq.planning;

import java.math.RoundingMode;
import org.fluidq.model.Refusal;
import org.fluidq.planning.search.Bracket;
import org.fluidq.planning.search.Candidate;
import org.fluidq.planning.search.FirstGuess;
import org.fluidq.planning.search.Grid;
import org.fluidq.planning.search.Search;

/** Finds the smallest output rate. A measure falls as the rate rises, to 0 where nothing can wait too long. */
final class RateSearch {

    /** What rounding may add to a rate, or to a ratio of rates: 3 x 0.1 is not quite 0.3. */
    static final double ROUNDING = 0x1p-50;

    /** A rate this small beside the mean input is as good as none. */
    private static final double TRICKLE = 1e-9;

    private final Candidates candidates;
    private final double fullLoad;
    private final double ample;

    /** At the rate {@code peak}, the measure is 0. */
    RateSearch(Candidates candidates, double meanInput, double peak) {
        Grid grid = candidates.grid();
        this.candidates = candidates;
        this.fullLoad = grid.round(meanInput, RoundingMode.FLOOR);
        this.ample = Math.max(
                grid.round(peak * (1 - ROUNDING), RoundingMode.CEILING), grid.next(fullLoad, Double.MAX_VALUE));
    }

    double fullLoad() {
        return fullLoad;
    }

    /** The measure may jump to 0 at the ample rate. Stopping just short of it finds such a jump in one solve. */
    double highest() {
        return candidates.grid().next(ample, 0);
    }

    Sizing from(FirstGuess guess) {
        double bound = candidates.bound();
        Search search = candidates.search(0);
        Candidate first = candidates.at(guess.value());
        Bracket bracket = search.around(first, guess.strideFrom(first, bound), highest(), fullLoad);
        if (bracket.failing().meets(bound)) {
            Candidate trickle = candidates.at(candidates.grid().round(TRICKLE * fullLoad, RoundingMode.FLOOR));
            if (trickle.meets(bound)) {
                throw new Refusal(
                        Refusal.Reason.UNSUPPORTED,
                        "The target sets no limit on the output rate, as it is met with next to no output at all.");
            }
            bracket = new Bracket(bracket.meeting(), trickle);
        } else if (!bracket.meeting().meets(bound)) {
            bracket = search.walk(bracket.failing(), 0, 2 * ample);
        }
        return candidates.conclude(search, bracket);
    }
}
