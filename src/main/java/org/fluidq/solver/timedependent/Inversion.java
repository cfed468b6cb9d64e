package org.fluidq.solver.timedependent;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.numbers.complex.Complex;
import org.fluidq.numerics.Parallel;
import org.fluidq.numerics.Work;
import org.fluidq.numerics.inversion.EulerSummation;
import org.fluidq.numerics.matrix.ComplexMatrix;

/**
 * Inverts some Laplace transforms at some times of one horizon. It adds terms for those that still need them, until
 * they meet the tolerance or its effort is spent. Effort is counted, not timed, so an answer does not depend on load.
 */
final class Inversion<K> {

    /** A value is good enough when the series adds this share of the tolerance. */
    private static final double SERIES_SHARE = 0.25;

    /** Terms for each unit of the contour's stretch: at first, and before effort counts. */
    private static final int FIRST_TERMS = 16;

    private static final int ASSURED_TERMS = 50;
    private static final int USUAL_TERMS = 50;

    /** Nanoseconds for one term of one sum. */
    private static final double COST_PER_TERM = 30;

    private static final double GROWTH = 1.25;
    private static final int MOST_TERMS = 1 << 16;
    private static final double MOST_SAMPLE_BYTES = 64 << 20;
    private static final double MOST_WORKING_BYTES = 300 << 20;

    /** A function of time, by its number, and a time at which it is wanted. */
    record Target(int curve, double time) {}

    /** The transforms at a point: a row for each of some curves, and a column for each of a curve's parts. */
    @FunctionalInterface
    interface Transforms<K> {
        ComplexMatrix at(K kernels, Complex s, int[] curves);
    }

    private final KernelTable<K> table;
    private final Transforms<K> transforms;
    private final int width;
    private final double tolerance;
    private final Tally tally;
    private final Map<Target, Reading> readings = new HashMap<>();

    /** The terms from which on each sum has been settled. */
    private final Map<Target, Integer> settledAt = new HashMap<>();

    /** For each term so far, a row for each of {@link #curves}. */
    private final List<ComplexMatrix> samples = new ArrayList<>();

    private int[] curves = {};

    Inversion(KernelTable<K> table, Transforms<K> transforms, int width, double tolerance, Tally tally) {
        this.table = table;
        this.transforms = transforms;
        this.width = width;
        this.tolerance = tolerance;
        this.tally = tally;
    }

    /** About how many nanoseconds an inversion takes where the curves are smooth. */
    static double usualCost(int phases, double rows) {
        return USUAL_TERMS * (KernelTable.pointCost(phases) + 3 * COST_PER_TERM * rows);
    }

    /**
     * The value for each target. For one above 1, the tolerance is a share of the value.
     *
     * @param targets with equal times next to each other
     * @param worth the nanoseconds of one core past which another method would be cheaper
     */
    Map<Target, Reading> run(List<Target> targets, double worth) {
        double effort = Math.min(worth, tally.allowedEffort());
        List<Target> pending = targets;
        double spent = 0;
        int terms = FIRST_TERMS * table.contour().stretch();
        while (!pending.isEmpty()) {
            keepCurvesOf(pending);
            double cost = cost(terms, pending.size());
            boolean affordable =
                    spent + cost <= effort && terms <= MOST_TERMS && sampleBytes(terms) <= MOST_SAMPLE_BYTES;
            if (!affordable && terms > ASSURED_TERMS * table.contour().stretch()) {
                break;
            }
            spent += cost;
            sampleUpTo(terms);
            pending = read(pending);
            terms = (int) (GROWTH * terms);
        }
        tally.spendEffort(spent);
        return readings;
    }

    private double cost(int terms, int targets) {
        double perCurve = 200 + 3.0 * table.phases() * (table.phases() + width);
        double perPoint = KernelTable.pointCost(table.phases()) + curves.length * perCurve;
        return (terms - samples.size()) * perPoint + terms * (500 + COST_PER_TERM * targets * width);
    }

    private double sampleBytes(int terms) {
        return terms * (64 + 16.0 * curves.length * width);
    }

    private void keepCurvesOf(List<Target> pending) {
        int[] needed =
                pending.stream().mapToInt(Target::curve).distinct().sorted().toArray();
        int[] rows = Arrays.stream(needed).map(this::rowOf).toArray();
        samples.replaceAll(sample -> sample.selectRows(rows));
        curves = needed;
    }

    private int rowOf(int curve) {
        return Arrays.binarySearch(curves, curve);
    }

    private void sampleUpTo(int terms) {
        double working = KernelTable.workingBytes(table.phases()) + 64.0 * (table.phases() + width) * curves.length;
        int threads = (int) Math.max(1, Math.min(Parallel.CORES, MOST_WORKING_BYTES / working));
        tally.reserve(threads * working + table.bytes(terms) + sampleBytes(terms));
        int first = samples.size();
        samples.addAll(Parallel.map(terms - first, threads, index -> {
            Work.spend((double) table.phases() * table.phases() * curves.length);
            return transforms.at(table.at(first + index, tally), table.contour().point(first + index), curves);
        }));
    }

    /** Sums the series for each target, and returns those that more terms would improve. */
    private List<Target> read(List<Target> targets) {
        int terms = samples.size();
        EulerSummation summation = new EulerSummation(terms);
        List<Target> pending = new ArrayList<>();
        Series series = new Series(summation, targets.get(0).time);
        for (Target target : targets) {
            Work.spend(COST_PER_TERM * terms * width);
            series = series.time == target.time ? series : new Series(summation, target.time);
            Reading sum = series.sum(rowOf(target.curve));
            double floor = sum.size() * table.floor(target.time, terms);
            double goal = Math.max(SERIES_SHARE * tolerance * sum.size(), floor);
            // Ripples smaller than the goal can pass unnoticed.
            double error = Math.max(sum.error() + series.unseen, table.ringing().hasRipples() ? goal : 0);
            readings.put(target, new Reading(sum.values(), error + floor));
            boolean confirmed = isConfirmed(target, sum.error() <= goal);
            if (!confirmed || error > goal) {
                pending.add(target);
            }
        }
        return pending;
    }

    /** Notes whether a sum is settled now, and tells whether it has stayed so for long enough. */
    private boolean isConfirmed(Target target, boolean settled) {
        if (!settled) {
            settledAt.remove(target);
            return false;
        }
        return samples.size()
                >= table.ringing().lookAhead() * settledAt.computeIfAbsent(target, first -> samples.size());
    }

    /** The series for one time. */
    private final class Series {

        private final EulerSummation summation;
        private final double time;
        private final Complex[] weights = new Complex[samples.size()];
        private final double[] real = new double[weights.length];
        private final double[] imaginary = new double[weights.length];
        private final double unseen;

        Series(EulerSummation summation, double time) {
            this.summation = summation;
            this.time = time;
            this.unseen = table.unseen(time, weights.length);
            Arrays.setAll(weights, term -> table.contour().weight(term, time));
        }

        Reading sum(int row) {
            double[] values = new double[width];
            double error = 0;
            for (int part = 0; part < width; part++) {
                for (int term = 0; term < weights.length; term++) {
                    Complex sample = samples.get(term).get(row, part);
                    real[term] = sample.real() * weights[term].real() - sample.imag() * weights[term].imag();
                    imaginary[term] = sample.real() * weights[term].imag() + sample.imag() * weights[term].real();
                }
                EulerSummation.Sum sum = summation.of(real, imaginary);
                values[part] = sum.value();
                error = Math.max(error, sum.error());
            }
            return new Reading(values, error);
        }
    }
}
