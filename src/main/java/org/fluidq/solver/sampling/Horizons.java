package org.fluidq.solver.sampling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import org.fluidq.numerics.Work;
import org.fluidq.solver.sampling.Walk.Part;

/** Finds the ways in which a walk can pass a level, each with its twist and its bound, without drawing a path. */
final class Horizons {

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

    final Walk walk;
    final double until;
    final double headStart;
    final double bufferSize;

    private double negligible = NEGLIGIBLE;
    private final boolean byRate;
    private final List<Visits> whole;
    private final Map<Double, List<Aim>> single = new HashMap<>();

    /**
     * @param until the last time that counts, which may be infinite
     * @param headStart what is added to the walk at that time: the backlog at the start
     * @param bufferSize a path ends once it has ranged over this
     * @param byRate whether the bounds are for the net rate at time 0, rather than for a chance
     */
    Horizons(Walk walk, double until, double headStart, double bufferSize, boolean byRate) {
        this.walk = walk;
        this.until = until;
        this.headStart = headStart;
        this.bufferSize = bufferSize;
        this.byRate = byRate;
        this.whole = walk.parts.stream()
                .map(part -> Visits.any(part.traffic().count(), part.unit()))
                .toList();
    }

    /** For the long run in an unlimited buffer, and only as far as the largest bound needs. */
    static Horizons rough(Walk walk, boolean byRate) {
        Horizons horizons = new Horizons(walk, Double.POSITIVE_INFINITY, 0, Double.POSITIVE_INFINITY, byRate);
        horizons.negligible = 0.1;
        return horizons;
    }

    boolean canRise() {
        return peak(whole) > 0;
    }

    /** A level below which the tail hardly changes. */
    double smallLevel() {
        return Math.max(
                Math.max(walk.rateSpread(), Math.abs(walk.drift)) * Math.min(until, walk.shortestTime()),
                1e-9 * headStart + Double.MIN_NORMAL);
    }

    /** About how many moves a path of an aim takes. */
    double moves(Aim aim) {
        return walk.moveRate * (walk.leadIn + Math.min(aim.span(), 2 * walk.timeToSpan(bufferSize)));
    }

    /** About the work of such a path. */
    double cost(Aim aim) {
        return Path.operations(walk, moves(aim), USUAL_STEPS);
    }

    /** The logarithm of an aim's bound if it had no twist. */
    double logUntwisted(Aim aim) {
        return logSize(aim.stratum()) + logMean(Unit.NO_TWIST, aim.span(), aim.stratum());
    }

    /** The aims for one level. */
    List<Aim> at(double level) {
        return single.computeIfAbsent(level, unseen -> new Search(new double[] {level}, new double[1]).all());
    }

    /** Aims that serve every level between two. */
    List<Aim> between(double low, double high) {
        double[] levels = Arrays.stream(new double[] {low, (low + high) / 2, high})
                .filter(level -> logPeak(level) > Double.NEGATIVE_INFINITY)
                .distinct()
                .toArray();
        return levels.length <= 1
                ? at(low)
                : new Search(levels, Arrays.stream(levels).map(this::logPeak).toArray()).all();
    }

    /** The logarithm of the largest bound at a level, which falls much as the tail does. */
    double logPeak(double level) {
        return at(level).stream().mapToDouble(Aim::logImportance).max().orElse(Double.NEGATIVE_INFINITY);
    }

    /** The one aim at the last time, for the walk with its head start. */
    List<Aim> atEnd(double level) {
        return new Search(new double[] {level}, new double[1]).stratified(until, until, headStart);
    }

    /** log E[e^{θW}; stratum], at the lead-in plus a span. */
    double logMean(int twist, double span, List<Visits> stratum) {
        double sum = twist == Unit.NO_TWIST ? 0 : Unit.theta(twist) * walk.constant * (walk.leadIn + span);
        for (int at = 0; at < stratum.size(); at++) {
            Part part = walk.parts.get(at);
            sum += stratum.get(at).logMean(part.unit().logMeans(twist, walk.timeRun(part, span)));
        }
        return sum;
    }

