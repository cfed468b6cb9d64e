package org.fluidq.solver.sampling.importance;

import java.util.SplittableRandom;
import org.apache.commons.numbers.gamma.LogGamma;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.fluidq.numerics.SparseMatrix;
import org.fluidq.numerics.Vectors;
import org.fluidq.numerics.Work;
import org.fluidq.solver.sampling.importance.Walk.Part;

/**
 * Draws paths of a walk under a twisted law Q, one after another, by Gillespie's direct method on the counts of sources.
 * With λ the total jump rate, it keeps the exact likelihood ratio L = dP/dQ:
 * log L(t) = log L(0) + ∫ (λ_Q - λ_P) ds + Σ_{jumps i→j} log(h_i / h_j).
 */
public final class Path {

    /** Arbitrary: over half a second of work, so that no request could draw enough such paths to tell anything. */
    public static final int MOST_JUMPS = 1 << 24;

    private static final double INFINITY = Double.POSITIVE_INFINITY;

    // The running sums of rates are recomputed after so many jumps, when the deadline is checked too, and when one jump
    // cancels all but this share of a sum. Arbitrary: both trade speed against rounding.
    private static final int JUMPS_PER_CHECK = 1 << 16;
    private static final double CANCELLATION = 1e-4;

    /** From this mean on, a binomial draw searches from its mode. Arbitrary: it trades steps for three log-gammas. */
    private static final double SMALL_MEAN = 40;

    final double[] counts;
    private final double[] startCounts;

    private final Walk walk;
    private final TwistedLaw law;
    private final double[] startTails;

    private SplittableRandom random = new SplittableRandom(0);
    private final ZigguratSampler.Exponential exponential = ZigguratSampler.Exponential.of(() -> random.nextLong());

    private int stepIndex;
    private TwistedLaw.Step step;
    private double stepEnd;
    private double time;
    private double value;
    private double minimum;
    private double maximum;
    private double netRate;
    private double startRate;
    private double twistedRate;
    private double originalRate;
    private double logLikelihoodRatio;
    private int jumpCount;
    private int stepCount;

    public Path(Walk walk, TwistedLaw law) {
        walk.parts.forEach(part -> part.sources().requireFaithful());
        this.walk = walk;
        this.law = law;
        this.counts = new double[walk.places()];
        this.startCounts = new double[walk.places()];
        this.step = law.steps.get(0);
        this.startTails = law.start.clone();
        for (Part part : walk.parts) {
            for (int place = part.end() - 2; place >= part.first(); place--) {
                startTails[place] += startTails[place + 1];
            }
        }
    }

    /** Starts a new path, which depends on the seed alone. */
    public void start(long seed) {
        random = new SplittableRandom(seed);
        for (Part part : walk.parts) {
            int left = part.sources().count();
            for (int place = part.first(); place < part.end(); place++) {
                double rest = place + 1 < part.end() ? startTails[place + 1] : 0;
                int sources = binomial(left, law.start[place], rest);
                startCounts[place] = sources;
                left -= sources;
            }
        }
        begin(Vectors.dot(startCounts, law.logStartRatios));
    }

    /** The same path from here on, under another law and without this one's horizon. This one stays where it is. */
    public Path continued(TwistedLaw other) {
        Path next = new Path(walk, other);
        next.random = random.split();
        System.arraycopy(counts, 0, next.startCounts, 0, counts.length);
        next.begin(0);
        next.time = time;
        next.value = value;
        next.minimum = minimum;
        return next;
    }

    public void resetMinimum() {
        minimum = value;
    }

    /** The state of the model's source at the start, which counts in the walk with a sign. */
    public int startState(int sign) {
        return walk.state(startCounts, sign);
    }

    public double horizon() {
        return law.horizon;
    }

    public double time() {
        return time;
    }

    /** W(t). */
    public double value() {
        return value;
    }

    public double minimum() {
        return minimum;
    }

    public double maximum() {
        return maximum;
    }

    public double startRate() {
        return startRate;
    }

    public double logLikelihoodRatio() {
        return logLikelihoodRatio;
    }

    /** The points low + (i + U) width, for one uniform U. A sum over them is an unbiased quadrature. */
    public double[] shiftedGrid(double low, double width, int points) {
        double shift = random.nextDouble();
        return Vectors.of(points, at -> low + (at + shift) * width);
    }

    public double operations() {
        return operations(walk, jumpCount, stepCount);
    }

    /** About the work of a path with so many jumps and steps. */
    public static double operations(Walk walk, double jumps, double steps) {
        return 100 + 50.0 * walk.places() + jumps * walk.operationsPerJump() + steps * (30 + 2.0 * walk.places());
    }

    /** Runs until W leaves [lower, upper], or until a time or the horizon. Returns whether it left upward. */
    public boolean exitsAbove(double upper, double lower, double until) {
        return run(upper, INFINITY, lower, INFINITY, until);
    }

    /** Runs until W passes {@code upper}, or W - min W passes {@code drawup}. Returns whether one came in time. */
    public boolean hitsOrDrawsUp(double upper, double drawup, double until) {
        return run(upper, drawup, -INFINITY, INFINITY, until);
    }

    /** Whether, up to the horizon, W stays above {@code lower} and max W - W below {@code drawdown}. */
    public boolean staysAbove(double lower, double drawdown) {
        run(INFINITY, INFINITY, lower, drawdown, INFINITY);
        return time == law.horizon;
    }

