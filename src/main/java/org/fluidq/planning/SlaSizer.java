package org.fluidq.planning;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import org.fluidq.chain.PhaseLimits;
import org.fluidq.model.FluidModel;
import org.fluidq.model.Initial;
import org.fluidq.model.Refusal;
import org.fluidq.numerics.PublicApi;
import org.fluidq.planning.OverflowSizer.Overflow;
import org.fluidq.planning.search.Candidate;
import org.fluidq.solver.Estimate;
import org.fluidq.solver.Report;
import org.fluidq.solver.engine.Solves;

/** Finds the buffer, the output rate or the traffic at which several targets all hold. */
@PublicApi
public final class SlaSizer {

    /**
     * The value, and the position of the target that decides it.
     *
     * @param achieved each target's measure at the value; 0 for one that no value can miss
     */
    public record SlaSizing(Sizing sizing, int decidedBy, List<Estimate> achieved) {}

    private final Sizer sizer;
    private final OverflowSizer overflowSizer;
    private final PhaseLimits limits;

    public SlaSizer(Sizer sizer, OverflowSizer overflowSizer, PhaseLimits limits) {
        this.sizer = sizer;
        this.overflowSizer = overflowSizer;
        this.limits = limits;
    }

    /**
     * Sizes a model. The answer is the most cautious that any target calls for, and one that holds at the value so far needs
     * no search. A larger buffer lowers the loss but lets more wait, so the least that the loss allows must also do for any
     * delay or backlog.
     *
     * @param initial the start, for a chance of overflow
     */
    public SlaSizing size(
            FluidModel model, Unknown unknown, List<Requirement> targets, Initial initial, Accuracy accuracy) {
        if (targets.isEmpty()) {
            throw Refusal.invalid("targets", "must have at least one target");
        }
        Solves shared = Candidates.solves(limits.effort());
        SortedMap<Integer, Candidates> searches = new TreeMap<>();
        Sizing best = null;
        int decidedBy = -1;
        Refusal noLimit = null;
        for (int at = 0; at < targets.size(); at++) {
            try {
                Measure measure = targets.get(at) instanceof Target target
                        ? sizer.measure(model, unknown, target, accuracy)
                        : overflowSizer.measure(model, unknown, (Overflow) targets.get(at), initial, accuracy);
                Candidates candidates = new Candidates(measure, unknown.parameter(), accuracy, shared);
                searches.put(at, candidates);
                if (!wantsNoBuffer(unknown, targets.get(at))
                        && (best == null || !candidates.check(value(best)).meets(measure.bound()))) {
                    Sizing own = SizingSearch.find(candidates, model, unknown, limits);
                    if (best == null
                            || value(own) < value(best) == unknown.parameter().addsTraffic()) {
                        best = own;
                        decidedBy = at;
                    }
                }
            } catch (Refusal refusal) {
                if (!refusal.detail().startsWith(SizingSearch.NO_LIMIT)) {
                    throw ofTarget(at, refusal);
                }
                noLimit = Objects.requireNonNullElse(noLimit, ofTarget(at, refusal));
            }
        }
        if (best == null && noLimit != null) {
            throw noLimit;
        }
        return best == null
                ? writeUp(sizer.size(model, unknown, (Target) targets.get(0), accuracy), 0, searches, targets.size())
                : writeUp(best, decidedBy, searches, targets.size());
    }

    /** Looks at every other target once more, at the value that was found. */
    private static SlaSizing writeUp(Sizing best, int decidedBy, SortedMap<Integer, Candidates> searches, int targets) {
        List<Estimate> achieved = new ArrayList<>(Collections.nCopies(targets, Estimate.ZERO));
        List<String> warnings = new ArrayList<>(best.report().warnings());
        searches.forEach((at, candidates) -> {
            if (at == decidedBy) {
                achieved.set(at, best.achieved());
                return;
            }
            Measure measure = candidates.measure();
            Candidate there = candidates.check(value(best));
            if (there.misses(measure.bound())) {
                throw new Refusal(
                        Refusal.Reason.INFEASIBLE,
                        "No value meets all targets. targets[" + decidedBy + "] needs " + Refusal.number(value(best))
                                + ", and there the " + measure.name() + " of targets[" + at + "] is "
                                + Refusal.number(there.measure().value())
                                + ". Raise the output rate, or loosen one of them.");
            }
            if (!there.meets(measure.bound())) {
                warnings.add("targets[" + at + "] is met only to within its error at this value.");
            }
            Candidate completed = measure.completed(there);
            achieved.set(at, completed.measure());
            warnings.addAll(measure.warnings(completed));
        });
        int solves = Math.max(
                best.solves(),
                searches.values().stream().mapToInt(Candidates::count).sum());
        Report report = new Report(best.report().precision(), best.report().cache(), warnings);
        return new SlaSizing(
                new Sizing(best.value(), best.achieved(), best.summary(), solves, report),
                decidedBy,
                List.copyOf(achieved));
    }

    private static boolean wantsNoBuffer(Unknown unknown, Requirement target) {
        return unknown.parameter() == Parameter.BUFFER_SIZE
                && (target instanceof Target.Delay || target instanceof Target.Backlog);
    }

    private static Refusal ofTarget(int position, Refusal refusal) {
        boolean own = refusal.reason() == Refusal.Reason.INFEASIBLE || refusal.reason() == Refusal.Reason.UNSUPPORTED;
        return own ? new Refusal(refusal.reason(), "targets[" + position + "]: " + refusal.detail()) : refusal;
    }

    private static double value(Sizing sizing) {
        return sizing.value().value();
    }
}
