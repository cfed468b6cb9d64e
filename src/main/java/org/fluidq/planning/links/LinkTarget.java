package org.fluidq.planning.links;

import org.fluidq.model.Checks;
import org.fluidq.model.FluidModel;
import org.fluidq.model.Refusal;
import org.fluidq.model.Source;
import org.fluidq.numerics.PublicApi;
import org.fluidq.planning.Accuracy;
import org.fluidq.planning.Probe;
import org.fluidq.planning.Target;
import org.fluidq.solver.Estimate;
import org.fluidq.solver.Tolerance;
import org.fluidq.solver.engine.Solves;
import org.fluidq.solver.stationary.StationaryQuery;
import org.fluidq.solver.stationary.StationarySolver;
import org.fluidq.trace.Replay;
import org.fluidq.trace.Trace;

/**
 * What a link must achieve: no more than a share past some size.
 *
 * @param size the delay, the level or the buffer's size
 * @param bound the share of the fluid that may wait longer, of the time above the level, or of the fluid lost
 */
@PublicApi
public record LinkTarget(Kind kind, double size, double bound) {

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
        Checks.nonNegative(kind.sizeField, size);
        Checks.bound(kind.boundField, bound);
    }

    Target target() {
        return switch (kind) {
            case DELAY -> new Target.Delay(size, bound);
            case LEVEL -> new Target.Backlog(size, bound);
            case LOSS -> new Target.Loss(bound);
        };
    }

    FluidModel model(Source source, double outputRate) {
        return FluidModel.of(source, outputRate).withBufferSize(kind == Kind.LOSS ? size : null);
    }

    /** The time that the size stands for. */
    double seconds(double outputRate) {
        return kind == Kind.DELAY ? size : size / outputRate;
    }

    /** The same target, where all amounts of fluid are multiplied by a factor. */
    LinkTarget scaled(double factor) {
        return kind == Kind.DELAY ? this : new LinkTarget(kind, size * factor, bound);
    }

    double replayedShare(Trace trace, double outputRate) {
        return switch (kind) {
            case DELAY -> Replay.shareDelayed(trace, outputRate, size);
            case LEVEL -> Replay.shareAbove(trace, outputRate, size);
            case LOSS -> Replay.shareLost(trace, outputRate, size);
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
