package org.fluidq.planning;

import static org.fluidq.model.Refusal.number;

import java.math.RoundingMode;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.fluidq.chain.MeanRates;
import org.fluidq.chain.PhaseLimits;
import org.fluidq.model.Checks;
import org.fluidq.model.FluidModel;
import org.fluidq.model.Refusal;
import org.fluidq.planning.search.Bracket;
import org.fluidq.planning.search.Candidate;
import org.fluidq.planning.search.FirstGuess;
import org.fluidq.planning.search.Grid;
import org.fluidq.planning.search.Search;

/**
 * Finds the smallest buffer, the smallest output rate, or the most sources or flows at which a measure is within its
 * bound. A measure falls as the buffer or the rate grows, and rises with the traffic.
 */
final class SizingSearch {

    /** How the refusal of a target begins that is met at any value. */
    static final String NO_LIMIT = "The target sets no limit";

    /** What rounding may add to a rate, or to a ratio of rates: 3 x 0.1 is not quite 0.3. */
    private static final double ROUNDING = 0x1p-50;

    /** A rate this small beside the mean input is as good as none. */
    private static final double TRICKLE = 1e-9;

    private final Measure measure;
    private final double bound;
    private final Candidates candidates;
    private final Grid grid;

    private SizingSearch(Candidates candidates) {
        this.measure = candidates.measure();
        this.bound = measure.bound();
        this.candidates = candidates;
        this.grid = candidates.grid();
    }

    static Sizing find(Candidates candidates, FluidModel model, Unknown unknown, PhaseLimits limits) {
        SizingSearch search = new SizingSearch(candidates);
        return switch (unknown.parameter()) {
            case BUFFER_SIZE -> search.smallestBuffer();
            case OUTPUT_RATE -> search.smallestRate(0).orElseThrow();
            case SOURCE_COUNT -> search.largestCount(model, unknown, limits);
            case MEAN_RATE -> search.largestMeanRate(model, unknown, limits);
        };
    }

    /** The smallest rate, or nothing if the bound is sure to be met at a rate that is needed anyway. */
    static Optional<Sizing> rateAbove(double needed, Candidates candidates) {
        return new SizingSearch(candidates).smallestRate(needed);
    }

    static Refusal noLimit(String unknown, String cause) {
        return new Refusal(Refusal.Reason.UNSUPPORTED, NO_LIMIT + " on the " + unknown + ", as " + cause);
    }

    static Refusal silent(String unknown) {
        return noLimit(unknown, "the source sends nothing. Give it a rate above 0.");
    }

    private Sizing smallestBuffer() {
        double floor = measure.floor();
        if (floor > 0 && bound <= floor + ROUNDING) {
            MeanRates rates = measure.traffic().rates();
            throw candidates.infeasible(
                    "No buffer size",
                    "A mean input rate of " + number(rates.input())
                            + " overloads a mean output rate of " + number(rates.output())
                            + ", so the best that any buffer approaches is " + number(floor)
                            + ". Raise the output rate above " + number(rates.input() * (1 - bound))
                            + ", or allow more loss.");
        }
        double least = measure.initial().level();
        FirstGuess guess = candidates.start(new FirstGuess(least, measure.bufferScale()), Checks.LARGEST);
        Search search = candidates.search(floor);
        Candidate first = candidates.at(guess.value());
        if (first.meets(bound)) {
            Candidate none = first.value() == least ? first : candidates.at(least);
            if (none.meets(bound)) {
                return candidates.exactly(none, List.of());
            }
            if (guess.slope() == 0) {
                return candidates.conclude(search, new Bracket(first, none));
            }
        }
        return candidates.conclude(search, search.around(first, guess.strideFrom(first, bound), Checks.LARGEST, least));
    }

