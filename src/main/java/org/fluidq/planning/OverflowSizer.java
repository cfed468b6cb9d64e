package org.fluidq.planning;

import static java.util.Objects.requireNonNull;

import java.math.RoundingMode;
import java.util.List;
import org.fluidq.chain.MeanRates;
import org.fluidq.chain.PhaseLimits;
import org.fluidq.model.Checks;
import org.fluidq.model.FluidModel;
import org.fluidq.model.Initial;
import org.fluidq.model.Refusal;
import org.fluidq.planning.search.Bracket;
import org.fluidq.planning.search.Candidate;
import org.fluidq.planning.search.FirstGuess;
import org.fluidq.planning.search.Search;
import org.fluidq.solver.Estimate;
import org.fluidq.solver.Tolerance;
import org.fluidq.solver.firstpassage.FirstPassageQuery;
import org.fluidq.solver.firstpassage.FirstPassageResult;
import org.fluidq.solver.firstpassage.FirstPassageSolver;
import org.fluidq.solver.firstpassage.Mark;
import org.fluidq.solver.stationary.StationaryQuery.Method;

/** Finds the smallest buffer or output rate, or the largest number of sources, that rides out a stretch of time. */
public final class OverflowSizer {

    /** About how many models a search solves. */
    private static final int USUAL_SOLVES = 12;

    /** A chance that is below this share of the bound needs no digits of its own. */
    private static final double FLOOR_SHARE = 1e-3;

    private static final String MEASURE = "chance of overflow";

    /** From a start, the buffer is full at some moment up to a time with at most the chance {@code bound}. */
    public record Overflow(double within, double bound) {

        public Overflow {
            Checks.positive("within", within);
            Checks.bound("overflow", bound);
        }
    }

    private final FirstPassageSolver solver;
    private final PhaseLimits limits;

    public OverflowSizer(FirstPassageSolver solver, PhaseLimits limits) {
        this.solver = solver;
        this.limits = limits;
    }

    /** Sizes a model. Whatever value it has for the unknown is ignored. */
    public Sizing size(FluidModel model, Unknown unknown, Overflow target, Initial initial, Accuracy accuracy) {
        unknown.requireIn(model);
        model.requireNoThresholds("a chance of overflow");
        if (accuracy.method() != Method.AUTO && accuracy.method() != Method.SIMULATION) {
            throw Refusal.invalid("method", "must be auto or simulation for a target of overflow");
        }
        if (unknown.parameter() != Parameter.BUFFER_SIZE) {
            requireRoom(model, initial);
        }
        Problem problem = new Problem(model, unknown, target, initial, accuracy);
        return switch (unknown.parameter()) {
            case BUFFER_SIZE -> problem.smallestBuffer();
            case OUTPUT_RATE -> problem.smallestRate();
            case SOURCE_COUNT -> problem.largestCount();
        };
    }

    private static void requireRoom(FluidModel model, Initial initial) {
        Double size = model.bufferSize();
        if (size == null) {
            throw new Refusal(
                    Refusal.Reason.UNSUPPORTED,
                    "The target sets no limit, as an unlimited buffer never overflows. Give model.bufferSize.");
        }
        if (initial.level() > 0 && initial.level() >= size) {
            throw Refusal.invalid(
                    "initial.level",
                    "must be below the bufferSize of " + Refusal.number(size) + ", or the buffer is full at the start");
        }
    }

    /** One search. */
    private final class Problem {

        private final FluidModel model;
        private final Unknown unknown;
        private final Overflow target;
        private final Initial initial;
        private final Tolerance ofChance;
        private final Candidates candidates;
        private boolean sampled;

        Problem(FluidModel model, Unknown unknown, Overflow target, Initial initial, Accuracy accuracy) {
            this.model = model;
            this.unknown = unknown;
            this.target = target;
            this.initial = initial;
            this.sampled = accuracy.method() == Method.SIMULATION;
            this.ofChance = FirstPassageQuery.DEFAULT_TOLERANCE.withFloor(FLOOR_SHARE * target.bound);
            this.candidates = new Candidates(
                    this::solve, MEASURE, target.bound, ofChance, unknown.parameter(), accuracy, new SolveCount());
        }

