package org.fluidq.solver.sampling.importance;

import static org.fluidq.solver.sampling.importance.Component.LOG_ZERO;
import static org.fluidq.solver.sampling.importance.MgfTable.NO_TWIST;
import static org.fluidq.solver.sampling.importance.MgfTable.THETAS_PER_OCTAVE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.function.IntFunction;
import org.fluidq.numerics.Vectors;
import org.fluidq.numerics.Work;
import org.fluidq.solver.sampling.importance.Walk.Part;

/**
 * Chooses the mixture's components without drawing a path. For each horizon T on a grid, and each stratum that is worth
 * telling apart, it minimizes the Chernoff bound E[e^{θW(T)}; stratum] e^{-θx} over θ ≥ 0.
 */
public final class ChernoffBounds {

    /** Components this far below the largest log bound are dropped. Arbitrary: more lengthens the scan. */
    private static final double NEGLIGIBLE = 25;

    /** Derived: about the logarithm of the least positive double. */
    private static final double UNDERFLOW = -740;

    /** The same where only the largest bound is wanted. */
    private static final double ROUGH = 0.1;

    /** A rough scan first looks at every so many horizons. Arbitrary: it sets only how soon the others can be dropped. */
    private static final int STRIDE = 8;

    // Arbitrary caps on the work of a scan: 150 octaves of horizons, and the splits of one horizon into strata.
    private static final int MOST_HORIZONS = 600;
    private static final int MOST_SPLITS = 60;

    /** Strata are used where they lower a horizon's bound by this factor. Arbitrary: less makes more components. */
    private static final double LEAST_GAIN = 3;

    /** A twist that lowers a log bound by less than this is replaced by none. Arbitrary: it ends a search toward 0. */
    private static final double FLAT = 0.01;

    /** What is bounded: Pr{W passes x}, E[initial net rate; W passes x], or Pr{W(T) > x}. */
    private enum Event {
        PASSAGE,
        RATE,
        END
    }

    private final Walk walk;
    private final double[] times;
    private final double until;
    private final double backlog;
    private final double bufferSize;
    private final Event event;
    private final double negligible;
    private final List<MarkCounts> unstratified;
    private final Map<Double, List<Component>> byLevel = new HashMap<>();

    /**
     * @param times those that are asked about, in rising order; the last may be infinite
     * @param backlog the level at the start, which is added to W at each of those
     * @param bufferSize a path ends once it has ranged over this
     */
    public ChernoffBounds(Walk walk, double[] times, double backlog, double bufferSize) {
        this(walk, times, backlog, bufferSize, Event.PASSAGE, NEGLIGIBLE);
    }

    private ChernoffBounds(
            Walk walk, double[] times, double backlog, double bufferSize, Event event, double negligible) {
        this.walk = walk;
        this.times = times;
        this.until = times[times.length - 1];
        this.backlog = backlog;
        this.bufferSize = bufferSize;
        this.event = event;
        this.negligible = negligible;
        this.unstratified = walk.parts.stream()
                .map(part -> new MarkCounts(
                        part.sources().count(), part.table().byMark.size() - 1, 0, List.of()))
                .toList();
    }

    public static ChernoffBounds longRun(Walk walk, double bufferSize) {
        return new ChernoffBounds(walk, new double[] {Double.POSITIVE_INFINITY}, 0, bufferSize);
    }

    /** Bounds on E[initial net rate; W passes x], with no backlog. */
    public ChernoffBounds byRate() {
        return new ChernoffBounds(walk, times, 0, bufferSize, Event.RATE, negligible);
    }

    /** Bounds on Pr{backlog + W(t) > x} at the times themselves. */
    public ChernoffBounds endsOnly() {
        return new ChernoffBounds(walk, times, backlog, bufferSize, Event.END, negligible);
    }

    /** For the largest bound alone, by branch and bound: a horizon is left as soon as its bound is below that of another. */
    public ChernoffBounds rough() {
        return new ChernoffBounds(walk, times, backlog, bufferSize, event, ROUGH);
    }

    public Walk walk() {
        return walk;
    }

    public int timeCount() {
        return times.length;
    }

    public double time(int index) {
        return times[index];
    }

    public double backlog() {
        return backlog;
    }

    public double bufferSize() {
        return bufferSize;
    }

