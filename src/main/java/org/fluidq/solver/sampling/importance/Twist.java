package org.fluidq.solver.sampling.importance;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.fluidq.numerics.Vectors;
import org.fluidq.numerics.Work;
import org.fluidq.solver.sampling.importance.Walk.Part;

/**
 * The law under which the paths of one aim are drawn. With u to go, a source moves at the rates R_ij h_j(u) / h_i(u),
 * where h is the weighted sum of its layers' g(u).
 *
 * <p>The rates are held constant over steps. A path carries its exact likelihood ratio under those rates, so the steps
 * cause no bias, and are only made short enough to add little variance.
 */
public final class Twist {

    /** The variance that one step may add to the logarithm of a weight. */
    private static final double STEP_NOISE = 0.004;

    /** No step is shorter than the horizon over 2 to this power. */
    private static final int FINEST = 9;

    /** The logarithm of h for a mark that is not allowed. It is finite so that a count of 0 cancels it. */
    private static final double FORBIDDEN = -1e100;

    /** Within a class, h is kept within this of its largest value, in logarithms. */
    private static final double WIDEST = 500;

    /** What holds for one step: h, its logarithm, and the rate at which one source leaves each place. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Step(double[] weights, double[] logWeights, double[] exitRates, boolean inLeadIn) {}

    final double horizon;
    final double theta;

    /** The time to go at the end of each step, and at the start of the last. A path takes them backward. */
    final double[] toGo;

    final List<Step> steps = new ArrayList<>();

    /** The law of a source's place at time 0, and the logarithm of the plain law over it. */
    final double[] start;

    final double[] logStartRatios;

    private final Walk walk;
    private final List<double[]> logNodes = new ArrayList<>();
    private final double logMean;

    public Twist(Walk walk, Aim aim) {
        this.walk = walk;
        this.horizon = walk.leadIn + aim.span();
        this.theta = aim.theta();
        if (Double.isInfinite(horizon)) {
            double[] flat = new double[walk.places()];
            logNodes.addAll(List.of(flat, flat));
            steps.add(step(flat, flat, false));
            toGo = new double[] {0, horizon};
        } else {
            toGo = tabulate(aim);
        }
        start = new double[walk.places()];
        logStartRatios = new double[walk.places()];
        logMean = walk.parts.stream().mapToDouble(this::startLaw).sum();
    }

    /** No twist and no end. */
    public static Twist plain(Walk walk) {
        double forever = Double.POSITIVE_INFINITY;
        return new Twist(walk, new Aim(0, forever, Unit.NO_TWIST, List.of(), 0, forever, 0));
    }

