package org.fluidq.solver.sampling.importance;

import java.util.SplittableRandom;
import org.apache.commons.numbers.gamma.LogGamma;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.fluidq.numerics.SparseMatrix;
import org.fluidq.numerics.Vectors;
import org.fluidq.numerics.Work;
import org.fluidq.solver.sampling.importance.Walk.Part;

/** Draws paths of a walk under one twist, one after another, and keeps each one's exact likelihood ratio. */
public final class Path {

    /** A path that takes more moves than this could not be drawn often enough to tell anything. */
    public static final int MOST_MOVES = 1 << 24;

    private static final double ENDLESS = Double.POSITIVE_INFINITY;
    private static final int MOVES_PER_REPORT = 1 << 16;

    /** A sum of rates is added up afresh when one move takes this much of it away. */
    private static final double CANCELLATION = 1e-4;

    /** With a larger mean, a binomial draw searches from its mode. */
    private static final double SMALL_MEAN = 40;

    final double[] counts;
    private final double[] startCounts;

    private final Walk walk;
    private final Twist twist;
    private final SparseMatrix moves;
    private final double[] netRates;
    private final double[] plainRates;
    private final double[] startTails;

    private SplittableRandom random = new SplittableRandom(0);
    private final ZigguratSampler.Exponential exponential = ZigguratSampler.Exponential.of(() -> random.nextLong());

    private int stepIndex;
    private Twist.Step step;
    private double stepEnd;
    private double time;
    private double level;
    private double lowest;
    private double highest;
    private double netRate;
    private double startRate;
    private double totalRate;
    private double plainTotalRate;
    private double logRatio;
    private int moveCount;
    private int stepCount;