    public boolean canRise() {
        return peakRate(unstratified, false) > 0;
    }

    /** A level below which the tail hardly changes. The 1e-9 is arbitrary, and keeps it above a backlog's rounding. */
    public double smallLevel() {
        return Math.max(
                Math.max(walk.rateDeviation, Math.abs(walk.drift())) * Math.min(until, walk.shortestTime()),
                1e-9 * backlog + Double.MIN_NORMAL);
    }

    /** About the jumps of a path. It is taken to end within twice the time to span the buffer, an arbitrary margin. */
    public double jumps(Component component) {
        return walk.jumpRate() * (walk.leadIn + Math.min(component.horizon(), 2 * walk.timeToSpan(bufferSize)));
    }

    /** About the work of a path. Its 20 steps are an arbitrary guess, which the pilot run replaces. */
    public double cost(Component component) {
        return Path.operations(walk, jumps(component), 20);
    }

    /** A component's log bound at θ = 0. */
    public double logUntwisted(Component component) {
        return logPayoff(component.stratum()) + logMgf(NO_TWIST, walk.leadIn, component.horizon(), component.stratum());
    }

    /** The components for one level. */
    public List<Component> at(double level) {
        return byLevel.computeIfAbsent(level, unseen -> new Search(new double[] {level}, new double[1]).all());
    }

    /** Components that serve every level between two. The scale of a level is its largest bound. */
    public List<Component> between(double low, double high) {
        double[] levels = Arrays.stream(new double[] {low, (low + high) / 2, high})
                .filter(level -> logLargest(level) > LOG_ZERO)
                .distinct()
                .toArray();
        return levels.length <= 1 ? at(low) : new Search(levels, Vectors.map(levels, this::logLargest)).all();
    }

    /** log max_k b_k(x), which falls much as log Pr{Q > x} does. */
    public double logLargest(double level) {
        return Component.dominant(at(level)).map(Component::logScaledBound).orElse(LOG_ZERO);
    }

    /** The component of crude Monte Carlo: no twist, up to the last time. */
    public Component untwisted() {
        return untwisted(0, 0);
    }

    private Component untwisted(double from, double logScale) {
        double logPayoff = logPayoff(unstratified);
        return new Component(
                from, until, NO_TWIST, unstratified, logPayoff, Double.POSITIVE_INFINITY, logPayoff - logScale);
    }

    /** log E[e^{θW}; stratum], at the lead-in plus a span. */
    private double logMgf(int index, double leadIn, double span, List<MarkCounts> stratum) {
        double sum = index == NO_TWIST ? 0 : MgfTable.theta(index) * walk.constant * (leadIn + span);
        for (int at = 0; at < stratum.size(); at++) {
            Part part = walk.parts.get(at);
            sum += stratum.get(at).logMgfBound(part.table().logMgfs(index, part.timeRun(leadIn, span)));
        }
        return sum;
    }

    /** The log payoff of a path that passes: of 1, or for a rate of about the most by which that exceeds 0. */
    private double logPayoff(List<MarkCounts> stratum) {
        if (event != Event.RATE) {
            return 0;
        }
        double size = walk.commonDeviation + Math.max(0, walk.drift());
        for (int at = 0; at < stratum.size(); at++) {
            Part part = walk.parts.get(at);
            size += stratum.get(at).excessRate(part.table(), part.meanRate());
        }
        return Math.log(Math.min(size, Math.max(0, peakRate(stratum, false))));
    }

    private double peakRate(List<MarkCounts> stratum, boolean inLeadIn) {
        double peak = walk.constant;
        for (int at = 0; at < stratum.size(); at++) {
            Part part = walk.parts.get(at);
            peak += inLeadIn && part.sources().late() ? 0 : stratum.get(at).peakRate(part.table());
        }
        return walk.flushed(peak);
    }

    /** One scan of the horizons, for some levels in rising order, whose bounds are each taken against a scale. */
    private final class Search {

        private final double[] levels;
        private final double[] logScales;

        /** The largest bound so far at each level. */
        private final double[] logLargest;

        /** Where the search for θ starts in each stratum: where it ended at the horizon before. */
        private final Map<List<MarkCounts>, Integer> lastThetas = new HashMap<>();

