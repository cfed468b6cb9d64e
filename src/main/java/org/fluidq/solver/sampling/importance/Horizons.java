package org.fluidq.solver.sampling.importance;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.fluidq.numerics.Vectors;
import org.fluidq.numerics.Work;
import org.fluidq.solver.sampling.importance.Walk.Part;

/** Finds the ways in which a walk can pass a level, each with its twist and its bound, without drawing a path. */
public final class Horizons {

    /** Horizons and strata whose bound is this far below the largest, in logarithms, are left out. */
    private static final double NEGLIGIBLE = 25;

    private static final double UNDERFLOW = -740;
    private static final int MOST_HORIZONS = 600;

    /** Strata are used where they lower a horizon's bound by this factor. */
    private static final double LEAST_GAIN = 3;

    private static final int MOST_SPLITS = 60;
    private static final int USUAL_STEPS = 20;

    /** A twist that changes the logarithm of a bound by less than this is none. */
    private static final double FLAT = 0.01;

    private static final double LOG_HALF = Math.log(0.5);

    /** What the bounds are for. */
    private enum Event {
        PASSAGE,
        RATE,
        END
    }

    private final Walk walk;
    private final double[] times;
    private final double until;
    private final double headStart;
    private final double bufferSize;
    private final Event event;
    private final double negligible;
    private final List<Visits> whole;
    private final Map<Double, List<Aim>> single = new HashMap<>();

    /**
     * @param times those that are asked about, in rising order; the last may be infinite
     * @param headStart what is added to the walk at each of those: the backlog at the start
     * @param bufferSize a path ends once it has ranged over this
     */
    public Horizons(Walk walk, double[] times, double headStart, double bufferSize) {
        this(walk, times, headStart, bufferSize, Event.PASSAGE, NEGLIGIBLE);
    }

    private Horizons(Walk walk, double[] times, double headStart, double bufferSize, Event event, double negligible) {
        this.walk = walk;
        this.times = times;
        this.until = times[times.length - 1];
        this.headStart = headStart;
        this.bufferSize = bufferSize;
        this.event = event;
        this.negligible = negligible;
        this.whole = walk.parts.stream()
                .map(part -> Visits.any(part.traffic().count(), part.unit()))
                .toList();
    }

    /** For the long run. */
    public static Horizons forever(Walk walk, double bufferSize) {
        return new Horizons(walk, new double[] {Double.POSITIVE_INFINITY}, 0, bufferSize);
    }

    /** With bounds for the net rate at time 0 rather than for a chance, and with no head start. */
    public Horizons byRate() {
        return new Horizons(walk, times, 0, bufferSize, Event.RATE, negligible);
    }

    /** Only for being above a level at the times themselves, with the head start. */
    public Horizons endsOnly() {
        return new Horizons(walk, times, headStart, bufferSize, Event.END, negligible);
    }

