package org.fluidq.solver.sampling.importance;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.fluidq.numerics.Vectors;
import org.fluidq.numerics.Work;
import org.fluidq.solver.sampling.importance.TabooChain.Scaled;
import org.fluidq.solver.sampling.importance.TabooChain.Semigroup;
import org.fluidq.solver.sampling.importance.Walk.Part;

/**
 * The proposal of one component: the exponential twist dQ/dP ∝ e^{θW(T)}, as a Doob h-transform. A source starts in the
 * law ∝ π_i h_i(T), and with u to go it jumps at the rates R_ij h_j(u) / h_i(u). Here h is the sum of the
 * {@link TabooChain}s' g, with the weights of {@link MarkCounts}.
 *
 * <p>The rates are held constant over steps. A path carries its exact likelihood ratio under those rates, so the steps
 * cause no bias, and are only made short enough to add little variance.
 */
public final class TwistedLaw {

    // Arbitrary: a step may add this variance to log L, but is at least T / 2^FINEST. Finer steps slow every path.
    private static final double STEP_VARIANCE = 0.004;
    private static final int FINEST = 9;

    /** log h for a mark that is not allowed. Arbitrary, but finite so that a count of 0 cancels it. */
    private static final double FORBIDDEN = -1e100;

    /** The range of log h within a class. Arbitrary below 709, where a ratio of two would overflow. */
    private static final double WIDEST = 500;

    /** What holds for one step: h, its logarithm, and the rate at which one source leaves each place. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Step(double[] h, double[] logH, double[] exitRates, boolean inLeadIn) {}

    final double horizon;

    /** The time to go at the end of each step, and at the start of the last. A path takes them backward. */
    final double[] toGo;

    final List<Step> steps = new ArrayList<>();

    /** The twisted law of a source's place at time 0, and the log likelihood ratio of each place. */
    final double[] start;

    final double[] logStartRatios;

    private final Walk walk;
    private final List<double[]> logNodes = new ArrayList<>();
    private final double theta;
    private final double logNormalizer;

    public TwistedLaw(Walk walk, Component component) {
        this.walk = walk;
        this.horizon = walk.leadIn + component.horizon();
        this.theta = component.theta();
        if (Double.isInfinite(horizon)) {
            double[] flat = new double[walk.places()];
            logNodes.addAll(List.of(flat, flat));
            steps.add(step(flat, flat, false));
            toGo = new double[] {0, horizon};
        } else {
            toGo = tabulate(component);
        }
        start = new double[walk.places()];
        logStartRatios = new double[walk.places()];
        logNormalizer = walk.parts.stream().mapToDouble(this::startLaw).sum();
    }

    /** The model's own law P, with no horizon. */
    public static TwistedLaw original(Walk walk) {
        double forever = Double.POSITIVE_INFINITY;
        return new TwistedLaw(walk, new Component(0, forever, MgfTable.NO_TWIST, List.of(), 0, forever, 0));
    }

    /**
     * log dQ/dP up to a path's time t, for any path: Σ_sources (θA(t) + log h(T - t) - log π h(T)), with A a source's
     * volume and log h linear within a step. It serves the balance heuristic, and is -∞ past the horizon.
     */
    public double logDensity(Path path) {
        double time = path.time();
        if (time > horizon || Double.isInfinite(horizon)) {
            return time > horizon ? Double.NEGATIVE_INFINITY : 0;
        }
        double[] counts = path.counts;
        double left = horizon - time;
        int step = stepAt(left);
        double[] near = logNodes.get(step);
        double[] far = logNodes.get(step + 1);
        double fraction = (left - toGo[step]) / (toGo[step + 1] - toGo[step]);
        double sum = theta * (path.value() - walk.constant * time) - logNormalizer;
        for (int place = 0; place < counts.length; place++) {
            sum += counts[place] * (near[place] + fraction * (far[place] - near[place]));
        }
        return sum;
    }

    /** The work that the tables took. */
    public double operations() {
        return steps.size() * (2000 + 300.0 * walk.places() + 30.0 * walk.jumps.entries());
    }

    /** The step that holds a time to go. */
    private int stepAt(double left) {
        int found = Arrays.binarySearch(toGo, left);
        return Math.max(0, (found >= 0 ? found : -found - 1) - 1);
    }

    /** Tabulates h back from T. A step doubles below 1/8 of the variance allowed: derived, as that grows as its cube. */
    private double[] tabulate(Component component) {
        List<Harmonic> harmonics = new ArrayList<>();
        for (int at = 0; at < walk.parts.size(); at++) {
            harmonics.add(Harmonic.atEnd(walk, at, component));
        }
        List<Double> times = new ArrayList<>(List.of(0.0));
        double[] near = logH(harmonics);
        logNodes.add(near);
        int longest = Math.getExponent(horizon);
        int exponent = longest;
        for (double left = 0; left < horizon; ) {
            boolean inLeadIn = left >= component.horizon();
            int taken = inLeadIn || walk.leadIn == 0
                    ? exponent
                    : Math.min(exponent, Math.getExponent(component.horizon() - left));
            List<Harmonic> grown = harmonics.stream()
                    .map(each -> inLeadIn && each.part.sources().late() ? each : each.after(taken))
                    .toList();
            double[] far = logH(grown);
            double variance = varianceRate(near, far) * Math.scalb(1.0, taken);
            if (variance > STEP_VARIANCE && taken > longest - FINEST) {
                exponent = taken - 1;
                continue;
            }
            Work.reserve(32.0 * walk.places() + 160);
            left += Math.scalb(1.0, taken);
            times.add(left);
            logNodes.add(far);
            steps.add(step(near, far, inLeadIn));
            harmonics = grown;
            near = far;
            exponent = variance < STEP_VARIANCE / 8 ? Math.min(longest, exponent + 1) : exponent;
        }
        return Vectors.of(times);
    }

