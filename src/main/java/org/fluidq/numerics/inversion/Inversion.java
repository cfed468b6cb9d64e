package org.fluidq.numerics.inversion;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.fluidq.numerics.Effort;
import org.fluidq.numerics.Work;

/**
 * Inverts the transforms of one request, and shares its effort among them: one horizon may take half of what is
 * left. An instance belongs to one thread.
 *
 * <p>For each horizon it tries the {@link PanelIntegral}, which often answers the earlier horizons too. A far tail that
 * this leaves short of its digits is tried again near its {@link Saddle}. What still remains goes to the
 * {@link FourierSeries}.
 */
public final class Inversion {

    /** The share of the tolerance that a sum aims for, and the share with which it need not be tried another way. */
    private static final double AIM = 0.25;

    private static final double ENOUGH = 0.5;

    /** Past this ratio between two times, new panels are cheaper than the way from one to the other. */
    private static final double WIDEST_GAP = 512;

    /** Further from its horizon, a time's samples lie too close to the imaginary axis for their size. */
    private static final double WIDEST_SPAN = 1 << 16;

    /** A target shares a line on which its size is within this factor of the least. */
    private static final double NEARLY_BEST = 30;

    /** How far below its size a far tail is taken to be, until its value is known. */
    private static final double USUAL_SHARE = 1e-3;

    private static final double TIGHTEST = 1e-13;
    private static final int USUAL_SAMPLES = 100;
    private static final int FAR_HORIZONS = 7;

    private final double tolerance;
    private double effortLeft;
    private long samples;

    /** About half of the tolerance is left for the caller's own errors. */
    public Inversion(double tolerance, Effort effort) {
        this.tolerance = tolerance;
        this.effortLeft = effort.operations();
    }

    /** The power of 2 at or above a time, or 0 for time 0. */
    public static double horizonOf(double time) {
        return time == 0 ? 0 : Math.scalb(2.0, Math.getExponent(Math.nextDown(time)));
    }

    /** About how many nanoseconds a horizon takes for so many values of smooth curves. */
    public static double usualCost(int order, double values) {
        return USUAL_SAMPLES * (Transform.sampleCost(order) + 50 * values);
    }

    /** About how many nanoseconds so many samples take on the two cores that a service is taken to have. */
    public static double duration(int order, double samples) {
        return samples * Transform.sampleCost(order) / BudgetedEvaluator.threads(2, Transform.workingBytes(order));
    }

    /**
     * About how many samples some times take. Earlier horizons reuse most of the latest one's, but with a relative
     * tolerance the first and last few need lines of their own.
     */
    public static double usualSamples(List<Double> times, boolean relative) {
        long horizons = times.stream()
                .filter(time -> time > 0)
                .map(Inversion::horizonOf)
                .distinct()
                .count();
        double lines = horizons == 0 ? 0 : 1.3 + (horizons - 1) / 9.0;
        return USUAL_SAMPLES * (lines + (relative ? 0.7 * Math.min(horizons, FAR_HORIZONS) : 0));
    }

    /** How often the transforms have been sampled. */
    public long samples() {
        return samples;
    }

    /** The value for each target, with its real error where the tolerance is out of reach. */
    public Map<Target, Ordinate> invert(Transform transform, List<Target> targets) {
        Map<Target, Ordinate> found = new HashMap<>();
        List<Target> pending = new ArrayList<>(targets);
        while (!pending.isEmpty()) {
            double latest = pending.stream().mapToDouble(Target::time).max().orElseThrow();
            found.putAll(invert(transform, horizonOf(latest), pending, Double.POSITIVE_INFINITY));
            pending.removeIf(found::containsKey);
        }
        return found;
    }

    /**
     * The value for each target of one horizon, and for those earlier ones that come cheaply and meet the tolerance.
     *
     * @param worth the nanoseconds of one core past which another method would be cheaper
     */
    public Map<Target, Ordinate> invert(Transform transform, double horizon, List<Target> targets, double worth) {
        BudgetedEvaluator sampler = new BudgetedEvaluator(transform, horizon, Math.min(worth, effortLeft / 2));
        Map<Target, Ordinate> found = Work.briefly(() -> new Attempt(sampler, horizon, targets).run());
        effortLeft -= Math.min(sampler.spent(), effortLeft / 2);
        samples += sampler.samples();
        return found;
    }

