package org.fluidq.planning;

import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.stream.Stream;
import org.fluidq.chain.MeanRates;
import org.fluidq.chain.PhaseLimits;
import org.fluidq.model.FluidModel;
import org.fluidq.model.Refusal;
import org.fluidq.model.Source;
import org.fluidq.numerics.Vectors;
import org.fluidq.planning.search.Candidate;
import org.fluidq.planning.search.FirstGuess;
import org.fluidq.solver.Estimate;
import org.fluidq.solver.Report;
import org.fluidq.solver.Tolerance;
import org.fluidq.solver.priority.ClassResult;
import org.fluidq.solver.priority.PriorityModel;
import org.fluidq.solver.priority.PriorityQuery;
import org.fluidq.solver.priority.PrioritySolver;
import org.fluidq.solver.stationary.StationaryQuery.Method;
import org.fluidq.walk.Cost;
import org.jspecify.annotations.Nullable;

/** Finds the least rate of a link at which every class that shares it, by priority, meets its own target. */
public final class PrioritySizer {

    /** About how many models a search solves. */
    private static final int USUAL_SOLVES = 10;

    /** The rate, and the position of the class that needs it. */
    public record SharedSizing(Sizing sizing, int decidedBy) {}

    private final PrioritySolver solver;
    private final Sizer sizer;
    private final PhaseLimits limits;

    public PrioritySizer(PrioritySolver solver, Sizer sizer, PhaseLimits limits) {
        this.solver = solver;
        this.sizer = sizer;
        this.limits = limits;
    }

    /**
     * Sizes a link. Its present rate is ignored. More rate harms no class, so the answer is the largest that any class
     * needs, and one that meets its target at the rate so far needs no search.
     *
     * @param targets for a backlog or a delay, by the class's position
     */
    public SharedSizing size(PriorityModel model, SortedMap<Integer, Target> targets, Accuracy accuracy) {
        requireTargets(targets);
        List<Double> meanRates = solver.meanRates(model);
        SolveCount solves = new SolveCount();
        SharedSizing best = null;
        int solvesOfTop = 0;
        for (Map.Entry<Integer, Target> entry : targets.entrySet()) {
            int position = entry.getKey();
            if (meanRates.get(position) == 0) {
                continue;
            }
            Sizing own;
            if (position == 0) {
                own = sizer.size(
                        FluidModel.of(model.upTo(0), 1), Unknown.of(Parameter.OUTPUT_RATE), entry.getValue(), accuracy);
                solvesOfTop = own.solves();
            } else {
                own = new LowerClassSearch(model, meanRates, position, entry.getValue(), accuracy, solves)
                        .above(best == null ? 0 : rate(best));
            }
            if (own != null && (best == null || own.value().value() > rate(best))) {
                best = new SharedSizing(own, position);
            }
        }
        if (best == null) {
            throw new Refusal(
                    Refusal.Reason.UNSUPPORTED,
                    "The targets set no limit on the output rate, as their classes send nothing. Give one a rate above 0.");
        }
        return writeUp(best, solvesOfTop + solves.count(), meanRates);
    }

    private static void requireTargets(SortedMap<Integer, Target> targets) {
        if (targets.isEmpty()) {
            throw Refusal.invalid("classes", "must have a target in at least one class");
        }
        targets.forEach((position, target) -> {
            if (target instanceof Target.Loss) {
                throw Refusal.invalid(
                        "classes[" + position + "].target.lossRatio",
                        "does not apply, as a class's buffer is unlimited; give a delay or a level, with a tail");
            }
        });
    }

    private static double rate(SharedSizing sized) {
        return sized.sizing.value().value();
    }

    private static SharedSizing writeUp(SharedSizing best, int solves, List<Double> meanRates) {
        Sizing found = best.sizing;
        List<String> warnings = new ArrayList<>(found.report().warnings());
        double demand = 0;
        for (int position = 0; position < meanRates.size(); position++) {
            demand += meanRates.get(position);
            if (position > best.decidedBy
                    && meanRates.get(position) > 0
                    && !new MeanRates(demand, rate(best)).isStable()) {
                warnings.add(
                        "classes[" + position + "] has no target, and is unstable at this rate. It needs more than "
                                + Refusal.number(demand) + ".");
            }
        }
        Report report = new Report(found.report().precision(), found.report().cache(), warnings);
        return new SharedSizing(new Sizing(found.value(), found.achieved(), null, solves, report), best.decidedBy);
    }

    /** The search for one class that has others above it. */
    private final class LowerClassSearch {

        private final PriorityModel model;
        private final int position;
        private final Target target;
        private final Candidates candidates;
        private final RateSearch search;
        private final FirstGuess guess;
        private final boolean sampled;

        LowerClassSearch(
                PriorityModel model,
                List<Double> meanRates,
                int position,
                Target target,
                Accuracy accuracy,
                SolveCount solves) {
            this.model = model;
            this.position = position;
            this.target = target;
            this.candidates = new Candidates(
                    this::solve,
                    target.name(),
                    target.bound(),
                    PriorityQuery.DEFAULT_TOLERANCE.withFloor(Tolerance.INVERSION_FLOOR),
                    Parameter.OUTPUT_RATE,
                    accuracy,
                    solves);
            List<Source> sources = model.shared()
                    ? List.of(model.upTo(position))
                    : model.classes().subList(0, position + 1);
            double meanInput = Vectors.sum(Vectors.of(meanRates.subList(0, position + 1)));
            this.search = new RateSearch(
                    candidates,
                    meanInput,
                    sources.stream().mapToDouble(PeakRate::of).sum());
            double room = target instanceof Target.Delay wait
                    ? wait.delay() * meanRates.get(position)
                    : ((Target.Backlog) target).level();
            double headroom = Burstiness.of(sources, limits).headroom(room, target.bound());
            double near = candidates.grid().round(search.fullLoad() + headroom, RoundingMode.CEILING);
            this.guess = new FirstGuess(Math.min(search.highest(), near), headroom / 4);
            this.sampled = accuracy.method() == Method.SIMULATION
                    || (accuracy.method() == Method.AUTO
                            && target instanceof Target.Delay wait
                            && USUAL_SOLVES * solver.exactCost(model.withOutputRate(near), position, wait.delay())
                                    > Cost.HIGHEST);
        }

        /** Null if the class is sure to meet its target at the given rate. */
        @Nullable
        Sizing above(double rate) {
            return rate > search.fullLoad() && candidates.at(rate).meets(target.bound()) ? null : search.from(guess);
        }

        private Candidate solve(double rate, Accuracy accuracy) {
            Probe probe = Probe.of(target);
            PriorityQuery query = new PriorityQuery(
                    Stream.ofNullable(probe.level()).toList(),
                    Stream.ofNullable(probe.delay()).toList(),
                    sampled ? accuracy.samplingTolerance() : accuracy.tolerance(),
                    sampled ? Method.SIMULATION : accuracy.method(),
                    false);
            ClassResult result = solver.solveClass(model.withOutputRate(rate), position, query);
            Estimate tail = probe.level() == null
                    ? result.delays().get(0).tail()
                    : result.points().get(0).tail();
            return new Candidate(rate, tail, result.report(), null);
        }
    }
}