    private double[] logH(List<Harmonic> harmonics) {
        double[] logH = new double[walk.places()];
        for (Harmonic each : harmonics) {
            for (int place = each.part.first(); place < each.part.end(); place++) {
                logH[place] = each.logH(walk.phases[place], walk.marks[place]);
            }
        }
        return logH;
    }

    /**
     * The variance of log L per unit of time, from holding a rate q_ij still while its logarithm moves by δ. Derived:
     * Σ n_i q_ij δ² / 12. The count n_i is arbitrary, a generous guess at the sources that a twist brings to a place.
     */
    private double varianceRate(double[] near, double[] far) {
        Work.spend(8.0 * walk.jumps.entries() + 100.0 * walk.places());
        double[] nearLogs = scaled(near);
        double[] farLogs = scaled(far);
        double[] nearH = Vectors.map(nearLogs, Math::exp);
        double[] farH = Vectors.map(farLogs, Math::exp);
        double variance = 0;
        for (Part part : walk.parts) {
            int count = part.sources().count();
            for (int from = part.first(); from < part.end() && near[from] > FORBIDDEN; from++) {
                double chance = part.sources().chain().probability(walk.phases[from]);
                double sources = Math.min(count, 2 + 10 * chance * count);
                double change = farLogs[from] - nearLogs[from];
                for (int at = walk.jumps.start(from); at < walk.jumps.start(from + 1); at++) {
                    int to = walk.jumps.columnAt(at);
                    double ratios = nearH[to] / nearH[from] + farH[to] / farH[from];
                    double delta = farLogs[to] - nearLogs[to] - change;
                    variance += sources * walk.jumps.valueAt(at) * ratios * delta * delta / 24;
                }
            }
        }
        return variance;
    }

    private Step step(double[] near, double[] far, boolean inLeadIn) {
        double[] middle = Vectors.of(near.length, place -> (near[place] + far[place]) / 2);
        double[] logH = scaled(middle);
        double[] h = Vectors.map(logH, Math::exp);
        double[] exitRates = new double[near.length];
        walk.jumps.multiply(h, exitRates);
        for (Part part : walk.parts) {
            for (int place = part.first(); place < part.end(); place++) {
                boolean still = h[place] == 0 || (inLeadIn && part.sources().late());
                exitRates[place] = still ? 0 : exitRates[place] / h[place];
            }
        }
        return new Step(h, logH, exitRates, inLeadIn);
    }

    /** log h, less the largest in its class. */
    private double[] scaled(double[] logH) {
        double[] scaled = logH.clone();
        for (Part part : walk.parts) {
            double largest = FORBIDDEN;
            for (int place = part.first(); place < part.end(); place++) {
                largest = Math.max(largest, scaled[place]);
            }
            for (int place = part.first(); place < part.end() && scaled[place] > FORBIDDEN; place++) {
                scaled[place] = Math.max(scaled[place] - largest, -WIDEST);
            }
        }
        return scaled;
    }

    /** Fills in a class's law at time 0, and returns n log π h(T) for its n sources. */
    private double startLaw(Part part) {
        int last = steps.size() - 1;
        double fraction = Double.isInfinite(horizon) ? 0 : (horizon - toGo[last]) / (toGo[last + 1] - toGo[last]);
        double[] near = logNodes.get(last);
        double[] far = logNodes.get(last + 1);
        double logSum = Double.NEGATIVE_INFINITY;
        for (int place = part.first(); place < part.end(); place++) {
            int phase = walk.phases[place];
            double original = walk.marks[place] == part.table().tiers[phase] ? part.table().start[phase] : 0;
            logStartRatios[place] = -(near[place] + fraction * (far[place] - near[place]));
            start[place] = Math.log(original) - logStartRatios[place];
            logSum = MarkCounts.logSum(logSum, start[place]);
        }
        for (int place = part.first(); place < part.end(); place++) {
            start[place] = Math.exp(start[place] - logSum);
            logStartRatios[place] += logSum;
        }
        return part.sources().count() * logSum;
    }

    /** One class's g(u) for each mark that the stratum allows, and the marks' weights. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Harmonic(Part part, double[] logWeights, List<Semigroup> semigroups, List<Scaled> g) {

        static Harmonic atEnd(Walk walk, int index, Component component) {
            Part part = walk.parts.get(index);
            double[] logMgfs =
                    part.table().logMgfs(component.thetaIndex(), part.timeRun(walk.leadIn, component.horizon()));
            Harmonic end = new Harmonic(
                    part, component.stratum().get(index).logWeights(logMgfs), new ArrayList<>(), new ArrayList<>());
            for (TabooChain chain : part.table().byMark.subList(0, end.logWeights.length)) {
                end.semigroups.add(chain.new Semigroup(component.theta()));
                end.g.add(chain.terminal());
            }
            return end;
        }

        Harmonic after(int exponent) {
            List<Scaled> grown = new ArrayList<>();
            for (int mark = 0; mark < g.size(); mark++) {
                grown.add(semigroups.get(mark).after(g.get(mark), exponent));
            }
            return new Harmonic(part, logWeights, semigroups, grown);
        }

        double logH(int phase, int mark) {
            double sum = FORBIDDEN;
            for (int last = mark; last < g.size(); last++) {
                TabooChain chain = part.table().byMark.get(last);
                sum = MarkCounts.logSum(sum, logWeights[last] + chain.log(g.get(last), phase, last == mark));
            }
            return sum;
        }
    }
}