    static int[] curvesOf(List<Target> targets) {
        return targets.stream().mapToInt(Target::curve).distinct().sorted().toArray();
    }

    /** The work on one horizon. */
    private final class Attempt {

        private final double horizon;
        private final Saddle saddle;
        private final List<Target> pending;
        private final Map<Target, Ordinate> found = new HashMap<>();

        Attempt(BudgetedEvaluator sampler, double horizon, List<Target> targets) {
            this.horizon = horizon;
            this.saddle = new Saddle(sampler, horizon, curvesOf(targets));
            this.pending = new ArrayList<>(targets);
            pending.sort(Comparator.comparingDouble(Target::time).reversed());
        }

        Map<Target, Ordinate> run() {
            integrate(saddle.line(0), pending);
            while (!pending.isEmpty() && isOwn(pending.get(0))) {
                Line line = saddle.bestFor(pending.get(0));
                if (line.rung() != 0) {
                    integrate(
                            line,
                            pending.stream()
                                    .filter(target -> target.relative() && gain(target, line, saddle.line(0)) > 1)
                                    .toList());
                }
                List<Target> near = pending.stream()
                        .filter(target -> isOwn(target)
                                && (target.relative()
                                        ? gain(target, saddle.bestFor(target), line) <= NEARLY_BEST
                                        : line.rung() == 0))
                        .toList();
                for (boolean relative : new boolean[] {false, true}) {
                    sum(
                            line,
                            near.stream()
                                    .filter(target -> target.relative() == relative)
                                    .toList());
                }
                pending.removeAll(Set.copyOf(near));
            }
            pending.forEach(found::remove);
            return found;
        }

        /** From the latest time down, until an earlier horizon's time fails. */
        private void integrate(Line line, List<Target> targets) {
            PanelIntegral integral = new PanelIntegral(line, curvesOf(targets), AIM * tolerance);
            Map<Double, List<Target>> byTime = targets.stream()
                    .collect(Collectors.groupingBy(
                            Target::time, () -> new TreeMap<>(Comparator.<Double>reverseOrder()), Collectors.toList()));
            double later = horizon;
            for (List<Target> group : byTime.values()) {
                double time = group.get(0).time();
                if (later / time > WIDEST_GAP || horizon / time > WIDEST_SPAN) {
                    break;
                }
                keep(integral.at(time, group));
                if (!isOwn(group.get(0)) && !group.stream().allMatch(this::isMet)) {
                    break;
                }
                later = time;
            }
            pending.removeIf(this::isMet);
        }

        /** The targets are all relative, or none is. */
        private void sum(Line line, List<Target> targets) {
            if (targets.isEmpty()) {
                return;
            }
            boolean relative = targets.get(0).relative();
            ToDoubleFunction<Target> sizes = target -> relative ? saddle.size(target, line) : target.floor();
            double share = targets.stream()
                    .mapToDouble(target -> {
                        double size = sizes.applyAsDouble(target);
                        Ordinate known = found.get(target);
                        double value = known == null ? USUAL_SHARE * size : known.value() / 4;
                        return relative ? target.allowed(tolerance, value) / size : tolerance;
                    })
                    .reduce(tolerance, Math::min);
            Contour contour = Contour.of(
                    horizon,
                    relative ? line.damping() : 0,
                    Math.max(TIGHTEST, share),
                    line.sampler().conditioning());
            keep(new FourierSeries(line, contour, AIM * tolerance, sizes).sum(targets));
        }

        /** How many times smaller a target's terms are on one line than on another. */
        private double gain(Target target, Line line, Line other) {
            return line.rung() == other.rung() ? 1 : saddle.size(target, other) / saddle.size(target, line);
        }

        private void keep(Map<Target, Ordinate> values) {
            values.forEach((target, value) -> found.merge(target, value, Ordinate::orBetter));
        }

        private boolean isMet(Target target) {
            Ordinate inverse = found.get(target);
            return inverse != null && inverse.error() <= target.allowed(ENOUGH * tolerance, inverse.value());
        }

        private boolean isOwn(Target target) {
            return target.time() > horizon / 2;
        }
    }
}
