package org.fluidq.planning;

import static org.fluidq.model.Refusal.number;

import org.fluidq.chain.MeanRates;
import org.fluidq.chain.PhaseLimits;
import org.fluidq.model.FluidModel;
import org.fluidq.model.Refusal;
import org.fluidq.planning.search.Bracket;
import org.fluidq.planning.search.Candidate;
import org.fluidq.planning.search.FirstGuess;
import org.fluidq.planning.search.Search;

/** Finds the largest number of sources. A measure rises with it. */
final class CountSearch {

    private final MeanRates withOne;
    private final double meanOfEach;
    private final double fullLoad;
    private final Burstiness traffic;

    CountSearch(FluidModel model, Unknown unknown, PhaseLimits limits) {
        withOne = MeanRates.of(unknown.set(model, 1), limits);
        meanOfEach = MeanRates.of(unknown.set(model, 2), limits).input() - withOne.input();
        if (!(meanOfEach > 0)) {
            throw new Refusal(
                    Refusal.Reason.UNSUPPORTED,
                    "The target sets no limit on the number of sources, as the source sends nothing. Give it a rate above 0.");
        }
        double more = Math.ceil((withOne.output() - withOne.input()) / meanOfEach);
        fullLoad = Math.max(1, Math.min(Integer.MAX_VALUE, 1 + more));
        traffic = Burstiness.of(unknown.set(model, fullLoad), limits);
    }

    double outputRate() {
        return withOne.output();
    }

    /** The count at a load of 1, and the sources that must go for a backlog to have a tail. */
    FirstGuess atFullLoad(double backlog, double tail) {
        return new FirstGuess(fullLoad, Math.max(traffic.headroom(backlog, tail), traffic.spread() / 16) / meanOfEach);
    }

    /** {@code fewest} is the least count that the model allows. */
    Sizing from(FirstGuess guess, int fewest, Candidates candidates) {
        Search search = candidates.search(0);
        Candidate first = candidates.at(Math.max(fewest, guess.value()));
        Bracket bracket = search.around(first, guess.strideFrom(first, candidates.bound()), fewest, Integer.MAX_VALUE);
        Candidate best = bracket.meeting();
        if (best.misses(candidates.bound())) {
            throw candidates.infeasible(
                    "No number of sources",
                    best.report() == null
                            ? "Even one source makes the buffer unstable. Raise the mean output rate above "
                                    + number(withOne.input()) + "."
                            : "With " + (fewest == 1 ? "one source" : fewest + " sources")
                                    + ", the best that can be reached is "
                                    + number(best.measure().value())
                                    + ", so raise the output rate or loosen the target.");
        }
        return candidates.conclude(search, bracket);
    }
}
