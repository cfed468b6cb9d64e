package org.fluidq.numerics.invtmp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;
import org.fluidq.numerics.matrix.ComplexMatrix;

/**
 * Sums the Fourier series on a {@link Contour} for some times of one horizon. It copes with kinks and steep fronts, at
 * the price of many terms, and adds them for as long as a target needs more and the sampler affords them.
 *
 * <p>A series can look settled long before it reaches the frequency of some ripples. So it goes on to the limits of
 * {@link Ripples}, unless {@link Panel}s find the transform smooth from its last terms up to there.
 */
final class FourierSeries {

    /** Terms for each unit of the contour's stretch: at first, and before their cost counts. */
    private static final int FIRST_TERMS = 16;

    private static final int ASSURED_TERMS = 50;

    /** Nanoseconds for one term of one sum. */
    private static final double COST_PER_TERM = 30;

    private static final double GROWTH = 1.25;
    private static final int MOST_TERMS = 1 << 16;
    private static final double MOST_SAMPLE_BYTES = 64 << 20;

    /** As shares of the last term's frequency: what a sum takes in or sees, and the most that a settled one needed. */
    private static final double PASSED = 0.5;

    private static final double NEEDED = 0.3;

    /** Panels start at multiples of this place, so that rounds share them. */
    private static final double PLACE_STEP = 0.25;

    private static final int PANEL_DEGREE = 2 * Panel.LEAST_DEGREE;

    /** How far a curve of unknown size may lie above its estimate when the series' period comes round. */
    private static final double UNKNOWN_PEAK = 30;

    private final Line line;
    private final Contour contour;
    private final double tolerance;
    private final ToDoubleFunction<Target> sizes;
    private final Map<Target, Inverse> found = new HashMap<>();
    private final Map<Double, Panel> panels = new HashMap<>();

    /** The terms from which on each sum has been settled, and with which panels last showed that it needs more. */
    private final Map<Target, Integer> settledAt = new HashMap<>();

    private final Map<Target, Integer> roughAt = new HashMap<>();

    /** For each term so far, a row for each of {@link #curves}. */
    private final List<ComplexMatrix> samples = new ArrayList<>();

    private int[] curves = {};

    /**
     * Prepares the sums.
     *
     * @param tolerance for the series alone
     * @param sizes about the most that each curve can be at its time, as seen from the contour's shift
     */
    FourierSeries(Line line, Contour contour, double tolerance, ToDoubleFunction<Target> sizes) {
        this.line = line;
        this.contour = contour;
        this.tolerance = tolerance;
        this.sizes = sizes;
    }

    /** Equal times must stand next to each other. */
    Map<Target, Inverse> sum(List<Target> targets) {
        List<Target> pending = targets;
        for (int terms = FIRST_TERMS * contour.stretch(); !pending.isEmpty(); terms = (int) (GROWTH * terms)) {
            keepCurvesOf(pending);
            double summing = terms * (500 + COST_PER_TERM * pending.size() * line.transform().parts());
            boolean affordable = line.sampler().affords(terms - samples.size(), curves.length, summing)
                    && terms <= MOST_TERMS
                    && terms * line.sampler().bytes(curves.length) <= MOST_SAMPLE_BYTES;
            if (!affordable && terms > ASSURED_TERMS * contour.stretch()) {
                break;
            }
            samples.addAll(line.continuousAt(
                    IntStream.range(samples.size(), terms).mapToObj(contour::point).toList(), curves));
            pending = unsettled(pending);
        }
        return found;
    }

    private void keepCurvesOf(List<Target> pending) {
        int[] needed = Inversion.curvesOf(pending);
        int[] rows = Arrays.stream(needed).map(this::rowOf).toArray();
        samples.replaceAll(sample -> sample.selectRows(rows));
        curves = needed;
    }

    private int rowOf(int curve) {
        return Arrays.binarySearch(curves, curve);
    }

