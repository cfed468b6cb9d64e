package org.fluidq.solver.sampling;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.fluidq.chain.Chain;
import org.fluidq.chain.PhaseLimits;
import org.fluidq.model.FluidModel;
import org.fluidq.model.OnOffSource;
import org.fluidq.model.Source;
import org.fluidq.solver.CacheUse;
import org.fluidq.solver.Estimate;
import org.fluidq.solver.Precision;
import org.fluidq.solver.Report;
import org.fluidq.solver.Tolerance;
import org.fluidq.solver.sampling.twist.Walk;
import org.jspecify.annotations.Nullable;

/**
 * The work that one request may put into paths. It is counted, never timed, so that an answer does not depend on the
 * machine. The unit is about a nanosecond of one core.
 */
public final class Sampler {

    /** What every sampled answer says. */
    public static final String WARNING =
            "The answer was sampled. Each error is four standard errors, or more where few paths carry the sum.";

    private static final double ALLOWANCE = 1.4e10;
    private static final double LITTLE = 4e8;

    private final @Nullable Sampler parent;
    private double left;
    private double spent;
    private long paths;
    private long samples;

    /** A loose tolerance gets less, since it is mostly one trial among several. */
    Sampler(Tolerance tolerance) {
        this(null, ALLOWANCE * Math.min(1, Math.max(0.5, Tolerance.SAMPLED.value() / tolerance.value())));
    }

    private Sampler(@Nullable Sampler parent, double allowance) {
        this.parent = parent;
        this.left = allowance;
    }

    /** What a sampled answer says of itself. Nothing that was drawn is cached. */
    Report report(Tolerance tolerance, List<Estimate> judged, Walk walk, List<String> warnings) {
        return new Report(
                Precision.of(
                        "simulation", tolerance, judged, Precision.ErrorKind.CONFIDENCE, paths, walk.sourcePhases()),
                new CacheUse(false, 0, paths),
                Stream.concat(Stream.of(WARNING), warnings.stream()).toList());
    }

    /** Whether a model is of a kind that can be sampled. */
    public static boolean takes(FluidModel model) {
        return model.source().isFinite() && model.thresholds().isEmpty();
    }

    /** The long-run probability of each state of a source that has states, without the chain of all its copies. */
    public static IntToDoubleFunction stateLaw(Source source, PhaseLimits limits) {
        if (source instanceof OnOffSource onOff) {
            double on = Math.min(1, Chain.whole(onOff.withCount(1), limits).stateProbability(1));
            return BinomialDistribution.of(onOff.count(), on)::probability;
        }
        return Chain.whole(source, limits)::stateProbability;
    }

    /** The error that a tolerance allows a value. */
    static double allowed(Tolerance tolerance, double value) {
        return tolerance.value()
                * (tolerance.kind() == Tolerance.Kind.ABSOLUTE ? 1 : Math.max(value, tolerance.floor()));
    }

    /** A share of what is left. What that does not use stays here. */
    Sampler share(double fraction) {
        return new Sampler(this, fraction * Math.max(0, left));
    }

    /** Numbers a request's samples, so that they are independent. */
    long nextSalt() {
        return parent == null ? samples++ : parent.nextSalt();
    }

    double left() {
        return left;
    }

    /** A share of what is left, but no more than has been spent so far and a little. */
    Sampler modestShare(double fraction) {
        return new Sampler(this, Math.min(fraction * Math.max(0, left), spent + LITTLE));
    }

    long paths() {
        return paths;
    }

    void spend(double operations, long drawn) {
        left -= operations;
        spent += operations;
        paths += drawn;
        if (parent != null) {
            parent.spend(operations, drawn);
        }
    }
}
