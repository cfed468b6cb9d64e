package org.fluidq.numerics.inversion;

import java.util.List;
import org.apache.commons.numbers.complex.Complex;
import org.fluidq.numerics.Parallel;
import org.fluidq.numerics.Work;
import org.fluidq.numerics.matrix.ComplexMatrix;

/** Evaluates a transform on the free cores, within a budget of work that is counted and never timed. */
final class BudgetedEvaluator {

    /** Samples that are taken whatever they cost. */
    private static final int ASSURED = 200;

    private static final double MOST_WORKING_BYTES = 300 << 20;

    private final Transform transform;
    private final double conditioning;
    private final double allowance;
    private double spent;
    private long samples;

    /** The allowance is in nanoseconds of one core. */
    BudgetedEvaluator(Transform transform, double horizon, double allowance) {
        this.conditioning = transform.conditioning(horizon);
        this.transform = transform;
        this.allowance = allowance;
    }

    /** How many of some cores may take samples at once, if each needs so much memory. */
    static int threads(int cores, double workingBytes) {
        return (int) Math.max(1, Math.min(cores, MOST_WORKING_BYTES / workingBytes));
    }

    Transform transform() {
        return transform;
    }

    double conditioning() {
        return conditioning;
    }

    List<ComplexMatrix> at(List<Complex> points, int[] curves) {
        int order = transform.order();
        double working = Transform.workingBytes(order) + 64.0 * (order + transform.parts()) * curves.length;
        int threads = threads(Parallel.CORES, working);
        spent += cost(points.size(), curves.length);
        samples += points.size();
        Work.reserve(points.size() * bytes(curves.length));
        return Work.briefly(() -> {
            Work.reserve(threads * working);
            return Parallel.map(points.size(), threads, index -> {
                Work.spend((double) order * order * curves.length);
                return transform.at(points.get(index), curves);
            });
        });
    }

    /** Whether so many more samples, and some nanoseconds of other work, are within the allowance. */
    boolean affords(int points, int curves, double other) {
        return samples + points <= ASSURED || spent + cost(points, curves) + other <= allowance;
    }

    void spend(double nanoseconds) {
        Work.spend(nanoseconds);
        spent += nanoseconds;
    }

    /** The memory of one sample. */
    double bytes(int curves) {
        return 64 + 16.0 * curves * transform.parts();
    }

    double spent() {
        return spent;
    }

    long samples() {
        return samples;
    }

    private double cost(int points, int curves) {
        int order = transform.order();
        return points * (Transform.sampleCost(order) + curves * (200 + 3.0 * order * (order + transform.parts())));
    }
}
