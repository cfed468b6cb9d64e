package org.fluidq.solver.sampling;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.fluidq.chain.PhaseLimits;
import org.fluidq.model.Source;
import org.fluidq.solver.Estimate;
import org.fluidq.solver.Report;
import org.fluidq.solver.Tolerance;
import org.fluidq.solver.sampling.importance.Horizons;
import org.fluidq.solver.sampling.importance.Traffic;
import org.fluidq.solver.sampling.importance.Unit;
import org.fluidq.solver.sampling.importance.Walk;
import org.jspecify.annotations.Nullable;

/**
 * How long a source's fluid waits in a stable, unlimited buffer, behind traffic of higher priority or an output that
 * varies.
 *
 * <p>Look back from the moment t after a bit arrived. For a lead-in of t only the higher traffic and the output count,
 * and before that the source too, with the copy that sent the bit sending. The bit is still there if the walk then
 * passes its highest level of the lead-in.
 */
public final class SampledDelay {

    private final PathBudget budget;
    private final List<Traffic> ahead = new ArrayList<>();
    private final List<Traffic> own;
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
            ahead.addAll(Traffic.of(higher, 1, limits));
        }
        if (output != null) {
            ahead.addAll(Traffic.of(output, -1, limits));
        }
        this.own = Traffic.of(own, 1, limits);
        this.outputRate = outputRate;
        this.tolerance = tolerance;
        this.budget = new PathBudget(limits.effort(), tolerance);
    }

    public Report report(List<Estimate> judged, List<String> warnings) {
        return budget.report(tolerance, judged, walk(0, -1), warnings);
    }

    /** The share of the source's fluid that waits longer than each delay. */
    public List<Estimate> tails(List<Double> delays) {
        List<Estimate> tails = new ArrayList<>();
        for (double delay : delays) {
            tails.add(tail(budget.share(1.0 / (delays.size() - tails.size())), delay));
        }
        return tails;
    }

    /** A sum over the classes that may have sent the bit. Each may have an error in proportion to the sum so far. */
    private Estimate tail(PathBudget share, double delay) {
        double total = own.stream()
                .mapToDouble(traffic -> traffic.count() * traffic.meanRate())
                .sum();
        Measured sum = Measured.ZERO;
        for (int sender = 0; sender < own.size(); sender++) {
            double weight = own.get(sender).count() * own.get(sender).meanRate() / total;
            if (weight > 0) {
                Horizons horizons = Horizons.forever(walk(delay, sender), Double.POSITIVE_INFINITY);
                PathBudget part = share.share(1.0 / (own.size() - sender));
                new Rises(horizons, 1).requireWithinReach(part, 0, value -> PathBudget.allowed(tolerance, value));
                sum = sum.plus(
                        ofSender(part, horizons, delay, sum.value() / weight).times(weight));
            }
        }
        return sum.probability();
    }

    private Measured ofSender(PathBudget part, Horizons horizons, double delay, double before) {
        double endless = Double.POSITIVE_INFINITY;
        Scores.Scoring scoring = (path, scores) -> {
            path.riseTo(endless, -endless, delay);
            if (path.riseTo(path.highest(), -endless, endless)) {
                scores.add(path, 0, 1);
            }
        };
        DoubleUnaryOperator allowed =
                value -> PathBudget.allowed(tolerance, Math.sqrt(value) * Math.sqrt(value + before));
        return Sample.of(part, horizons, 0, 1, scoring, output -> aim -> aim.logBound(0), allowed)
                .get(0);
    }

    private Walk walk(double delay, int sender) {
        List<Traffic> classes = new ArrayList<>(ahead);
        for (int at = 0; at < own.size(); at++) {
            int others = own.get(at).count() - (at == sender ? 1 : 0);
            if (at == sender) {
                classes.add(own.get(at).late(1, true));
            }
            if (others > 0) {
                classes.add(own.get(at).late(others, false));
            }
        }
        return new Walk(classes, -outputRate, delay, true, Unit::new);
    }
}
