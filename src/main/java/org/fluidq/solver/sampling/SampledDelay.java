package org.fluidq.solver.sampling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Predicate;
import org.fluidq.chain.PhaseLimits;
import org.fluidq.model.Checks;
import org.fluidq.model.Source;
import org.fluidq.solver.Estimate;
import org.fluidq.solver.Report;
import org.fluidq.solver.Tolerance;
import org.fluidq.solver.sampling.importance.ChernoffBounds;
import org.fluidq.solver.sampling.importance.Component;
import org.fluidq.solver.sampling.importance.MgfTable;
import org.fluidq.solver.sampling.importance.Path;
import org.fluidq.solver.sampling.importance.SourceClass;
import org.fluidq.solver.sampling.importance.Walk;
import org.jspecify.annotations.Nullable;

/**
 * How long a source's fluid waits in a stable, unlimited buffer, behind traffic of higher priority or an output that
 * varies.
 *
 * <p>W looks back from a time t after a bit arrived. For a lead-in of t only the higher traffic and the output count,
 * and before that the source too, with the copy that sent the bit in its Palm law. The delay D then has
 * Pr{D > t} = Pr{sup_{u > t} W(u) > max_{u ≤ t} W(u)}.
 */
public final class SampledDelay {

    private final PathBudget budget;
    private final List<SourceClass> ahead = new ArrayList<>();
    private final List<SourceClass> own;
    private final double outputRate;
    private final Tolerance tolerance;

    /** The capacity is {@code outputRate} plus the rate of {@code output}. Every source must be finite. */
    public SampledDelay(
            @Nullable Source higher,
            Source own,
            @Nullable Source output,
            double outputRate,
            PhaseLimits limits,
            Tolerance tolerance) {
        if (higher != null) {
            ahead.addAll(SourceClass.of(higher, 1, limits));
        }
        if (output != null) {
            ahead.addAll(SourceClass.of(output, -1, limits));
        }
        this.own = SourceClass.of(own, 1, limits);
        this.outputRate = outputRate;
        this.tolerance = tolerance;
        this.budget = new PathBudget(limits.effort(), tolerance);
    }

    public Report report(List<Estimate> judged, List<String> warnings) {
        return budget.report(tolerance, judged, walk(0, -1), warnings);
    }

    /** The share of the source's fluid that waits longer than each delay. */
    public List<Estimate> tails(List<Double> delays) {
        return budget.split(
                delays, (share, delay) -> tail(share, delay, tolerance).probability());
    }

    /** The least delays that no more than such shares of the own fluid exceed. They take up to half of the work. */
    public List<Double> quantiles(List<Double> tails) {
        return budget.share(0.5).split(tails, (share, tail) -> {
            NoisyQuantileSearch.Curve curve = (part, delays, error) -> part.split(
                    Arrays.stream(delays).boxed().toList(),
                    (each, delay) ->
                            tail(each, delay, new Tolerance(Math.min(0.5, error), Tolerance.Kind.RELATIVE, tail)));
            return tail == 1 ? 0 : NoisyQuantileSearch.of(share, curve, tail, longest(tail), tolerance.value());
        });
    }

    /** A delay at which the Chernoff bounds of every sender add up to less than a tail. */
    private double longest(double tail) {
        double delay = Math.min(1 / Math.max(walk(0, -1).jumpRate(), Double.MIN_NORMAL), Checks.LARGEST);
        for (int sender = 0; sender < own.size(); sender++) {
            while (own.get(sender).meanRate() > 0
                    && delay < Checks.LARGEST
                    && logBound(delay, sender) > Math.log(tail)) {
                delay *= 2;
            }
        }
        return delay;
    }

    private double logBound(double delay, int sender) {
        return Component.logSum(
                ChernoffBounds.longRun(walk(delay, sender), Double.POSITIVE_INFINITY)
                        .at(0),
                each -> each.logBound(0));
    }

    /** A sum over the classes that may have sent the bit. Each may have an error in proportion to the sum so far. */
    private SampleMean tail(PathBudget share, double delay, Tolerance wanted) {
        double total = own.stream()
                .mapToDouble(traffic -> traffic.count() * traffic.meanRate())
                .sum();
        SampleMean sum = SampleMean.ZERO;
        for (int sender = 0; sender < own.size(); sender++) {
            double weight = own.get(sender).count() * own.get(sender).meanRate() / total;
            if (weight > 0) {
                ChernoffBounds bounds = ChernoffBounds.longRun(walk(delay, sender), Double.POSITIVE_INFINITY);
                PathBudget part = share.share(1.0 / (own.size() - sender));
                MixtureEstimator.requireWithinReach(part, bounds, 0, value -> PathBudget.allowed(wanted, value));
                sum = sum.plus(ofSender(part, bounds, delay, sum.value() / weight, wanted)
                        .times(weight));
            }
        }
        return sum;
    }

    private SampleMean ofSender(PathBudget part, ChernoffBounds bounds, double delay, double before, Tolerance wanted) {
        double infinity = Double.POSITIVE_INFINITY;
        Predicate<Path> isLate = path -> {
            path.exitsAbove(infinity, -infinity, delay);
            return path.exitsAbove(path.maximum(), -infinity, infinity);
        };
        DoubleUnaryOperator allowed = value -> PathBudget.allowed(wanted, Math.sqrt(value) * Math.sqrt(value + before));
        return MixtureEstimator.probability(part, bounds, isLate, allowed);
    }

    private Walk walk(double delay, int sender) {
        List<SourceClass> classes = new ArrayList<>(ahead);
        for (int at = 0; at < own.size(); at++) {
            int others = own.get(at).count() - (at == sender ? 1 : 0);
            if (at == sender) {
                classes.add(own.get(at).late(1, true));
            }
            if (others > 0) {
                classes.add(own.get(at).late(others, false));
            }
        }
        return new Walk(classes, -outputRate, delay, true, MgfTable::new);
    }
}