    /** The logarithm of about the most by which the net rate exceeds 0 in a stratum, if rates are asked for. */
    private double logSize(List<Visits> stratum) {
        if (!byRate) {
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
        double peak = walk.constant;
        for (int at = 0; at < stratum.size(); at++) {
            peak += stratum.get(at).peak(walk.parts.get(at).unit());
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
            if (peak > 0 && levels[0] < peak * until) {
                scan(Math.max(walk.shortestTime(), levels[0] / peak), aims);
            }
            if (headStart > 0) {
                aims.addAll(stratified(until, until, headStart));
            }
            double least = aims.stream().mapToDouble(Aim::logImportance).max().orElse(0) - negligible;
            return aims.stream().filter(aim -> aim.logImportance() > least).toList();
        }

        private void scan(double earliest, List<Aim> aims) {
            int first = Unit.node(earliest);
            double before = Math.min(until, Unit.time(first));
            for (int node = first; node < first + MOST_HORIZONS; node++) {
                double span = Math.min(until, Unit.time(node));
                Aim unsplit = aim(before, span, 0, whole);
                aims.addAll(split(unsplit, before, 0));
                if (span == until || isSpent(unsplit)) {
                    return;
                }
                if (isCommon(unsplit)) {
                    aims.add(plain());
                    return;
                }
                before = span;
            }
            aims.add(plain());
        }

        /** The bound at level 0 only falls as the horizon grows, and it bounds every higher level. */
        private boolean isSpent(Aim aim) {
            double least = Arrays.stream(logPeaks).min().orElseThrow();
            return aim.reach() > levels[0] && aim.logMean() < Math.max(least - negligible, UNDERFLOW);
        }

        /** Whether plain paths will do from here on: they soon span the buffer, and passing the levels is not rare. */
        private boolean isCommon(Aim aim) {
            return aim.logBound(levels[levels.length - 1]) - logSize(whole) > LOG_HALF
                    && Double.isFinite(Math.min(bufferSize, until))
                    && (walk.drift >= 0 || aim.span() > walk.timeToSpan(bufferSize));
        }

        private Aim plain() {
            double logSize = logSize(whole);
            double least = Arrays.stream(logScales).min().orElseThrow();
            return new Aim(until, Unit.NO_TWIST, whole, logSize, Double.POSITIVE_INFINITY, logSize - least);
        }

        List<Aim> stratified(double before, double span, double lift) {
            return split(aim(before, span, lift, whole), before, lift);
        }

        /** Splits the largest bounds by the visits to rare phases, and keeps the parts if they add up to far less. */
        private List<Aim> split(Aim unsplit, double before, double lift) {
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
                    open.add(aim(before, unsplit.span(), lift, stratum));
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
        private Aim aim(double before, double span, double lift, List<Visits> stratum) {
            double peak = peak(stratum);
            double reach = lift + peak * (walk.leadIn + span);
            if (levels[0] >= reach) {
                return new Aim(span, Unit.NO_TWIST, stratum, Double.NEGATIVE_INFINITY, reach, Double.NEGATIVE_INFINITY);
            }
            Work.spend(2000.0 * stratum.size());
            Bounds bounds = new Bounds(before, span, lift, stratum, reach, logSize(stratum));
            Aim plain = bounds.at(Unit.NO_TWIST);
            int step = Unit.TWISTS_PER_OCTAVE;
            Integer last = lastTwists.get(stratum);
            Aim best = bounds.at(step * Math.floorDiv((last == null ? firstTwist(span) : last) + step / 2, step));
            for (; step > 0; step /= 2) {
                int from = best.twist();
                best = descend(bounds, best, step, plain);
                if (best.twist() == from) {
                    best = descend(bounds, best, -step, plain);
                }
                if (isFlat(best, plain)) {
                    break;
                }
            }
            lastTwists.put(stratum, best.twist());
            return best.logImportance() < plain.logImportance() - FLAT ? best : plain;
        }

        private Aim descend(Bounds bounds, Aim start, int step, Aim plain) {
            Aim best = start;
            while (best.logBound(levels[0]) > 2 * UNDERFLOW && (step > 0 || !isFlat(best, plain))) {
                Aim next = bounds.at(best.twist() + step);
                if (!(next.logImportance() < best.logImportance())) {
                    break;
                }
                best = next;
            }
            return best;
        }

        /** Whether a twist does a little worse than none. */
        private static boolean isFlat(Aim aim, Aim plain) {
            double rise = aim.logImportance() - plain.logImportance();
            return rise >= 0 && rise < FLAT;
        }

        private int firstTwist(double span) {
            double volume = Math.max(walk.rateSpread(), walk.zeroRate) * (walk.leadIn + span);
            return -Unit.TWISTS_PER_OCTAVE * Math.getExponent(volume);
        }

        /** The bounds of one horizon and stratum, for any twist. */
        private final class Bounds {

            private final double before;
            private final double span;
            private final double lift;
            private final List<Visits> stratum;
            private final double reach;
            private final double logSize;

            Bounds(double before, double span, double lift, List<Visits> stratum, double reach, double logSize) {
                this.before = before;
                this.span = span;
                this.lift = lift;
                this.stratum = stratum;
                this.reach = reach;
                this.logSize = logSize;
            }

            Aim at(int twist) {
                double theta = Unit.theta(twist);
                double logMean = logSize
                        + theta * lift
                        + Math.max(logMean(twist, before, stratum), logMean(twist, span, stratum));
                double logImportance = Double.NEGATIVE_INFINITY;
                for (int at = 0; at < levels.length && levels[at] < reach; at++) {
                    logImportance = Math.max(logImportance, logMean - theta * levels[at] - logScales[at]);
                }
                return new Aim(span, twist, stratum, logMean, reach, logImportance);
            }
        }
    }
}