    private Optional<Sizing> smallestRate(double needed) {
        Traffic traffic = measure.traffic();
        if (traffic.peakRate() == 0) {
            throw silent("output rate");
        }
        double meanInput = traffic.rates().input();
        double fullLoad = grid.round(meanInput, RoundingMode.FLOOR);
        double ample = Math.max(
                grid.round(measure.ampleRate() * (1 - ROUNDING), RoundingMode.CEILING),
                grid.next(fullLoad, Double.MAX_VALUE));
        // The measure may jump to 0 at the ample rate. Stopping just short of it finds such a jump in one solve.
        double highest = grid.next(ample, 0);
        double headroom = traffic.bursts().headroom(measure.room(meanInput), bound);
        FirstGuess guess = candidates.start(new FirstGuess(fullLoad, headroom), highest);
        if (needed > fullLoad && candidates.at(needed).meets(bound)) {
            return Optional.empty();
        }
        Search search = candidates.search(0);
        Candidate first = candidates.at(guess.value());
        Bracket bracket = search.around(first, guess.strideFrom(first, bound), highest, fullLoad);
        if (bracket.failing().meets(bound)) {
            Candidate trickle = candidates.at(grid.round(TRICKLE * fullLoad, RoundingMode.FLOOR));
            if (trickle.meets(bound)) {
                throw noLimit("output rate", "it is met with next to no output at all.");
            }
            bracket = new Bracket(bracket.meeting(), trickle);
        } else if (!bracket.meeting().meets(bound)) {
            bracket = search.walk(bracket.failing(), 0, 2 * ample);
        }
        return Optional.of(candidates.conclude(search, bracket));
    }

    /** It starts from the mean rate at a load of 1, less the room that the backlog needs to have its tail. */
    private Sizing largestMeanRate(FluidModel model, Unknown unknown, PhaseLimits limits) {
        double outputRate = MeanRates.of(model, limits).output();
        if (outputRate == 0) {
            throw candidates.infeasible("No mean rate", "The output carries nothing.");
        }
        double withLink = MeanRates.of(unknown.set(model, outputRate), limits).input();
        double copies =
                (MeanRates.of(unknown.set(model, 2 * outputRate), limits).input() - withLink) / outputRate;
        double least = grid.round(TRICKLE * outputRate, RoundingMode.CEILING);
        double fullLoad =
                grid.round(Math.max(least, outputRate + (outputRate - withLink) / copies), RoundingMode.CEILING);
        Burstiness bursts = Burstiness.of(unknown.set(model, fullLoad), limits);
        double spare = Math.max(bursts.headroom(measure.room(outputRate), bound), bursts.spread() / 16) / copies;
        FirstGuess guess = candidates.start(new FirstGuess(fullLoad, Math.min(spare, fullLoad / 2)), least);
        Search search = candidates.search(0);
        Candidate first = candidates.at(guess.value());
        Bracket bracket = search.around(first, guess.strideFrom(first, bound), least, fullLoad / TRICKLE);
        if (bracket.meeting().misses(bound)) {
            throw candidates.infeasible(
                    "No mean rate",
                    "Even with next to no flows it is "
                            + number(bracket.meeting().measure().value())
                            + ", so raise the output rate, lower the flowRate or loosen the target.");
        }
        if (bracket.failing().meets(bound)) {
            throw noLimit("mean rate", "it is met at any load.");
        }
        return candidates.conclude(search, bracket);
    }

    /** It starts from the count at a load of 1, less the sources that must go for the backlog to have its tail. */
    private Sizing largestCount(FluidModel model, Unknown unknown, PhaseLimits limits) {
        MeanRates withOne = MeanRates.of(unknown.set(model, 1), limits);
        double meanOfEach = MeanRates.of(unknown.set(model, 2), limits).input() - withOne.input();
        if (!(meanOfEach > 0)) {
            throw silent("number of sources");
        }
        double more = Math.ceil((withOne.output() - withOne.input()) / meanOfEach);
        double fullLoad = Math.max(1, Math.min(Integer.MAX_VALUE, 1 + more));
        Burstiness bursts = Burstiness.of(unknown.set(model, fullLoad), limits);
        double spare = Math.max(bursts.headroom(measure.room(withOne.output()), bound), bursts.spread() / 16);
        int fewest = Math.max(1, Objects.requireNonNullElse(measure.initial().state(), 1));
        FirstGuess guess = candidates.start(new FirstGuess(Math.max(fewest, fullLoad), spare / meanOfEach), fewest);
        Search search = candidates.search(0);
        Candidate first = candidates.at(guess.value());
        Bracket bracket = search.around(first, guess.strideFrom(first, bound), fewest, Integer.MAX_VALUE);
        Candidate best = bracket.meeting();
        if (best.misses(bound)) {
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