    /** Sums the series for each target, and returns those that more terms would improve. */
    private List<Target> unsettled(List<Target> targets) {
        int terms = samples.size();
        EulerSummation summation = new EulerSummation(terms);
        List<Target> pending = new ArrayList<>();
        Weights weights = new Weights(targets.get(0).time());
        for (Target target : targets) {
            line.sampler().spend(COST_PER_TERM * terms * line.transform().parts());
            weights = weights.time == target.time() ? weights : new Weights(target.time());
            Inverse sum = weights.sum(summation, target);
            double size = Math.max(sizes.applyAsDouble(target), Math.abs(sum.value()));
            double floor = size
                    * (contour.aliasing() * (target.relative() ? UNKNOWN_PEAK : 1)
                            + line.transform().conditioning() * contour.rounding(target.time(), terms));
            double goal = Math.max(target.allowed(tolerance, sum.value()), floor);

            Ripples ripples = new Ripples(line.transform(), target.time());
            double unseen = size * ripples.largestAbove(contour.frequency(PASSED * terms));
            if (sum.error() > goal) {
                settledAt.remove(target);
                pending.add(target);
            } else {
                int settled = settledAt.computeIfAbsent(target, first -> terms);
                double reach = Math.max(
                        ripples.fadedFrom(goal / 2 / size), ripples.onFront(contour.frequency(NEEDED * settled)));
                if (reach > contour.frequency(PASSED * terms)) {
                    if (isSmoothUpTo(reach, target, ripples, goal / 2)) {
                        unseen = goal;
                    } else {
                        pending.add(target);
                    }
                }
            }
            found.put(target, new Inverse(sum.parts(), sum.error() + unseen + floor));
        }
        return pending;
    }

    /** Looks only where that is cheaper than more terms, and not again until the terms have doubled. */
    private boolean isSmoothUpTo(double reach, Target target, Ripples ripples, double allowed) {
        int terms = samples.size();
        if (reach <= contour.frequency(PASSED * (terms + PANEL_DEGREE)) || terms < 2 * roughAt.getOrDefault(target, 0)) {
            return false;
        }
        double first = PLACE_STEP * Math.rint(Panel.placeOf(line, contour.frequency(PASSED * terms)) / PLACE_STEP);
        int count = (int) Math.ceil((Panel.placeOf(line, reach) - first) / Panel.WIDTH);
        double each = allowed / count / Math.exp(line.damping() * target.time());
        for (int at = 0; at < count; at++) {
            Panel panel = panels.computeIfAbsent(first + at * Panel.WIDTH, start -> new Panel(line, start, curves));
            if (!ripples.isSmooth(panel, target.curve(), PANEL_DEGREE, each)) {
                roughAt.put(target, terms);
                return false;
            }
        }
        return true;
    }

    /** What multiplies the samples at one time. */
    private final class Weights {

        private final double time;
        private final Complex[] weights = new Complex[samples.size()];
        private final double[] real = new double[weights.length];
        private final double[] imaginary = new double[weights.length];

        Weights(double time) {
            this.time = time;
            Arrays.setAll(weights, term -> contour.weight(term, time));
        }

        Inverse sum(EulerSummation summation, Target target) {
            int row = rowOf(target.curve());
            double[] parts = new double[line.transform().parts()];
            double error = 0;
            for (int part = 0; part < parts.length; part++) {
                for (int term = 0; term < weights.length; term++) {
                    Complex sample = samples.get(term).get(row, part);
                    real[term] = sample.real() * weights[term].real() - sample.imag() * weights[term].imag();
                    imaginary[term] = sample.real() * weights[term].imag() + sample.imag() * weights[term].real();
                }
                EulerSummation.Sum sum = summation.of(real, imaginary);
                parts[part] = sum.value();
                error = Math.max(error, sum.error());
            }
            return line.withSteps(target, parts, error);
        }
    }
}
