package org.fluidq.planning;

import static java.util.Objects.requireNonNull;
import static org.fluidq.model.Refusal.number;

import java.math.RoundingMode;
import java.util.List;
import org.fluidq.chain.Chain;
import org.fluidq.chain.MeanRates;
import org.fluidq.chain.PhaseLimits;
import org.fluidq.model.Checks;
import org.fluidq.model.FluidModel;
import org.fluidq.model.Refusal;
import org.fluidq.planning.Search.Bracket;

/** What is known of each unknown before its search: whether an answer exists, where to start, and where to stop. */
final class SizingProblem {

    /** What rounding may add to a rate, or to a ratio of rates: 3 x 0.1 is not quite 0.3. */
    private static final double ROUNDING = 0x1p-50;

    private final FluidModel model;
    private final Target target;
    private final Candidates trials;
    private final Grid grid;
    private final PhaseLimits limits;

    SizingProblem(FluidModel model, Target target, Candidates trials, PhaseLimits limits) {
        this.model = model;
        this.target = target;
        this.trials = trials;
        this.grid = trials.grid();
        this.limits = limits;
    }

    /** Loss falls as the buffer grows: to 0, or in an overload to the share that the output cannot carry. */
    Sizing smallestBuffer() {
        MeanRates rates = MeanRates.of(model, limits);
        Candidate none = trials.at(0);
        if (!(target instanceof Target.Loss)) {
            return trials.exactly(
                    none,
                    List.of("Without a buffer nothing waits, so a backlog or delay target is met by losing fluid"
                            + " instead. To size the buffer, use a lossRatio target."));
        }
        if (none.meets(target)) {
            return trials.exactly(none, List.of());
        }
        double overloadLoss = Math.max(0, 1 - rates.output() / rates.input());
        if (overloadLoss > 0 && target.bound() <= overloadLoss + ROUNDING) {
            throw infeasible(
                    "No buffer size",
                    "A mean input rate of " + number(rates.input())
                            + " overloads a mean output rate of " + number(rates.output())
                            + ", so the best that any buffer approaches is " + number(overloadLoss)
                            + ". Raise the output rate above " + number(rates.input() * (1 - target.bound()))
                            + ", or allow more loss.");
        }
        Search search = new Search(trials::at, target, grid, overloadLoss);
        Bracket bracket =
                search.walk(none, Burstiness.of(Chain.of(model, limits)).volume(), Checks.LARGEST);
        return conclude(search, bracket);
    }

    /** Every measure falls as the rate rises, from 1 without an output to 0 where nothing can wait too long. */
    Sizing smallestRate() {
        double meanInput = MeanRates.of(model, limits).input();
        requireSomeValueFails("output rate", meanInput, 0);
        Search search = new Search(trials::at, target, grid, 0);
        Candidate atFullLoad = trials.at(grid.round(meanInput, RoundingMode.FLOOR));
        if (atFullLoad.meets(target)) {
            return conclude(search, new Bracket(atFullLoad, Candidate.swamped(0)));
        }
        double ample = Math.max(ampleRate(), grid.next(atFullLoad.value(), Double.MAX_VALUE));
        double headroom = Burstiness.of(Chain.of(model.source(), limits)).headroom(room(meanInput), target.bound());
        // The measure may jump to 0 at the ample rate. Stopping just short of it finds such a jump in one trial.
        Bracket bracket = search.walk(atFullLoad, headroom, grid.next(ample, 0));
        if (!bracket.meeting().meets(target)) {
            bracket = search.walk(bracket.failing(), 0, 2 * ample);
        }
        return conclude(search, bracket);
    }