    /** The logarithm of this law's density over the plain one, L, along a path. Past the horizon it has none. */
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
        double beyond = (left - toGo[step]) / (toGo[step + 1] - toGo[step]);
        double sum = theta * (path.level() - walk.constant * time) - logMean;
        for (int place = 0; place < counts.length; place++) {
            sum += counts[place] * (near[place] + beyond * (far[place] - near[place]));
        }
        return sum;
    }

    /** The work that the tables took. */
    public double operations() {
        return steps.size() * (2000 + 300.0 * walk.places() + 30.0 * walk.moves.entries());
    }

    /** The step that holds a time to go. */
    private int stepAt(double left) {
        int found = Arrays.binarySearch(toGo, left);
        return Math.max(0, (found >= 0 ? found : -found - 1) - 1);
    }

    /** Carries h from the horizon back to time 0, in steps that halve and double with the noise that they add. */
    private double[] tabulate(Aim aim) {
        List<Marks> marks = new ArrayList<>();
        for (int at = 0; at < walk.parts.size(); at++) {
            marks.add(Marks.atEnd(walk, walk.parts.get(at), aim.stratum().get(at), aim));
        }
        List<Double> times = new ArrayList<>(List.of(0.0));
        double[] near = logWeights(marks);
        logNodes.add(near);
        int longest = Math.getExponent(horizon);
        int exponent = longest;
        for (double left = 0; left < horizon; ) {
            boolean inLeadIn = left >= aim.span();
            int taken =
                    inLeadIn || walk.leadIn == 0 ? exponent : Math.min(exponent, Math.getExponent(aim.span() - left));
            List<Marks> grown = marks.stream()
                    .map(each -> inLeadIn && each.part.traffic().late() ? each : each.after(taken))
                    .toList();
            double[] far = logWeights(grown);
            double noise = noise(near, far) * Math.scalb(1.0, taken);
            if (noise > STEP_NOISE && taken > longest - FINEST) {
                exponent = taken - 1;
                continue;
            }
            Work.reserve(32.0 * walk.places() + 160);
            left += Math.scalb(1.0, taken);
            times.add(left);
            logNodes.add(far);
            steps.add(step(near, far, inLeadIn));
            marks = grown;
            near = far;
            exponent = noise < STEP_NOISE / 8 ? Math.min(longest, exponent + 1) : exponent;
        }
        return Vectors.of(times);
    }

    private double[] logWeights(List<Marks> marks) {
        double[] logWeights = new double[walk.places()];
        for (Marks each : marks) {
            for (int place = each.part.first(); place < each.part.end(); place++) {
                logWeights[place] = each.logWeight(walk.phases[place], walk.marks[place]);
            }
        }
        return logWeights;
    }

    /** The variance, for each unit of time, of holding the rates at their middle while h goes from one to the other. */
    private double noise(double[] near, double[] far) {
        Work.spend(8.0 * walk.moves.entries() + 100.0 * walk.places());
        double[] nearLogs = scaled(near);
        double[] farLogs = scaled(far);
        double[] nearWeights = exp(nearLogs);
        double[] farWeights = exp(farLogs);
        double noise = 0;
        for (Part part : walk.parts) {
            int count = part.traffic().count();
            for (int from = part.first(); from < part.end() && near[from] > FORBIDDEN; from++) {
                double sources =
                        Math.min(count, 2 + 10 * part.traffic().chain().probability(walk.phases[from]) * count);
                double change = farLogs[from] - nearLogs[from];
                for (int at = walk.moves.start(from); at < walk.moves.start(from + 1); at++) {
                    int to = walk.moves.columnAt(at);
                    double ratios = nearWeights[to] / nearWeights[from] + farWeights[to] / farWeights[from];
                    double turn = farLogs[to] - nearLogs[to] - change;
                    noise += sources * walk.moves.valueAt(at) * ratios * turn * turn / 24;
                }
            }
        }
        return noise;
    }

    private Step step(double[] near, double[] far, boolean inLeadIn) {
        double[] middle = Vectors.of(near.length, place -> (near[place] + far[place]) / 2);
        double[] logWeights = scaled(middle);
        double[] weights = exp(logWeights);
        double[] exitRates = new double[near.length];
        walk.moves.multiply(weights, exitRates);
        for (Part part : walk.parts) {
            for (int place = part.first(); place < part.end(); place++) {
                boolean still =
                        weights[place] == 0 || (inLeadIn && part.traffic().late());
                exitRates[place] = still ? 0 : exitRates[place] / weights[place];
            }
        }
        return new Step(weights, logWeights, exitRates, inLeadIn);
    }

    /** Logarithms of h, less the largest in their class. */
    private double[] scaled(double[] logWeights) {
        double[] scaled = logWeights.clone();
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

    private static double[] exp(double[] logarithms) {
        return Vectors.map(logarithms, Math::exp);
    }

    /** Fills in a class's law at time 0, in proportion to π_j h_j(T), and returns the logarithm of its mean of h. */
    private double startLaw(Part part) {
        int last = steps.size() - 1;
        double beyond = Double.isInfinite(horizon) ? 0 : (horizon - toGo[last]) / (toGo[last + 1] - toGo[last]);
        double[] near = logNodes.get(last);
        double[] far = logNodes.get(last + 1);
        double logSum = Double.NEGATIVE_INFINITY;
        for (int place = part.first(); place < part.end(); place++) {
            int phase = walk.phases[place];
            double plain = walk.marks[place] == part.unit().tiers[phase] ? part.unit().start[phase] : 0;
            logStartRatios[place] = -(near[place] + beyond * (far[place] - near[place]));
            start[place] = Math.log(plain) - logStartRatios[place];
            logSum = Visits.logSum(logSum, start[place]);
        }
        for (int place = part.first(); place < part.end(); place++) {
            start[place] = Math.exp(start[place] - logSum);
            logStartRatios[place] += logSum;
        }
        return part.traffic().count() * logSum;
    }

    /** One class's g(u) for each mark that the aim allows, and the marks' weights. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Marks(Part part, double[] logWeights, List<Layer.Growth> growths, List<Layer.Values> values) {

        static Marks atEnd(Walk walk, Part part, Visits visits, Aim aim) {
            double[] logWeights =
                    visits.logWeights(part.unit().logMeans(aim.twist(), part.timeRun(walk.leadIn, aim.span())));
            List<Layer> layers = part.unit().layers.subList(0, logWeights.length);
            return new Marks(
                    part,
                    logWeights,
                    layers.stream().map(layer -> layer.new Growth(aim.theta())).toList(),
                    layers.stream().map(Layer::end).toList());
        }

        Marks after(int exponent) {
            List<Layer.Values> grown = new ArrayList<>();
            for (int mark = 0; mark < values.size(); mark++) {
                grown.add(growths.get(mark).after(values.get(mark), exponent));
            }
            return new Marks(part, logWeights, growths, grown);
        }

        double logWeight(int phase, int mark) {
            double sum = FORBIDDEN;
            for (int last = mark; last < values.size(); last++) {
                Layer layer = part.unit().layers.get(last);
                sum = Visits.logSum(sum, logWeights[last] + layer.log(values.get(last), phase, last == mark));
            }
            return sum;
        }
    }
}
