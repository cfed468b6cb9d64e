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
import org.fluidq.numerics.Work;
import org.fluidq.solver.CacheUse;
import org.fluidq.solver.Estimate;
import org.fluidq.solver.Precision;
import org.fluidq.solver.Report;
import org.fluidq.solver.SolverCache;
import org.fluidq.solver.priority.PriorityResult.Outcome;
import org.fluidq.solver.priority.PriorityResult.Refused;
import org.fluidq.solver.stationary.StationaryQuery.Method;
import org.fluidq.solver.stationary.StationaryResult;
import org.fluidq.solver.stationary.StationarySolver;
import org.fluidq.solver.stationary.StationarySummary;

/** Computes the long-run backlog and delay of classes that share a link. One solver serves any number of threads. */
public final class PrioritySolver {

    /** What stops one class and leaves those above it their answers. */
    private static final Set<Reason> OF_ONE_CLASS = EnumSet.of(Reason.UNSTABLE, Reason.TOO_LARGE, Reason.UNSUPPORTED);

    private final SolverCache cache;
    private final PhaseLimits limits;
    private final StationarySolver stationary;

    public PrioritySolver(SolverCache cache, PhaseLimits limits, StationarySolver stationary) {
        this.cache = cache;
        this.limits = limits;
        this.stationary = stationary;
    }

    /**
     * Answers a query for every class.
     *
     * @throws Refusal if a source has no single long run, or the method does not take this kind of model
     */
    public PriorityResult solve(PriorityModel model, PriorityQuery query) {
        requireMethod(model, query);
        List<Outcome> outcomes = new ArrayList<>();
        for (int position = 0; position < model.size(); position++) {
            PriorityModel upper = model.withoutBelow(position);
            try {
                outcomes.add(Work.briefly(() -> lowest(upper, query)));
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
        ClassResult result = lowest(upper, query);
        if (result.withoutLevels() != null) {
            throw new Refusal(Reason.UNSUPPORTED, result.withoutLevels());
        }
        return result;
    }

    /** What one exact delay of a lower class would cost, for a caller who plans many. It is 0 if the class cannot be sampled. */
    public double exactCost(PriorityModel model, int position, double delay) {
        PriorityModel upper = model.withoutBelow(position);
        return upper.canBeSampled() ? ClassChains.cost(upper, new double[] {delay}, limits) : 0;
    }

    /** Each class's own mean input rate. */
    public List<Double> meanRates(PriorityModel model) {
        return model.classes().stream()
                .map(source -> MeanRates.of(FluidModel.of(source, 1), limits).input())
                .toList();
    }

    private ClassResult lowest(PriorityModel model, PriorityQuery query) {
        return model.size() == 1
                ? alone(model, query)
                : new LowerClass(model, meanRates(model), query, limits).solve(cache, stationary);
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
        return new ClassResult(result.points(), result.delays(), query.means() ? summary : null, result.report(), null);
    }

    private static void requireMethod(PriorityModel model, PriorityQuery query) {
        if (model.size() > 1 && query.method() == Method.CLOSED_FORM) {
            throw new Refusal(
                    Reason.UNSUPPORTED, "A class below another has no closed form. Method auto solves this model.");
        }
        if (model.size() > 1 && query.method() == Method.SIMULATION && !model.canBeSampled()) {
            throw new Refusal(
                    Reason.UNSUPPORTED,
                    "Method simulation needs independent, finite sources, and no environment. Use method auto.");
        }
    }

    /** In the terms of the lowest class that was solved, which is the first to be sampled. */
    private static Report report(List<Outcome> outcomes, PriorityQuery query) {
        Precision all = Precision.of("none", query.exactTolerance(), List.of(), Precision.ErrorKind.ESTIMATE, 0, 0);
        List<CacheUse> uses = new ArrayList<>();
        List<String> warnings = new ArrayList<>();
        for (int position = 0; position < outcomes.size(); position++) {
            String place = "classes[" + position + "]: ";
            if (outcomes.get(position) instanceof ClassResult solved) {
                Precision own = solved.report().precision();
                double above = all.worstError()
                        / all.tolerance().value()
                        * own.tolerance().value();
                all = new Precision(
                        own.method(),
                        own.tolerance(),
                        Math.max(own.worstError(), above),
                        own.errorKind(),
                        all.terms() + own.terms(),
                        Math.max(all.phases(), own.phases()));
                uses.add(solved.report().cache());
                solved.report().warnings().forEach(warning -> warnings.add(place + warning));
            } else {
                warnings.add(place + ((Refused) outcomes.get(position)).detail());
            }
        }
        return new Report(all, uses.stream().reduce(CacheUse::plus).orElse(CacheUse.NONE), warnings);
    }
}