        Sizing smallestBuffer() {
            Traffic traffic = traffic();
            double growth = Math.max(0, traffic.rates.input() - traffic.rates.output()) * target.within;
            double stride = growth + traffic.bursts.spread() * Math.min(traffic.bursts.memory(), target.within);
            FirstGuess guess = startingAt(initial.level() + (stride > 0 ? stride : 1), stride);
            Search search = candidates.search(0);
            Candidate first = candidates.at(guess.value());
            if (!first.meets(target.bound)) {
                return candidates.conclude(search, search.walk(first, guess.distance(), Checks.LARGEST));
            }
            Candidate none = candidates.at(initial.level());
            return none.meets(target.bound)
                    ? candidates.exactly(none, List.of())
                    : candidates.conclude(search, new Bracket(first, none));
        }

        Sizing smallestRate() {
            Traffic traffic = traffic();
            double peak = PeakRate.of(model.source());
            if (peak == 0) {
                throw new Refusal(
                        Refusal.Reason.UNSUPPORTED,
                        "The target sets no limit on the output rate, as the source sends nothing. Give it a rate above 0.");
            }
            RateSearch search = new RateSearch(candidates, traffic.rates.input(), peak);
            double headroom = traffic.bursts.headroom(room(), target.bound);
            return search.from(startingAt(Math.min(search.highest(), search.fullLoad() + headroom), headroom / 2));
        }

        Sizing largestCount() {
            CountSearch search = new CountSearch(model, unknown, limits);
            FirstGuess full = search.atFullLoad(room(), target.bound);
            int fewest = initial.state() == null ? 1 : Math.max(1, initial.state());
            FirstGuess guess = startingAt(Math.max(fewest, full.value() - full.distance()), full.distance() / 2);
            return search.from(guess, fewest, candidates);
        }

        /** Has the search sampled if exact solves near its start would together pass the deadline. */
        private FirstGuess startingAt(double near, double distance) {
            double value = candidates.grid().round(near, RoundingMode.CEILING);
            FluidModel candidate = unknown.set(model, value);
            Accuracy usual = new Accuracy(ofChance, Tolerance.SAMPLED, Method.AUTO);
            sampled = solver.isSampled(candidate, query(candidate, usual), USUAL_SOLVES);
            return new FirstGuess(value, distance);
        }

        /** A buffer of size 0 overflows when the level of an unlimited one would leave 0. */
        private Candidate solve(double value, Accuracy accuracy) {
            FluidModel candidate = unknown.set(model, value);
            if (initial.level() > 0 && initial.level() >= requireNonNull(candidate.bufferSize())) {
                return Candidate.swamped(value);
            }
            FluidModel unlimited = new FluidModel(candidate.source(), candidate.outputRate(), candidate.output(), null);
            boolean roomless = requireNonNull(candidate.bufferSize()) == 0;
            FirstPassageResult result = solver.solve(roomless ? unlimited : candidate, query(candidate, accuracy));
            FirstPassageResult.Point point = result.points().get(0);
            return new Candidate(value, new Estimate(point.cdf(), point.error()), result.report(), null);
        }

        private FirstPassageQuery query(FluidModel candidate, Accuracy accuracy) {
            return new FirstPassageQuery(
                    List.of(target.within),
                    initial,
                    Mark.above(requireNonNull(candidate.bufferSize())),
                    List.of(),
                    accuracy.tolerance(),
                    sampled ? FirstPassageQuery.Method.SIMULATION : FirstPassageQuery.Method.AUTO,
                    accuracy.samplingTolerance(),
                    false);
        }

        private double room() {
            return requireNonNull(model.bufferSize()) - initial.level();
        }

        /** A source that starts in a given state need have no long run. The guess then rests on its peak. */
        private Traffic traffic() {
            try {
                return new Traffic(MeanRates.of(model, limits), Burstiness.of(model, limits));
            } catch (Refusal refusal) {
                if (refusal.reason() != Refusal.Reason.REDUCIBLE && refusal.reason() != Refusal.Reason.UNSTABLE) {
                    throw refusal;
                }
                double half = PeakRate.of(model.source()) / 2;
                return new Traffic(new MeanRates(half, half), new Burstiness(half, target.within));
            }
        }
    }

    private record Traffic(MeanRates rates, Burstiness bursts) {}
}