        Search(double[] levels, double[] logScales) {
            this.levels = levels;
            this.logScales = logScales;
            this.logLargest = Vectors.filled(levels.length, LOG_ZERO);
        }

        List<Component> all() {
            List<Component> components = new ArrayList<>();
            double peak = peakRate(unstratified, false);
            if (event != Event.END && peak > 0 && levels[0] < peak * until) {
                int first = MgfTable.node(Math.max(walk.shortestTime(), levels[0] / peak));
                if (negligible == ROUGH) {
                    scan(first, STRIDE, components);
                    lastThetas.clear();
                }
                scan(first, 1, components);
            }
            if (event == Event.END || backlog > 0) {
                Arrays.stream(times).forEach(time -> components.addAll(split(optimize(time, time, unstratified))));
            }
            double largest = Component.dominant(components)
                    .map(Component::logScaledBound)
                    .orElse(0.0);
            components.removeIf(each -> !(each.logScaledBound() > largest - negligible));
            return List.copyOf(components);
        }

        private void scan(int first, int stride, List<Component> components) {
            double from = 0;
            boolean rare = true;
            for (int node = first; rare && node < first + MOST_HORIZONS; node += stride) {
                double span = Math.min(until, MgfTable.time(node));
                Component unsplit = optimize(from, span, unstratified);
                components.addAll(split(unsplit));
                if (span == until || isSpent(unsplit)) {
                    return;
                }
                rare = !isCommon(unsplit);
                from = Math.min(until, MgfTable.time(node + stride - 1));
            }
            components.add(untwisted(from, Arrays.stream(logScales).min().orElseThrow()));
        }

        /** The bound at level 0 only falls as the horizon grows, and it bounds every higher level. */
        private boolean isSpent(Component component) {
            double least = Arrays.stream(logLargest).min().orElseThrow();
            double logAtZero = walk.leadIn == 0
                    ? component.logMgf()
                    : logMgf(component.thetaIndex(), 0, component.horizon(), unstratified);
            return component.reach() > levels[0] && logAtZero < Math.max(least - negligible, UNDERFLOW);
        }

        /** Whether untwisted paths will do from here on: they soon end, and the bound is over 1/2 (arbitrary). */
        private boolean isCommon(Component component) {
            return component.logBound(levels[levels.length - 1]) - logPayoff(unstratified) > Math.log(0.5)
                    && Double.isFinite(Math.min(bufferSize, until))
                    && (walk.drift() >= 0 || component.horizon() > walk.timeToSpan(bufferSize));
        }

        /** Splits the largest bounds into strata, and keeps those if they add up to far less. */
        private List<Component> split(Component unsplit) {
            List<Component> settled = new ArrayList<>();
            PriorityQueue<Component> open =
                    new PriorityQueue<>(Comparator.comparingDouble(each -> -each.logScaledBound()));
            open.add(unsplit);
            double[] scaled = Vectors.of(levels.length, at -> logLargest[at] - logScales[at]);
            // Arbitrary: bounds halfway to negligible are not worth a split.
            double enough = Arrays.stream(scaled).min().orElseThrow() - negligible / 2;
            for (int splits = 0;
                    splits < MOST_SPLITS && !open.isEmpty() && open.element().logScaledBound() > enough; ) {
                Component largest = open.remove();
                int heaviest = heaviest(largest.stratum());
                if (heaviest < 0) {
                    settled.add(largest);
                    enough = Math.max(enough, largest.logScaledBound() - Math.log(LEAST_GAIN));
                    continue;
                }
                splits++;
                for (MarkCounts counts : largest.stratum().get(heaviest).split()) {
                    List<MarkCounts> stratum = new ArrayList<>(largest.stratum());
                    stratum.set(heaviest, counts);
                    lastThetas.putIfAbsent(
                            stratum, lastThetas.getOrDefault(largest.stratum(), firstTheta(unsplit.horizon())));
                    open.add(optimize(unsplit.from(), unsplit.horizon(), stratum));
                }
            }
            settled.addAll(open);
            double sum = Component.logSum(settled, Component::logScaledBound);
            List<Component> kept = sum < unsplit.logScaledBound() - Math.log(LEAST_GAIN) ? settled : List.of(unsplit);
            kept.forEach(each -> Arrays.setAll(logLargest, at -> Math.max(logLargest[at], each.logBound(levels[at]))));
            return kept;
        }

