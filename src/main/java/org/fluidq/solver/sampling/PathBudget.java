package org.fluidq.solver.sampling;

import java.util.List;
import java.util.stream.Stream;
import org.fluidq.numerics.Effort;
import org.fluidq.solver.CacheUse;
import org.fluidq.solver.Estimate;
import org.fluidq.solver.Precision;
import org.fluidq.solver.Report;
import org.fluidq.solver.Tolerance;
import org.fluidq.solver.sampling.importance.Walk;
import org.jspecify.annotations.Nullable;

/**
 * The work that one request may put into paths. It is counted, never timed, so that an answer does not depend on the
 * machine. The unit is about a nanosecond of one core.
 */
final class PathBudget {

    private static final double LITTLE = 4e8;

    private final @Nullable PathBudget parent;
    private double left;
    private double spent;
    private long paths;
    private long samples;

    /** A loose tolerance gets less, since it is mostly one trial among several. */
    PathBudget(Effort effort, Tolerance tolerance) {
        this(null, effort.safe() * Math.min(1, Math.max(0.5, Tolerance.SAMPLED.value() / tolerance.value())));
    }

    private PathBudget(@Nullable PathBudget parent, double allowance) {
        this.parent = parent;
        this.left = allowance;
    }

    /** What a sampled answer says of itself. Nothing that was drawn is cached. */
    Report report(Tolerance tolerance, List<Estimate> judged, Walk walk, List<String> warnings) {
        return new Report(
                Precision.of(
                        "simulation", tolerance, judged, Precision.ErrorKind.CONFIDENCE, paths, walk.sourcePhases()),
                new CacheUse(false, 0, paths),
                Stream.concat(Stream.of(Sampling.WARNING), warnings.stream()).toList());
    }

    /** The error that a tolerance allows a value. */
    static double allowed(Tolerance tolerance, double value) {
        return tolerance.value()
                * (tolerance.kind() == Tolerance.Kind.ABSOLUTE ? 1 : Math.max(value, tolerance.floor()));
    }

    /** A share of what is left. What that does not use stays here. */
    PathBudget share(double fraction) {
        return new PathBudget(this, fraction * Math.max(0, left));
    }

    /** Numbers a request's samples, so that they are independent. */
    long nextSalt() {
        return parent == null ? samples++ : parent.nextSalt();
    }

    double left() {
        return left;
    }

    /** A share of what is left, but no more than has been spent so far and a little. */
    PathBudget modestShare(double fraction) {
        return new PathBudget(this, Math.min(fraction * Math.max(0, left), spent + LITTLE));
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
