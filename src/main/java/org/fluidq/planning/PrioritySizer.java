package org.fluidq.planning;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import org.fluidq.chain.MeanRates;
import org.fluidq.chain.PhaseLimits;
import org.fluidq.model.FluidModel;
import org.fluidq.model.Refusal;
import org.fluidq.numerics.PublicApi;
import org.fluidq.solver.Report;
import org.fluidq.solver.engine.Solves;
import org.fluidq.solver.priority.PriorityModel;
import org.fluidq.solver.priority.PrioritySolver;

/** Finds the least rate of a link at which every class that shares it, by priority, meets its own target. */
@PublicApi
public final class PrioritySizer {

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
        Solves shared = Candidates.solves(solver.effort());
        SharedSizing best = null;
        int solves = 0;
        for (Map.Entry<Integer, Target> entry : targets.entrySet()) {
            int position = entry.getKey();
            if (meanRates.get(position) == 0) {
                continue;
            }
            Sizing own;
            if (position == 0) {
                own = sizer.size(
                        FluidModel.of(model.upTo(0), 1), Unknown.of(Parameter.OUTPUT_RATE), entry.getValue(), accuracy);
                solves += own.solves();
            } else {
                Measure measure = new ClassMeasure(solver, limits, model, meanRates, position, entry.getValue());
                Candidates candidates = new Candidates(measure, Parameter.OUTPUT_RATE, accuracy, shared);
                own = SizingSearch.rateAbove(best == null ? 0 : rate(best), candidates)
                        .orElse(null);
                solves += candidates.count();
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
        return writeUp(best, solves, meanRates);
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
}