        /** The class with the highest rate among those that can be split, or -1. */
        private int heaviest(List<MarkCounts> stratum) {
            int heaviest = -1;
            double most = Double.NEGATIVE_INFINITY;
            for (int at = 0; at < stratum.size(); at++) {
                Part part = walk.parts.get(at);
                double excess = part.table().peak(stratum.get(at).top()) - part.meanRate();
                if (stratum.get(at).canSplit() && excess > most) {
                    heaviest = at;
                    most = excess;
                }
            }
            return heaviest;
        }

        /** The component with the least bound. Its logarithm is convex in θ, so steps of an octave and less find it. */
        private Component optimize(double from, double span, List<MarkCounts> stratum) {
            double lift = from == span ? backlog : 0;
            double reach = lift + peakRate(stratum, false) * span + Math.min(0, peakRate(stratum, true)) * walk.leadIn;
            if (levels[0] >= reach) {
                return new Component(from, span, NO_TWIST, stratum, LOG_ZERO, reach, LOG_ZERO);
            }
            Work.spend(2000.0 * stratum.size());
            double logPayoff = logPayoff(stratum);
            IntFunction<Component> bounds = index -> {
                double theta = MgfTable.theta(index);
                double atFrom = from == 0 ? LOG_ZERO : logMgf(index, walk.leadIn, from, stratum);
                double logMgf = logPayoff + theta * lift + Math.max(atFrom, logMgf(index, walk.leadIn, span, stratum));
                double logScaledBound = LOG_ZERO;
                for (int at = 0; at < levels.length && levels[at] < reach; at++) {
                    logScaledBound = Math.max(logScaledBound, logMgf - theta * levels[at] - logScales[at]);
                }
                return new Component(from, span, index, stratum, logMgf, reach, logScaledBound);
            };
            int step = THETAS_PER_OCTAVE;
            Integer last = lastThetas.get(stratum);
            Component best =
                    bounds.apply(step * Math.floorDiv((last == null ? firstTheta(span) : last) + step / 2, step));
            if (isBeaten(best)) {
                return best;
            }
            Component untwisted = bounds.apply(NO_TWIST);
            for (; step > 0 && !isBeaten(best); step /= 2) {
                int before = best.thetaIndex();
                best = descend(bounds, best, step, untwisted);
                if (best.thetaIndex() == before) {
                    best = descend(bounds, best, -step, untwisted);
                }
                if (isFlat(bounds, best, untwisted)) {
                    break;
                }
            }
            lastThetas.put(stratum, best.thetaIndex());
            return best.logScaledBound() < untwisted.logScaledBound() - FLAT ? best : untwisted;
        }

        /** Whether a rough scan has found a larger bound, so that it is no use to lower this one. Strata are added up, so each needs its least. */
        private boolean isBeaten(Component component) {
            return negligible == ROUGH
                    && component.stratum().equals(unstratified)
                    && component.logScaledBound() < logLargest[0] - logScales[0] - ROUGH;
        }

        /** Steps while the bound falls, but no further than twice the underflow, an arbitrary margin. */
        private Component descend(IntFunction<Component> bounds, Component start, int step, Component untwisted) {
            Component best = start;
            while (best.logBound(levels[0]) > 2 * UNDERFLOW && (step > 0 || !isFlat(bounds, best, untwisted))) {
                Component next = bounds.apply(best.thetaIndex() + step);
                if (!(next.logScaledBound() < best.logScaledBound())) {
                    break;
                }
                best = next;
            }
            return best;
        }

        /** Whether a twist does a little worse than none, and half of it no better: then none is best. */
        private static boolean isFlat(IntFunction<Component> bounds, Component component, Component untwisted) {
            double rise = component.logScaledBound() - untwisted.logScaledBound();
            int halved = component.thetaIndex() - THETAS_PER_OCTAVE;
            return rise >= 0 && rise < FLAT && bounds.apply(halved).logScaledBound() >= untwisted.logScaledBound();
        }

        /** θ ≈ 1 / (σT), at which a twist starts to tell. */
        private int firstTheta(double span) {
            double volume = Math.max(walk.rateDeviation, walk.zeroRate()) * (walk.leadIn + span);
            return -THETAS_PER_OCTAVE * Math.getExponent(volume);
        }
    }
}
