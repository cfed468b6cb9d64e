package org.fluidq.solver.priority;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.fluidq.chain.MeanRates;
import org.fluidq.chain.PhaseLimits;
import org.fluidq.model.FluidModel;
import org.fluidq.model.Refusal;
import org.fluidq.model.Refusal.Reason;
import org.fluidq.numerics.Effort;
import org.fluidq.numerics.PublicApi;
import org.fluidq.numerics.Work;
import org.fluidq.solver.Estimate;
import org.fluidq.solver.Precision;
import org.fluidq.solver.Report;
import org.fluidq.solver.SolverCache;
import org.fluidq.solver.engine.Chooser;
import org.fluidq.solver.engine.Method;
import org.fluidq.solver.engine.ReportBuilder;
import org.fluidq.solver.engine.Solves;
import org.fluidq.solver.priority.PriorityResult.Outcome;
import org.fluidq.solver.priority.PriorityResult.Refused;
import org.fluidq.solver.stationary.StationaryQuery;
import org.fluidq.solver.stationary.StationaryResult;
import org.fluidq.solver.stationary.StationarySolver;
import org.fluidq.solver.stationary.StationarySummary;

/** Computes the long-run backlog and delay of classes that share a link. One solver serves any number of threads. */
@PublicApi
public final class PrioritySolver {

    /** What stops one class and leaves those above it their answers. */
    private static final Set<Reason> OF_ONE_CLASS = EnumSet.of(Reason.UNSTABLE, Reason.TOO_LARGE, Reason.UNSUPPORTED);

    private static final List<Method<LowerClass, ClassResult>> METHODS = List.of(new ExactClass(), new SampledClass());

    /** A load this far above 1 is not rounding. */
    private static final double OVERLOAD = 1 + 1e-12;

    private final SolverCache cache;
    private final PhaseLimits limits;
    private final StationarySolver stationary;

    public PrioritySolver(SolverCache cache, PhaseLimits limits, StationarySolver stationary) {
        this.cache = cache;
        this.limits = limits;
        this.stationary = stationary;
    }

    public Effort effort() {
        return limits.effort();
    }

    /** A solver with the same cache and limits on phases, for another effort. */
    public PrioritySolver with(Effort effort) {
        return new PrioritySolver(cache, limits.with(effort), stationary.with(effort));
    }

    /**
     * Answers a query for every class.
     *
     * @throws Refusal if a source has no single long run, or the method does not take this kind of model
     */
    public PriorityResult solve(PriorityModel model, PriorityQuery query) {
        requireMethod(model, query);
        Solves solves = new Solves(limits.effort(), SampledClass.SOLVES * (model.size() - 1));
        List<Outcome> outcomes = new ArrayList<>();
        for (int position = 0; position < model.size(); position++) {
            PriorityModel upper = model.withoutBelow(position);
            try {
                outcomes.add(Work.briefly(() -> lowest(upper, query, solves)));
            } catch (Refusal refusal) {
                if (!OF_ONE_CLASS.contains(refusal.reason())) {
                    throw refusal;
                }
                outcomes.add(new Refused(refusal.reason(), refusal.detail()));
            }
        }
        return new PriorityResult(outcomes, report(outcomes, query));
    }

    /**
     * Answers a query for the class at one position, counted from 0, and solves no other.
     *
     * @throws Refusal if the class is unstable or too large, or its levels cannot be had
     */
    public ClassResult solveClass(PriorityModel model, int position, PriorityQuery query) {
        PriorityModel upper = model.withoutBelow(position);
        requireMethod(upper, query);
        ClassResult result = lowest(upper, query, new Solves(limits.effort(), query.means() ? SampledClass.SOLVES : 1));
        if (result.withoutLevels() != null) {
            throw new Refusal(Reason.UNSUPPORTED, result.withoutLevels());
        }
        return result;
    }

