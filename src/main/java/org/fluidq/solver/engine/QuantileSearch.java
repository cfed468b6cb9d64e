package org.fluidq.solver.engine;

import java.util.Collection;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import org.fluidq.model.Refusal;
import org.fluidq.solver.Estimate;
import org.fluidq.solver.Tolerance;

/**
 * Finds the least point at which a falling tail is at most a given one. A round of trials costs about the same for many
 * searches as for one, so they go in step. They take secants on the Weibull plot, log(-log tail) against the
 * logarithm of the point, on which an exponential tail is a straight line. They keep within a bracket that copes with jumps.
 */
public final class QuantileSearch {

    /** About how many samples of a transform the rounds of one search take. */
    public static final int USUAL_SAMPLES = 300;

    /** What a search aims for in the tail, unless a relative tolerance was given. */
    private static final double USUAL_TOLERANCE = 1e-6;

    /** A bracket this narrow, as a share of its top, holds a jump. */
    private static final double NARROWEST = 1e-9;

    private static final double MOST_GROWTH = 1e4;

    /** Less for a long-run level, whose cost may grow in proportion to it. */
    private static final double LEVEL_GROWTH = 32;

    private static final int MOST_ROUNDS = 200;

    /** Steps with no secant to follow are short for so many rounds, as the guess is mostly near. */
    private static final int FIRST_ROUNDS = 5;

    private final double sought;
    private final double guess;
    private final double end;
    private double narrowest = NARROWEST;
    private double mostGrowth = MOST_GROWTH;

    /** The slope on the Weibull plot until two trials show it. */
    private double firstSlope = Double.NaN;

    private double low;
    private double high;
    private double trial;
    private double lastTrial = Double.NaN;
    private double lastHeight = Double.NaN;
    private double widthToHalve = Double.POSITIVE_INFINITY;
    private int rounds;
    private boolean done;
    private boolean precise = true;

    /**
     * Starts at 0.
     *
     * @param guess the point to try next
     * @param end where the tail is 0 at the latest; may be infinite
     */
    public QuantileSearch(double sought, double guess, double end) {
        this.sought = sought;
        this.guess = guess;
        this.end = end;
        this.high = end;
        this.done = sought == 1;
    }

    /**
     * One search by itself, for a long-run level. Over its value at 0, such a tail is close to e^{-x/m}, which has the
     * slope 1, so one trial is enough to aim the next.
     *
     * @param tolerance relative, on the tail, and on the level where the tail jumps
     */
    public static double level(
            DoubleFunction<Estimate> tail, double atZero, double sought, double guess, double end, double tolerance) {
        if (atZero <= sought) {
            return 0;
        }
        QuantileSearch search = new QuantileSearch(sought / atZero, guess, end);
        search.narrowest = Math.min(NARROWEST, tolerance);
        search.mostGrowth = LEVEL_GROWTH;
        search.firstSlope = 1;
        search.trial = search.next(Double.NaN);
        while (!search.done) {
            Estimate found = tail.apply(search.trial);
            search.accept(new Estimate(found.value() / atZero, found.error() / atZero), tolerance);
        }
        return search.trial;
    }

    /** The same for a delay whose mean is known. The tail at the answer is judged with the report's other numbers. */
    public static double delay(
            DoubleFunction<Estimate> tail, double sought, double mean, Tolerance tolerance, ReportBuilder report) {
        double atZero = tail.apply(0).value();
        double guess = Math.max(mean / atZero, Double.MIN_NORMAL);
        double delay = level(tail, atZero, sought, guess, Double.POSITIVE_INFINITY, tolerance.value());
        report.judge(new Estimate(sought, tail.apply(delay).error()));
        return delay;
    }

    /** The tolerance for the tails of some searches, which is relative to the smallest that they seek. */
    public static Tolerance toleranceFor(List<Double> tails, Tolerance asked) {
        double least = tails.stream()
                .mapToDouble(tail -> tail < 1 ? Math.min(tail, 1 - tail) : 1)
                .min()
                .orElse(1);
        return Tolerance.relative(asked.kind() == Tolerance.Kind.RELATIVE ? asked.value() : USUAL_TOLERANCE)
                .withFloor(Math.max(least, Tolerance.RELATIVE_FLOOR));
    }

    /** Runs searches to their ends. The function gives the tail at the {@link #trial()} of each of some. */
    public static void run(
            List<QuantileSearch> searches, Tolerance tolerance, Function<List<QuantileSearch>, List<Estimate>> tails) {
        for (List<QuantileSearch> open = unfinished(searches); !open.isEmpty(); open = unfinished(open)) {
            List<Estimate> results = tails.apply(open);
            for (int at = 0; at < results.size(); at++) {
                open.get(at).accept(results.get(at), tolerance.value());
            }
        }
    }

    /** The warning for any search that ended short of its tolerance. */
    public static List<String> warnings(Collection<QuantileSearch> searches) {
        return searches.stream()
                .filter(search -> !search.precise)
                .map(search -> "A quantile for the tail " + Refusal.number(search.sought)
                        + " misses the tolerance: a tail that small cannot be computed precisely enough there.")
                .distinct()
                .toList();
    }

    public double sought() {
        return sought;
    }

    /** The point to try, and at the end the quantile. */
    public double trial() {
        return trial;
    }

    private static List<QuantileSearch> unfinished(List<QuantileSearch> searches) {
        return searches.stream().filter(search -> !search.done).toList();
    }

    private void accept(Estimate tail, double tolerance) {
        double gap = Math.abs(tail.value() - sought);
        double allowed = tolerance * Math.min(sought, 1 - sought) + Estimate.ROUNDOFF * sought;
        if (gap <= Math.max(allowed, tail.error())) {
            precise = tail.error() <= 2 * allowed;
            done = true;
            return;
        }
        if (tail.value() > sought) {
            low = trial;
        } else {
            high = trial;
        }
        done = low >= (1 - narrowest) * high || ++rounds == MOST_ROUNDS;
        precise = rounds < MOST_ROUNDS;
        boolean plotted = trial > 0 && Math.min(tail.value(), 1 - tail.value()) > tail.error();
        double height = plotted ? height(tail.value()) : Double.NaN;
        double slope = Double.isNaN(lastTrial) ? firstSlope : (height - lastHeight) / Math.log(trial / lastTrial);
        double secant = trial * Math.exp((height(sought) - height) / slope);
        double tried = trial;
        trial = done ? high : next(secant);
        if (plotted) {
            lastTrial = tried;
            lastHeight = height;
        }
    }

    private double next(double secant) {
        if (high == end) {
            double farthest = low == 0 ? guess : mostGrowth * low;
            double further = secant > low
                    ? Math.min(secant, farthest)
                    : low == 0 ? guess : (rounds < FIRST_ROUNDS ? 2 : 8) * low;
            return Math.min(further, Math.min(Double.MAX_VALUE / 4, (1 - narrowest / 2) * end));
        }
        boolean slow = false;
        if (rounds % 3 == 0) {
            slow = high - low > widthToHalve / 2 && Math.abs(secant - trial) > (high - low) / 100;
            widthToHalve = high - low;
        }
        return !slow && secant > low && secant < high
                ? secant
                : low == 0 ? high / (rounds < FIRST_ROUNDS ? 2 : 8) : Math.sqrt(low) * Math.sqrt(high);
    }

    private static double height(double tail) {
        return Math.log(-Math.log(tail));
    }
}
