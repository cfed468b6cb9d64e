package org.fluidq.solver.sampling;

import java.util.Locale;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.fluidq.chain.Chain;
import org.fluidq.chain.PhaseLimits;
import org.fluidq.model.FluidModel;
import org.fluidq.model.OnOffSource;
import org.fluidq.model.Refusal;
import org.fluidq.model.Source;
import org.fluidq.solver.Tolerance;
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

    private final @Nullable Sampler parent;
    private double left;
    private long paths;

    Sampler() {
        this(null, ALLOWANCE);
    }

    private Sampler(@Nullable Sampler parent, double allowance) {
        this.parent = parent;
        this.left = allowance;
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

    static double operationsPerMove(Walk walk) {
        return 22 + walk.places() / 3.0 + 0.6 * walk.moves.entries() / walk.places();
    }

    static Refusal tooLong(Walk walk, double time) {
        return new Refusal(
                Refusal.Reason.TOO_LARGE,
                String.format(
                        Locale.ROOT,
                        "The model cannot be sampled in time: its sources change state %.2g times in a unit of time, and"
                                + " a path must follow them for %.2g units or more. Replace the fastest sources by their"
                                + " mean rate, or use fewer sources, lower levels or a load further from 1.",
                        walk.moveRate,
                        time));
    }

    /** A share of what is left. What that does not use stays here. */
    Sampler share(double fraction) {
        return new Sampler(this, fraction * Math.max(0, left));
    }

    double left() {
        return left;
    }

    long paths() {
        return paths;
    }

    void spend(double operations, long drawn) {
        left -= operations;
        paths += drawn;
        if (parent != null) {
            parent.spend(operations, drawn);
        }
    }
}