    public Path(Walk walk, Twist twist) {
        this.walk = walk;
        this.twist = twist;
        this.moves = walk.moves;
        this.netRates = walk.netRates;
        this.plainRates = walk.exitRates;
        this.counts = new double[walk.places()];
        this.startCounts = new double[walk.places()];
        this.step = twist.steps.get(0);
        this.startTails = twist.start.clone();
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
            int left = part.traffic().count();
            for (int place = part.first(); place < part.end(); place++) {
                double rest = place + 1 < part.end() ? startTails[place + 1] : 0;
                int sources = binomial(left, twist.start[place], rest);
                startCounts[place] = sources;
                left -= sources;
            }
        }
        begin(Vectors.dot(startCounts, twist.logStartRatios));
    }

    /** The same path from here on, under another twist and without this one's horizon. This one stays where it is. */
    public Path continued(Twist plain) {
        Path next = new Path(walk, plain);
        next.random = random.split();
        System.arraycopy(counts, 0, next.startCounts, 0, counts.length);
        next.begin(0);
        next.time = time;
        next.level = level;
        next.lowest = lowest;
        return next;
    }

    /** Measures the lowest level from now on. */
    public void forgetLowest() {
        lowest = level;
    }

    /** The state of the model's source at the start, which counts in the walk with a sign. */
    public int startState(int sign) {
        return walk.state(startCounts, sign);
    }

    public double horizon() {
        return twist.horizon;
    }

    public double time() {
        return time;
    }

    public double level() {
        return level;
    }

    public double lowest() {
        return lowest;
    }

    /** The highest level since the start. */
    public double highest() {
        return highest;
    }

    public double startRate() {
        return startRate;
    }

    /** The logarithm of the plain law's density over that of the law which drew this path, up to now. */
    public double logRatio() {
        return logRatio;
    }

    public double uniform() {
        return random.nextDouble();
    }

    /** The work that this path has taken. */
    public double operations() {
        return operations(walk, moveCount, stepCount);
    }

    /** About the work of a path with so many moves and steps. */
    public static double operations(Walk walk, double moves, double steps) {
        return 100 + 50.0 * walk.places() + moves * walk.operationsPerMove() + steps * (30 + 2.0 * walk.places());
    }

    /**
     * Goes on until the level is about to pass above a mark or below a floor, or until a time or the horizon.
     *
     * @return whether it stopped at the mark
     */
    public boolean riseTo(double mark, double floor, double until) {
        return run(mark, ENDLESS, floor, ENDLESS, until);
    }

    /** The same without a floor, where a climb by some height from the lowest level also counts as the mark. */
    public boolean climbTo(double mark, double height, double until) {
        return run(mark, height, -ENDLESS, ENDLESS, until);
    }

    /** Whether the level reaches the horizon without passing below a floor, or dropping by a height from its highest. */
    public boolean staysAbove(double floor, double drop) {
        run(ENDLESS, ENDLESS, floor, drop, ENDLESS);
        return time == twist.horizon;
    }

    private boolean run(double mark, double height, double floor, double drop, double until) {
        double end = Math.min(until, twist.horizon);
        while (time < end) {
            if (!runInStep(mark, height, floor, drop, Math.min(end, stepEnd))) {
                return netRate > 0;
            }
            if (time == stepEnd && stepIndex > 0) {
                enter(stepIndex - 1);
            }
        }
        return false;
    }

    /** The inner loop. Returns whether it reached the stop. */
    private boolean runInStep(double mark, double height, double floor, double drop, double stop) {
        while (true) {
            double wait = exponential.sample() / totalRate;
            double left = stop - time;
            double next = level + netRate * (wait < left ? wait : left);
            if (next > mark || next > lowest + height || next < floor || next < highest - drop) {
                double edge = netRate > 0 ? Math.min(mark, lowest + height) : Math.max(floor, highest - drop);
                pass(Math.max(0, (edge - level) / netRate), edge);
                return false;
            }
            if (!(wait < left)) {
                pass(left, next);
                time = stop;
                return true;
            }
            pass(wait, next);
            move();
        }
    }

    private void pass(double span, double next) {
        time += span;
        level = next;
        logRatio += (totalRate - plainTotalRate) * span;
        if (next < lowest) {
            lowest = next;
        }
        if (next > highest) {
            highest = next;
        }
    }

    /** One uniform number picks the place that a source leaves, and what is left of it the place that it enters. */
    private void move() {
        double[] exitRates = step.exitRates();
        double pick = random.nextDouble() * totalRate;
        int from = 0;
        for (double rate; pick >= (rate = counts[from] * exitRates[from]); pick -= rate) {
            if (++from == counts.length) {
                addUp();
                return;
            }
        }
        int to = target(from, pick);
        counts[from]--;
        counts[to]++;
        double[] logWeights = step.logWeights();
        logRatio += logWeights[from] - logWeights[to];
        double net = netRate + (netRates[to] - netRates[from]);
        netRate = Math.abs(net) <= walk.zeroRate ? 0 : net;
        double before = totalRate;
        double plainBefore = plainTotalRate;
        totalRate += exitRates[to] - exitRates[from];
        plainTotalRate += plainRates[to] - plainRates[from];
        if (++moveCount % MOVES_PER_REPORT == 0) {
            report();
        } else if (totalRate < CANCELLATION * before || plainTotalRate < CANCELLATION * plainBefore) {
            addUp();
        }
    }

    private int target(int from, double pick) {
        int first = moves.start(from);
        int last = moves.start(from + 1) - 1;
        if (first == last) {
            return moves.columnAt(first);
        }
        double[] weights = step.weights();
        double left = pick * weights[from] / counts[from];
        int to = from;
        for (int at = first; at <= last && left >= 0; at++) {
            int column = moves.columnAt(at);
            if (weights[column] > 0) {
                to = column;
                left -= moves.valueAt(at) * weights[column];
            }
        }
        return to;
    }

    private void report() {
        if (moveCount > MOST_MOVES) {
            throw walk.tooLong(time);
        }
        Work.spend(1);
        addUp();
    }

    private void begin(double logStartRatio) {
        System.arraycopy(startCounts, 0, counts, 0, counts.length);
        time = level = lowest = highest = 0;
        moveCount = stepCount = 0;
        logRatio = logStartRatio;
        enter(twist.steps.size() - 1);
        startRate = netRate;
    }

    private void enter(int index) {
        stepIndex = index;
        step = twist.steps.get(index);
        boolean endsLeadIn = step.inLeadIn() && !twist.steps.get(index - 1).inLeadIn();
        stepEnd = endsLeadIn ? walk.leadIn : Math.max(time, twist.horizon - twist.toGo[index]);
        addUp();
    }

    private void addUp() {
        stepCount++;
        double[] exitRates = step.exitRates();
        double total = 0;
        double plain = 0;
        double net = walk.constant;
        for (int at = 0; at < walk.parts.size(); at++) {
            Part part = walk.parts.get(at);
            if (!(step.inLeadIn() && part.traffic().late())) {
                for (int place = part.first(); place < part.end(); place++) {
                    total += counts[place] * exitRates[place];
                    plain += counts[place] * plainRates[place];
                    net += counts[place] * netRates[place];
                }
            }
        }
        totalRate = total;
        plainTotalRate = plain;
        netRate = Math.abs(net) <= walk.zeroRate ? 0 : net;
    }

    /** How many of some trials succeed, at odds of one number to another, by inversion. */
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
        double upper = Math.exp(logChance);
        double lower = upper;
        double left = random.nextDouble() - upper;
        int high = mode;
        for (int low = mode; left >= 0 && upper + lower > 0; ) {
            lower *= low / (odds * (trials - low + 1));
            if (low > 0) {
                low--;
                if ((left -= lower) < 0) {
                    return low;
                }
            }
            upper *= odds * (trials - high) / (high + 1.0);
            high += upper > 0 ? 1 : 0;
            left -= upper;
        }
        return left < 0 ? high : mode;
    }
}