    /** What one exact delay of a lower class would cost, for a caller who plans many. It is 0 if the class cannot be sampled. */
    public double exactCost(PriorityModel model, int position, double delay) {
        PriorityModel upper = model.withoutBelow(position);
        return upper.shared() ? 0 : ClassChains.cost(upper, new double[] {delay}, 0, limits);
    }

    /** Whether so many queries like this one about a lower class, in one request, are to be sampled. Nothing is solved. */
    public boolean isSampled(PriorityModel model, int position, PriorityQuery query, int solves) {
        return chooser(model.withoutBelow(position), query).samples(solves);
    }

    /** Each class's own mean input rate. */
    public List<Double> meanRates(PriorityModel model) {
        return model.classes().stream()
                .map(source -> MeanRates.of(FluidModel.of(source, 1), limits).input())
                .toList();
    }

    /** At a load of 1, only the chain tells constant rates, which fit, from those that vary. */
    private ClassResult lowest(PriorityModel model, PriorityQuery query, Solves solves) {
        if (model.size() == 1) {
            return alone(model, query);
        }
        LowerClass task = new LowerClass(model, meanRates(model), query, cache, limits, stationary, solves);
        if (task.merged().load() > OVERLOAD) {
            task.requireStable();
        }
        return new Chooser<>(METHODS, task).answer();
    }

    /** For a choice alone, which needs no rates. */
    private Chooser<LowerClass, ClassResult> chooser(PriorityModel model, PriorityQuery query) {
        Solves none = new Solves(limits.effort(), 0);
        return new Chooser<>(METHODS, new LowerClass(model, List.of(), query, cache, limits, stationary, none));
    }

    private ClassResult alone(PriorityModel model, PriorityQuery query) {
        StationaryResult result = stationary.solve(FluidModel.of(model.upTo(0), model.outputRate()), query.alone());
        StationarySummary means = result.summary();
        double load = means.meanInputRate() / model.outputRate();
        Double delay = means.meanDelay();
        Double delayError = means.meanDelayError();
        ClassResult.Summary summary = new ClassResult.Summary(
                means.meanInputRate(),
                load,
                load,
                new Estimate(means.meanLevel(), means.meanLevelError()),
                delay == null || delayError == null ? null : new Estimate(delay, delayError));
        return new ClassResult(
                result.points(),
                result.delays(),
                query.means() ? summary : null,
                result.report(),
                null,
                result.delayQuantiles());
    }

    /** A method that no lower class can have fails the whole request, and not just those classes. */
    private void requireMethod(PriorityModel model, PriorityQuery query) {
        if (query.method() == StationaryQuery.Method.APPROXIMATION) {
            throw new Refusal(
                    Reason.UNSUPPORTED,
                    "Method approximation does not take classes in priority. Use method auto, or approximate their sum.");
        }
        if (model.size() > 1) {
            chooser(model, query);
        }
    }

    /** It names the method of the lowest class that was solved, which is the first to be sampled, and counts all terms. */
    private static Report report(List<Outcome> outcomes, PriorityQuery query) {
        ReportBuilder report = new ReportBuilder(query.exactTolerance());
        List<Report> parts = new ArrayList<>();
        for (int position = 0; position < outcomes.size(); position++) {
            String place = "classes[" + position + "]: ";
            if (outcomes.get(position) instanceof ClassResult solved) {
                parts.add(solved.report());
                solved.report().warnings().forEach(warning -> report.warn(place + warning));
            } else {
                report.warn(place + ((Refused) outcomes.get(position)).detail());
            }
        }
        Report merged = report.merge(parts);
        Precision all = merged.precision();
        Precision named = new Precision(
                parts.isEmpty()
                        ? all.method()
                        : parts.get(parts.size() - 1).precision().method(),
                all.tolerance(),
                all.worstError(),
                parts.isEmpty() ? Precision.ErrorKind.ESTIMATE : all.errorKind(),
                parts.stream().mapToLong(part -> part.precision().terms()).sum(),
                all.phases());
        return new Report(named, merged.cache(), merged.warnings());
    }
}
