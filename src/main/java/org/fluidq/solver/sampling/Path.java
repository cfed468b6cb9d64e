package org.fluidq.solver.sampling;

import java.util.SplittableRandom;
import org.apache.commons.numbers.gamma.LogGamma;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.fluidq.numerics.SparseMatrix;
import org.fluidq.numerics.Vectors;
import org.fluidq.numerics.Work;
import org.fluidq.solver.sampling.Walk.Part;

/** Draws paths of a walk under one twist, one after another, and keeps each one's exact likelihood ratio. */
final class Path {

    /** A path that takes more moves than this could not be drawn often enough to tell anything. */
    static final int MOST_MOVES = 1 << 24;

    private static final int MOVES_PER_REPORT = 1 << 16;

    /** A sum of rates is added up afresh when one move takes this much of it away. */
    private static final double CANCELLATION = 1e-4;

    /** With a larger mean, a binomial draw searches from its mode. */
    private static final double SMALL_MEAN = 40;

    final double[] counts;
    final double[] startCounts;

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

    Path(Walk walk, Twist twist) {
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
    void start(long seed) {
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

    /** Starts a new path from given counts, and on another path's random numbers. */
    void startFrom(double[] places, Path other) {
        random = other.random.split();
        System.arraycopy(places, 0, startCounts, 0, places.length);
        begin(0);
    }

    double time() {
        return time;
    }

    double level() {
        return level;
    }

    double lowest() {
        return lowest;
    }

    /** The highest level since the start. */
    double highest() {
        return highest;
    }

    double netRate() {
        return netRate;
    }

    double startRate() {
        return startRate;
    }

    /** The logarithm of the plain law's density over that of the law which drew this path, up to now. */
    double logRatio() {
        return logRatio;
    }

    double uniform() {
        return random.nextDouble();
    }

    /** The work that this path has taken. */
    double operations() {
        return operations(walk, moveCount, stepCount);
    }

    static double operations(Walk walk, double moves, double steps) {
        return 100
                + 50.0 * walk.places()
                + moves * Sampler.operationsPerMove(walk)
                + steps * (30 + 2.0 * walk.places());
    }

    /**
     * Goes on until the level is about to pass above a mark or below a floor, or until a time or the horizon.
     *
     * @return whether it stopped at the mark
     */
    boolean riseTo(double mark, double floor, double until) {
        double end = Math.min(until, twist.horizon);
        while (time < end) {
            double stop = Math.min(end, stepEnd);
            if (!runTo(mark, floor, stop)) {
                return netRate > 0;
            }
            if (time == stepEnd && stepIndex > 0) {
                enter(stepIndex - 1);
            }
        }
        return false;
    }

    /** The inner loop, within one step. Returns whether it reached the stop. */
    private boolean runTo(double mark, double floor, double stop) {
        while (true) {
            double wait = exponential.sample() / totalRate;
            double left = stop - time;
            double span = wait < left ? wait : left;
            double next = level + netRate * span;
            if (next > mark || next < floor) {
                double edge = next > mark ? mark : floor;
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
            throw Sampler.tooLong(walk, time);
        }
        Work.spend(Sampler.operationsPerMove(walk) * MOVES_PER_REPORT);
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