    /** Every measure rises with the number of sources. */
    Sizing largestCount() {
        FluidModel single = Parameter.SOURCE_COUNT.set(model, 1);
        MeanRates rates = MeanRates.of(single, limits);
        requireSomeValueFails("number of sources", rates.input(), rates.output());
        double fullLoad = Math.max(1, Math.min(Integer.MAX_VALUE, Math.ceil(rates.output() / rates.input())));
        Burstiness traffic = Burstiness.of(Chain.of(single.source(), limits)).times(fullLoad);
        Search search = new Search(trials::at, target, grid, 0);
        Candidate atFullLoad = trials.at(fullLoad);
        Bracket bracket = atFullLoad.meets(target)
                ? search.walk(atFullLoad, traffic.spread() / rates.input(), Integer.MAX_VALUE)
                : search.walk(atFullLoad, traffic.headroom(room(rates.output()), target.bound()) / rates.input(), 1);
        Candidate best = bracket.meeting();
        if (best.misses(target)) {
            throw infeasible(
                    "No number of sources",
                    best.result() == null
                            ? "One source alone makes the buffer unstable. Raise the mean output rate above "
                                    + number(rates.input()) + "."
                            : "With one source, the best that can be reached is "
                                    + number(best.measure().value())
                                    + ", so raise the output rate or loosen the target.");
        }
        return conclude(search, bracket);
    }

    /** A walk that ends at its limit without a change of verdict is past what can be computed. */
    private Sizing conclude(Search search, Bracket bracket) {
        Candidate last = bracket.meeting();
        if (!last.meets(target)) {
            throw new Refusal(
                    Refusal.Reason.UNSUPPORTED,
                    "A " + target.name() + " of " + number(target.bound()) + " is too small to vouch for in this model:"
                            + " even at a value of " + number(last.value()) + " it is "
                            + number(last.measure().value())
                            + ", with an error of " + number(last.measure().error()) + ". Use a larger target.");
        }
        if (bracket.failing().meets(target)) {
            throw new Refusal(
                    Refusal.Reason.TOO_LARGE,
                    "The target is still met at the limit of " + number(last.value()) + " sources.");
        }
        return trials.between(search.narrow(bracket));
    }

    private Refusal infeasible(String nothing, String why) {
        return new Refusal(
                Refusal.Reason.INFEASIBLE,
                nothing + " gives a " + target.name() + " of " + number(target.bound()) + " or less. " + why);
    }

    /**
     * Refuses a target that is met at any value, as there is then no smallest rate and no largest count.
     *
     * @param outputRate 0 where it is the unknown
     */
    private void requireSomeValueFails(String unknown, double meanInput, double outputRate) {
        Double buffer = model.bufferSize();
        String why;
        if (meanInput == 0) {
            why = "the source sends nothing. Give it a rate above 0.";
        } else if (buffer == null && target instanceof Target.Loss) {
            why = "an unlimited buffer loses nothing. Give model.bufferSize, or use a backlog or delay target.";
        } else if (buffer != null && !(target instanceof Target.Loss) && room(outputRate) >= buffer) {
            why = "a bufferSize of " + number(buffer) + " cannot hold that much backlog. Use a lower "
                    + (target instanceof Target.Delay ? "delay" : "level") + ", or a lossRatio target.";
        } else {
            return;
        }
        throw new Refusal(Refusal.Reason.UNSUPPORTED, "The target sets no limit on the " + unknown + ", as " + why);
    }

    /** The backlog that the target is about, at an output rate. */
    private double room(double outputRate) {
        if (target instanceof Target.Backlog backlog) {
            return backlog.level();
        }
        return target instanceof Target.Delay wait ? wait.delay() * outputRate : requireNonNull(model.bufferSize());
    }

    /** The first rate on the grid at which the measure is 0: the peak, or one that drains a full buffer in time. */
    private double ampleRate() {
        double rate = PeakRate.of(model.source());
        Double buffer = model.bufferSize();
        if (buffer != null && target instanceof Target.Delay wait) {
            rate = Math.min(rate, buffer / wait.delay());
        }
        return grid.round(rate * (1 - ROUNDING), RoundingMode.CEILING);
    }
}