    /** Searched only as far as the largest bound needs. */
    public Horizons rough() {
        return new Horizons(walk, times, headStart, bufferSize, event, 0.1);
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

    public double headStart() {
        return headStart;
    }

    public double bufferSize() {
        return bufferSize;
    }

    public boolean canRise() {
        return peak(whole) > 0;
    }

    /** A level below which the tail hardly changes. */
    public double smallLevel() {
        return Math.max(
                Math.max(walk.rateSpread(), Math.abs(walk.drift)) * Math.min(until, walk.shortestTime()),
                1e-9 * headStart + Double.MIN_NORMAL);
    }

    /** About how many moves a path of an aim takes. */
    public double moves(Aim aim) {
        return walk.moveRate * (walk.leadIn + Math.min(aim.span(), 2 * walk.timeToSpan(bufferSize)));
    }

    /** About the work of such a path. */
    public double cost(Aim aim) {
        return Path.operations(walk, moves(aim), USUAL_STEPS);
    }

    /** The logarithm of an aim's bound if it had no twist. */
    public double logUntwisted(Aim aim) {
        return logSize(aim.stratum()) + logMean(Unit.NO_TWIST, walk.leadIn, aim.span(), aim.stratum());
    }

    /** The aims for one level. */
    public List<Aim> at(double level) {
        return single.computeIfAbsent(level, unseen -> new Search(new double[] {level}, new double[1]).all());
    }

    /** Aims that serve every level between two. */
    public List<Aim> between(double low, double high) {
        double[] levels = Arrays.stream(new double[] {low, (low + high) / 2, high})
                .filter(level -> logPeak(level) > Double.NEGATIVE_INFINITY)
                .distinct()
                .toArray();
        return levels.length <= 1 ? at(low) : new Search(levels, Vectors.map(levels, this::logPeak)).all();
    }

    /** The logarithm of the largest bound at a level, which falls much as the tail does. */
    public double logPeak(double level) {
        return at(level).stream().mapToDouble(Aim::logImportance).max().orElse(Double.NEGATIVE_INFINITY);
    }

    /** The aim that draws plain paths up to the last time. */
    public Aim plain() {
        return new Search(new double[1], new double[1]).plain(0);
    }

    /** log E[e^{θW}; stratum], at the lead-in plus a span. */
    private double logMean(int twist, double leadIn, double span, List<Visits> stratum) {
        double sum = twist == Unit.NO_TWIST ? 0 : Unit.theta(twist) * walk.constant * (leadIn + span);
        for (int at = 0; at < stratum.size(); at++) {
            Part part = walk.parts.get(at);
            sum += stratum.get(at).logMean(part.unit().logMeans(twist, part.timeRun(leadIn, span)));
        }
        return sum;
    }

    /** The logarithm of about the most by which the net rate exceeds 0 in a stratum, if rates are asked for. */
    private double logSize(List<Visits> stratum) {
        if (event != Event.RATE) {
            return 0;
        }
        double size = walk.commonSpread + Math.max(0, walk.drift);
        for (int at = 0; at < stratum.size(); at++) {
            Part part = walk.parts.get(at);
            size += stratum.get(at).surge(part.unit(), part.meanRate());
        }
        return Math.log(Math.min(size, Math.max(0, peak(stratum))));
    }

    private double peak(List<Visits> stratum) {
        return peak(stratum, false);
    }

    private double peak(List<Visits> stratum, boolean inLeadIn) {
        double peak = walk.constant;
        for (int at = 0; at < stratum.size(); at++) {
            Part part = walk.parts.get(at);
            peak += inLeadIn && part.traffic().late() ? 0 : stratum.get(at).peak(part.unit());
        }
        return Math.abs(peak) <= walk.zeroRate ? 0 : peak;
    }

    /** One scan of the horizons, for some levels in rising order, whose bounds are each taken against a scale. */
    private final class Search {

        private final double[] levels;
        private final double[] logScales;

        /** The largest bound so far at each level. */
        private final double[] logPeaks;

        /** Where the search for θ starts in each stratum: where it ended at the horizon before. */
        private final Map<List<Visits>, Integer> lastTwists = new HashMap<>();

        Search(double[] levels, double[] logScales) {
            this.levels = levels;
            this.logScales = logScales;
            this.logPeaks = new double[levels.length];
            Arrays.fill(logPeaks, Double.NEGATIVE_INFINITY);
        }

        List<Aim> all() {
            List<Aim> aims = new ArrayList<>();
            double peak = peak(whole);
            if (event != Event.END && peak > 0 && levels[0] < peak * until) {
                scan(Math.max(walk.shortestTime(), levels[0] / peak), aims);
            }
            if (event == Event.END || headStart > 0) {
                aims.addAll(atEnds());
            }
            double least = aims.stream().mapToDouble(Aim::logImportance).max().orElse(0) - negligible;
            return aims.stream().filter(aim -> aim.logImportance() > least).toList();
        }

        private void scan(double earliest, List<Aim> aims) {
            int first = Unit.node(earliest);
            double from = 0;
            for (int node = first; node < first + MOST_HORIZONS; node++) {
                double span = Math.min(until, Unit.time(node));
                Aim unsplit = aim(from, span, whole);
                aims.addAll(split(unsplit));
                if (span == until || isSpent(unsplit)) {
                    return;
                }
                if (isCommon(unsplit)) {
                    aims.add(plain(span));
                    return;
                }
                from = span;
            }
            aims.add(plain(from));
        }

        /** The bound at level 0 only falls as the horizon grows, and it bounds every higher level. */
        private boolean isSpent(Aim aim) {
            double least = Arrays.stream(logPeaks).min().orElseThrow();
            double logMeanAtZero = walk.leadIn == 0 ? aim.logMean() : logMean(aim.twist(), 0, aim.span(), whole);
            return aim.reach() > levels[0] && logMeanAtZero < Math.max(least - negligible, UNDERFLOW);
        }

        /** Whether plain paths will do from here on: they soon span the buffer, and passing the levels is not rare. */
        private boolean isCommon(Aim aim) {
            return aim.logBound(levels[levels.length - 1]) - logSize(whole) > LOG_HALF
                    && Double.isFinite(Math.min(bufferSize, until))
                    && (walk.drift >= 0 || aim.span() > walk.timeToSpan(bufferSize));
        }

        Aim plain(double from) {
            double logSize = logSize(whole);
            double least = Arrays.stream(logScales).min().orElseThrow();
            return new Aim(from, until, Unit.NO_TWIST, whole, logSize, Double.POSITIVE_INFINITY, logSize - least);
        }

        List<Aim> atEnds() {
            return Arrays.stream(times)
                    .boxed()
                    .flatMap(time -> split(aim(time, time, whole)).stream())
                    .filter(aim -> aim.logImportance() > Double.NEGATIVE_INFINITY)
                    .toList();
        }

        /** Splits the largest bounds by the visits to rare phases, and keeps the parts if they add up to far less. */
        private List<Aim> split(Aim unsplit) {
            List<Aim> settled = new ArrayList<>();
            PriorityQueue<Aim> open = new PriorityQueue<>(Comparator.comparingDouble(aim -> -aim.logImportance()));
            open.add(unsplit);
            double enough = IntStream.range(0, levels.length)
                            .mapToDouble(at -> logPeaks[at] - logScales[at])
                            .min()
                            .orElseThrow()
                    - negligible / 2;
            for (int splits = 0;
                    splits < MOST_SPLITS && !open.isEmpty() && open.element().logImportance() > enough; ) {
                Aim largest = open.remove();
                int heaviest = heaviest(largest.stratum());
                if (heaviest < 0) {
                    settled.add(largest);
                    enough = Math.max(enough, largest.logImportance() - Math.log(LEAST_GAIN));
                    continue;
                }
                splits++;
                for (Visits visits : largest.stratum().get(heaviest).split()) {
                    List<Visits> stratum = new ArrayList<>(largest.stratum());
                    stratum.set(heaviest, visits);
                    lastTwists.putIfAbsent(
                            stratum, lastTwists.getOrDefault(largest.stratum(), firstTwist(unsplit.span())));
                    open.add(aim(unsplit.from(), unsplit.span(), stratum));
                }
            }
            settled.addAll(open);
            double sum = Aim.logSum(settled, Aim::logImportance);
            List<Aim> kept = sum < unsplit.logImportance() - Math.log(LEAST_GAIN) ? settled : List.of(unsplit);
            kept.forEach(aim -> Arrays.setAll(logPeaks, at -> Math.max(logPeaks[at], aim.logBound(levels[at]))));
            return kept;
        }

        /** The class with the highest rate among those that can be split, or -1. */
        private int heaviest(List<Visits> stratum) {
            int heaviest = -1;
            double most = Double.NEGATIVE_INFINITY;
            for (int at = 0; at < stratum.size(); at++) {
                Part part = walk.parts.get(at);
                double excess = part.unit().peak(stratum.get(at).top()) - part.meanRate();
                if (stratum.get(at).canSplit() && excess > most) {
                    heaviest = at;
                    most = excess;
                }
            }
            return heaviest;
        }

        /** The twist with the least bound. The bound is convex in θ, so steps of an octave and less find it. */
        private Aim aim(double from, double span, List<Visits> stratum) {
            double lift = from == span ? headStart : 0;
            double reach = lift + peak(stratum) * span + Math.min(0, peak(stratum, true)) * walk.leadIn;
            if (levels[0] >= reach) {
                return new Aim(
                        from, span, Unit.NO_TWIST, stratum, Double.NEGATIVE_INFINITY, reach, Double.NEGATIVE_INFINITY);
            }
            Work.spend(2000.0 * stratum.size());
            double logSize = logSize(stratum);
            IntFunction<Aim> bounds = twist -> {
                double theta = Unit.theta(twist);
                double atFrom = from == 0 ? Double.NEGATIVE_INFINITY : logMean(twist, walk.leadIn, from, stratum);
                double logMean = logSize + theta * lift + Math.max(atFrom, logMean(twist, walk.leadIn, span, stratum));
                double logImportance = Double.NEGATIVE_INFINITY;
                for (int at = 0; at < levels.length && levels[at] < reach; at++) {
                    logImportance = Math.max(logImportance, logMean - theta * levels[at] - logScales[at]);
                }
                return new Aim(from, span, twist, stratum, logMean, reach, logImportance);
            };
            Aim plain = bounds.apply(Unit.NO_TWIST);
            int step = Unit.TWISTS_PER_OCTAVE;
            Integer last = lastTwists.get(stratum);
            Aim best = bounds.apply(step * Math.floorDiv((last == null ? firstTwist(span) : last) + step / 2, step));
            for (; step > 0; step /= 2) {
                int before = best.twist();
                best = descend(bounds, best, step, plain);
                if (best.twist() == before) {
                    best = descend(bounds, best, -step, plain);
                }
                if (isFlat(bounds, best, plain)) {
                    break;
                }
            }
            lastTwists.put(stratum, best.twist());
            return best.logImportance() < plain.logImportance() - FLAT ? best : plain;
        }

        private Aim descend(IntFunction<Aim> bounds, Aim start, int step, Aim plain) {
            Aim best = start;
            while (best.logBound(levels[0]) > 2 * UNDERFLOW && (step > 0 || !isFlat(bounds, best, plain))) {
                Aim next = bounds.apply(best.twist() + step);
                if (!(next.logImportance() < best.logImportance())) {
                    break;
                }
                best = next;
            }
            return best;
        }

        /** Whether a twist does a little worse than none, and half of it no better: then none is best. */
        private static boolean isFlat(IntFunction<Aim> bounds, Aim aim, Aim plain) {
            double rise = aim.logImportance() - plain.logImportance();
            return rise >= 0
                    && rise < FLAT
                    && bounds.apply(aim.twist() - Unit.TWISTS_PER_OCTAVE).logImportance() >= plain.logImportance();
        }

        private int firstTwist(double span) {
            double volume = Math.max(walk.rateSpread(), walk.zeroRate) * (walk.leadIn + span);
            return -Unit.TWISTS_PER_OCTAVE * Math.getExponent(volume);
        }
    }
}
