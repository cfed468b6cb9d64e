package org.fluidq.solver.sampling;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import org.fluidq.numerics.Effort;
import org.fluidq.solver.CacheUse;
import org.fluidq.solver.Estimate;
import org.fluidq.solver.Precision;
import org.fluidq.solver.Report;
import org.fluidq.solver.Tolerance;
import org.fluidq.solver.engine.ReportBuilder;
import org.fluidq.solver.sampling.importance.Walk;
import org.jspecify.annotations.Nullable;

/**
 * The work that one request may put into paths, in the operations of {@link Effort}. The fractions that the estimators
 * take of it are all arbitrary. They matter where the work runs short, and then trade one answer's error for another's.
 */
final class PathBudget {

    /** Arbitrary: about 0.4 s, which a figure that nothing judges may add to a request. */
    private static final double LITTLE = 4e8;

    private final @Nullable PathBudget parent;
    private double left;
    private double spent;
    private long paths;
    private long streams;

    /** A loose tolerance gets less, down to an arbitrary half, since it is mostly one trial among several. */
    PathBudget(Effort effort, Tolerance wanted) {

        this(null, effort.safe() * Math.min(1, Math.max(0.5, Tolerance.SAMPLED.value() / wanted.value())));
    }

    private PathBudget(@Nullable PathBudget parent, double allowance) {
        this.parent = parent;
        this.left = allowance;
    }

    /** What a sampled answer says of itself. Nothing that was drawn is cached. */
    Report report(Tolerance tolerance, List<Estimate> judged, Walk walk, List<String> warnings) {
        return new ReportBuilder(tolerance)
                .judge(judged)
                .warn(Sampling.WARNING)
                .warn(warnings)
                .build(
                        "simulation",
                        Precision.ErrorKind.CONFIDENCE,
                        paths,
                        walk.sourcePhases(),
                        new CacheUse(false, 0, paths));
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

    /** Answers some questions in turn, each with an equal share of what the earlier ones have left. */
    <T, R> List<R> split(List<T> questions, BiFunction<PathBudget, T, R> answer) {
        List<R> answers = new ArrayList<>();
        for (T question : questions) {
            answers.add(answer.apply(share(1.0 / (questions.size() - answers.size())), question));
        }
        return answers;
    }

    /** The same where each question has several answers. */
    <T, R> List<R> splitFlat(List<T> questions, BiFunction<PathBudget, T, List<R>> answers) {
        return split(questions, answers).stream().flatMap(List::stream).toList();
    }

    /** Numbers a request's streams of random numbers, so that its estimators are independent. */
    long nextStream() {
        return parent == null ? streams++ : parent.nextStream();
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
