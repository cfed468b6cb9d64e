package org.fluidq.planning.links;

import java.util.function.DoubleSupplier;
import org.fluidq.model.Checks;
import org.fluidq.model.FluidModel;
import org.fluidq.model.Refusal;
import org.fluidq.model.Source;
import org.fluidq.numerics.PublicApi;
import org.fluidq.planning.Accuracy;
import org.fluidq.planning.Parameter;
import org.fluidq.planning.Probe;
import org.fluidq.planning.Target;
import org.fluidq.planning.Unknown;
import org.fluidq.solver.Estimate;
import org.fluidq.solver.Tolerance;
import org.fluidq.solver.engine.Solves;
import org.fluidq.solver.sampling.ApproximateTail;
import org.fluidq.solver.stationary.StationaryQuery;
import org.fluidq.solver.stationary.StationarySolver;
import org.fluidq.trace.Replay;
import org.fluidq.trace.Trace;

/**
 * What a link must achieve: no more than a share past some size.
 *
 * @param size the delay, the level or the buffer's size
 * @param bound the share of the fluid that may wait longer, of the time above the level,  or of the fluid lost
 * @param inSeconds whether the size is a time at the output rate, as a delay always is
 *
 */
@PublicApi
public record LinkTarget(Kind kind, double size, double bound, boolean inSeconds) {

    private static final Accuracy ACCURACY = Accuracy.SWEEP.within(Tolerance.relative(1e-6));

    /** What the size is, with the names of the two fields. */
    public enum Kind {
        DELAY("delay", "tail"),
        LEVEL("level", "tail"),
        LOSS("bufferSize", "lossRatio");

        private final String sizeField;
        private final String boundField;

        Kind(String sizeField, String boundField) {
            this.sizeField = sizeField;
            this.boundField = boundField;
        }

        public String sizeField() {
            return sizeField;
        }

        public String boundField() {
            return boundField;
        }
    }

    public LinkTarget {
        Checks.nonNegative(kind == Kind.LOSS && inSeconds ? "bufferTime" : kind.sizeField, size);
        Checks.bound(kind.boundField, bound);
        if (kind != Kind.LOSS && inSeconds != (kind == Kind.DELAY)) {
            throw Refusal.invalid(kind.sizeField, inSeconds ? "is an amount; for a time, take a delay" : "is a time");
        }
    }

    public LinkTarget(Kind kind, double size, double bound) {
        this(kind, size, bound, kind == Kind.DELAY);
    }

    Target target() {
        return switch (kind) {
            case DELAY -> new Target.Delay(size, bound);
            case LEVEL -> new Target.Backlog(size, bound);
            case LOSS -> new Target.Loss(bound);
        };
    }

    FluidModel model(Source source, double outputRate) {
        return FluidModel.of(source, outputRate).withBufferSize(kind == Kind.LOSS ? amount(outputRate) : null);
    }

    /** The output rate, which a buffer that is given as a time follows. */
    Unknown unknown() {
        return new Unknown(Parameter.OUTPUT_RATE, null, kind == Kind.LOSS && inSeconds ? size : null);
    }

    /** The backlog that the size stands for. */
    double amount(double outputRate) {
        return inSeconds ? size * outputRate : size;
    }

    /** The time that the size stands for. */
    double seconds(double outputRate) {
        return inSeconds ? size : size / outputRate;
    }

    /** The same target, where all amounts of fluid are multiplied by a factor. */
    LinkTarget scaled(double factor) {
        return inSeconds ? this : withSize(size * factor);
    }

    LinkTarget withSize(double other) {
        return new LinkTarget(kind, Math.min(other, Checks.LARGEST), bound, inSeconds);
    }

    /** The share at a load of 1 or more, which lasts: all is late, and the excess is lost beside what a load of 1 loses. */
    double overloadShare(double load, DoubleSupplier lossAtFullLoad) {
        return kind == Kind.LOSS ? 1 - (1 - lossAtFullLoad.getAsDouble()) / load : 1;
    }

    double replayedShare(Trace trace, double outputRate) {
        return switch (kind) {
            case DELAY -> Replay.shareDelayed(trace, outputRate, size);
            case LEVEL -> Replay.shareAbove(trace, outputRate, size);
            case LOSS -> Replay.shareLost(trace, outputRate, amount(outputRate));
        };
    }

    double approximateShare(ApproximateTail tail) {
        return switch (kind) {
            case DELAY -> tail.late(size);
            case LEVEL -> tail.above(size);
            case LOSS -> tail.lossRatio();
        };
    }

    /** The share in the long run, which is 1 if the buffer then grows without end. */
    Estimate modelledShare(StationarySolver solver, Source source, double outputRate) {
        Target target = target();
        StationaryQuery query = Probe.of(target).query(ACCURACY, false);
        try {
            return target.measure(new Solves(solver.effort(), 0)
                    .run(false, effort -> solver.solve(model(source, outputRate), query)));
        } catch (Refusal refusal) {
            if (refusal.reason() == Refusal.Reason.UNSTABLE) {
                return new Estimate(1, 0);
            }
            throw refusal;
        }
    }
}