    private boolean run(double upper, double drawup, double lower, double drawdown, double until) {
        double end = Math.min(until, law.horizon);
        while (time < end) {
            if (!runInStep(upper, drawup, lower, drawdown, Math.min(end, stepEnd))) {
                return netRate > 0;
            }
            if (time == stepEnd && stepIndex > 0) {
                enter(stepIndex - 1);
            }
        }
        return false;
    }

    /** The inner loop. Returns whether it reached the stop. */
    private boolean runInStep(double upper, double drawup, double lower, double drawdown, double stop) {
        while (true) {
            double wait = exponential.sample() / twistedRate;
            double left = stop - time;
            double next = value + netRate * (wait < left ? wait : left);
            if (next > upper || next > minimum + drawup || next < lower || next < maximum - drawdown) {
                double edge = netRate > 0 ? Math.min(upper, minimum + drawup) : Math.max(lower, maximum - drawdown);
                advance(Math.max(0, (edge - value) / netRate), edge);
                return false;
            }
            if (!(wait < left)) {
                advance(left, next);
                time = stop;
                return true;
            }
            advance(wait, next);
            jump();
        }
    }

    private void advance(double span, double next) {
        time += span;
        value = next;
        logLikelihoodRatio += (twistedRate - originalRate) * span;
        if (next < minimum) {
            minimum = next;
        }
        if (next > maximum) {
            maximum = next;
        }
    }

    /** One uniform number picks the place that a source leaves, and what is left of it the place that it enters. */
    private void jump() {
        double[] exitRates = step.exitRates();
        double pick = random.nextDouble() * twistedRate;
        int from = 0;
        for (double rate; pick >= (rate = counts[from] * exitRates[from]); pick -= rate) {
            if (++from == counts.length) {
                recomputeRates();
                return;
            }
        }
        int to = target(from, pick);
        counts[from]--;
        counts[to]++;
        double[] logH = step.logH();
        logLikelihoodRatio += logH[from] - logH[to];
        netRate = walk.flushed(netRate + (walk.netRates[to] - walk.netRates[from]));
        double before = twistedRate;
        double originalBefore = originalRate;
        twistedRate += exitRates[to] - exitRates[from];
        originalRate += walk.exitRates[to] - walk.exitRates[from];
        if (++jumpCount % JUMPS_PER_CHECK == 0) {
            check();
        } else if (twistedRate < CANCELLATION * before || originalRate < CANCELLATION * originalBefore) {
            recomputeRates();
        }
    }

    private int target(int from, double pick) {
        SparseMatrix jumps = walk.jumps;
        int first = jumps.start(from);
        int last = jumps.start(from + 1) - 1;
        if (first == last) {
            return jumps.columnAt(first);
        }
        double[] h = step.h();
        double left = pick * h[from] / counts[from];
        int to = from;
        for (int at = first; at <= last && left >= 0; at++) {
            int column = jumps.columnAt(at);
            if (h[column] > 0) {
                to = column;
                left -= jumps.valueAt(at) * h[column];
            }
        }
        return to;
    }

    private void check() {
        if (jumpCount > MOST_JUMPS) {
            throw walk.tooLong(time);
        }
        Work.spend(1);
        recomputeRates();
    }

    private void begin(double logStartRatio) {
        System.arraycopy(startCounts, 0, counts, 0, counts.length);
        time = value = minimum = maximum = 0;
        jumpCount = stepCount = 0;
        logLikelihoodRatio = logStartRatio;
        enter(law.steps.size() - 1);
        startRate = netRate;
    }

    private void enter(int index) {
        stepIndex = index;
        step = law.steps.get(index);
        boolean endsLeadIn = step.inLeadIn() && !law.steps.get(index - 1).inLeadIn();
        stepEnd = endsLeadIn ? walk.leadIn : Math.max(time, law.horizon - law.toGo[index]);
        recomputeRates();
    }

    private void recomputeRates() {
        stepCount++;
        double[] exitRates = step.exitRates();
        double total = 0;
        double original = 0;
        double net = walk.constant;
        for (int at = 0; at < walk.parts.size(); at++) {
            Part part = walk.parts.get(at);
            if (!(step.inLeadIn() && part.sources().late())) {
                for (int place = part.first(); place < part.end(); place++) {
                    total += counts[place] * exitRates[place];
                    original += counts[place] * walk.exitRates[place];
                    net += counts[place] * walk.netRates[place];
                }
            }
        }
        twistedRate = total;
        originalRate = original;
        netRate = walk.flushed(net);
    }

    /** A binomial draw with p = success / (success + failure), by inversion. */
    private int binomial(int trials, double success, double failure) {
        if (trials == 0 || success == 0) {
            return 0;
        }
        if (success > failure) {
            return trials - binomial(trials, failure, success);
        }
        double odds = success / failure;
        double mean = trials * odds / (1 + odds);
        int mode = mean < SMALL_MEAN ? 0 : (int) mean;
        double logChance = -trials * Math.log1p(odds);
        if (mode > 0) {
            logChance += mode * Math.log(odds)
                    + LogGamma.value(trials + 1.0)
                    - LogGamma.value(mode + 1.0)
                    - LogGamma.value(trials - mode + 1.0);
        }
        double above = Math.exp(logChance);
        double below = above;
        double left = random.nextDouble() - above;
        int high = mode;
        for (int low = mode; left >= 0 && above + below > 0; ) {
            below *= low / (odds * (trials - low + 1));
            if (low > 0) {
                low--;
                if ((left -= below) < 0) {
                    return low;
                }
            }
            above *= odds * (trials - high) / (high + 1.0);
            high += above > 0 ? 1 : 0;
            left -= above;
        }
        return left < 0 ? high : mode;
    }
}
