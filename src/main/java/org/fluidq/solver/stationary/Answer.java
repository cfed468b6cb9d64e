package org.fluidq.solver.stationary;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fluidq.chain.MeanRates;
import org.fluidq.model.Refusal;
import org.fluidq.numerics.Vectors;
import org.fluidq.solver.Estimate;
import org.fluidq.solver.Joint;
import org.fluidq.solver.Precision;
import org.fluidq.solver.Report;
import org.fluidq.solver.stationary.StationaryResult.Delay;
import org.fluidq.solver.stationary.StationaryResult.Point;
import org.fluidq.solver.stationary.StationaryResult.Quantile;
import org.fluidq.solver.stationary.finite.SlabLaw;
import org.fluidq.solver.stationary.law.LevelLaw;
import org.fluidq.solver.stationary.law.LevelLaw.Averages;
import org.fluidq.solver.stationary.law.LevelLaw.Tails;
import org.fluidq.solver.stationary.law.Quantiles;
import org.fluidq.solver.stationary.law.TermCount;
import org.fluidq.solver.stationary.series.Squaring;
import org.jspecify.annotations.Nullable;

/** Answers one query from a law of the level, whichever method found it. */
final class Answer {

    /** A quantile is flagged if the tail at it is not known to this share. */
    private static final double QUANTILE_DOUBT = 0.01;

    /** What an answer needs to know besides the law of the level. */
    record Facts(
            MeanRates meanRates,
            IntToDoubleFunction stateProbability,
            int phases,
            @Nullable Double decayRate,
            List<String> warnings) {}

    private final StationaryQuery query;
    private final Facts facts;
    private final LevelLaw law;
    private final double bufferSize;
    private final List<Estimate> judged = new ArrayList<>();
    private final List<String> warnings;

    /** {@code bufferSize} is null for an unlimited buffer. */
    Answer(@Nullable Double bufferSize, StationaryQuery query, Facts facts, LevelLaw law) {
        this.query = query;
        this.facts = facts;
        this.law = law;
        this.bufferSize = Objects.requireNonNullElse(bufferSize, Double.POSITIVE_INFINITY);
        this.warnings = new ArrayList<>(facts.warnings());
    }

    StationaryResult result(TermCount effort, boolean cacheHit) {
        Quantiles search = new Quantiles(law, bufferSize);
        List<Quantile> quantiles = query.tailProbabilities().stream()
                .map(tail -> quantile(search, tail))
                .toList();
        List<Delay> delays = query.delays().isEmpty() ? List.of() : delays();
        List<Point> points = points(Objects.requireNonNullElseGet(query.levels(), search::grid));

        Averages averages = law.averages();
        Stream.of(averages.fullProbability(), averages.lossRatio())
                .filter(Objects::nonNull)
                .forEach(judged::add);
        Precision precision = Precision.of(
                effort.method(),
                query.tolerance(),
                judged,
                Precision.ErrorKind.ESTIMATE,
                effort.terms(),
                facts.phases());
        if (query.method() == StationaryQuery.Method.SERIES
                && List.of(Squaring.METHOD, SlabLaw.METHOD).contains(effort.method())) {
            warnings.add("The series does not reach this answer, so it comes from " + effort.method() + ".");
        }
        return new StationaryResult(
                points,
                quantiles,
                delays,
                summary(averages),
                new Report(precision, effort.cacheUse(cacheHit), warnings));
    }

    private List<Point> points(List<Double> levels) {
        List<Integer> states = query.states();
        double[] shares = states.stream()
                .mapToDouble(facts.stateProbability()::applyAsDouble)
                .toArray();
        Iterator<Tails> tails = tails(Vectors.of(levels), states).iterator();
        List<Point> points = new ArrayList<>(levels.size());
        for (double level : levels) {
            Tails found = tails.next();
            judged.add(found.tail());
            List<Joint> joint = IntStream.range(0, shares.length)
                    .mapToObj(at ->
                            Joint.of(states.get(at), shares[at], found.joint().get(at)))
                    .toList();
            points.add(new Point(level, found.tail(), joint));
        }
        return points;
    }

    /** Nothing lies above a full buffer. */
    private List<Tails> tails(double[] levels, List<Integer> states) {
        return Tails.zeroBeyond(
                levels, level -> level < bufferSize, inside -> law.at(inside, states), 0, states.size());
    }

    private Quantile quantile(Quantiles search, double tail) {
        double level = search.level(tail);
        Estimate there = bufferSize == 0 ? Estimate.ZERO : law.tail(Math.min(level, Math.nextDown(bufferSize)));
        judged.add(there);
        if (there.error() > QUANTILE_DOUBT * Math.max(tail, there.value())) {
            warnings.add("The level for a tail of " + Refusal.number(tail) + " cannot be trusted: the tail there has an"
                    + " error of " + Refusal.number(there.error()) + ".");
        }
        return new Quantile(tail, level);
    }

    /** Fluid that leaves a level x behind it waited x / c, so Pr{delay > t} = c Pr{Q > ct} / throughput. */
    private List<Delay> delays() {
        double outputRate = facts.meanRates().output();
        double throughput = law.averages().throughput();
        double[] levels = query.delays().stream()
                .mapToDouble(delay -> levelOf(delay, outputRate))
                .toArray();
        List<Tails> tails = tails(levels, List.of());
        double[] slack = roundingOfLevels(levels, tails);
        List<Delay> delays = new ArrayList<>(levels.length);
        for (int at = 0; at < levels.length; at++) {
            Estimate tail = tails.get(at).tail();
            double scale = throughput == 0 ? 0 : outputRate / throughput;
            Estimate share = Estimate.probability(scale * tail.value(), scale * (tail.error() + slack[at]));
            judged.add(share);
            delays.add(new Delay(query.delays().get(at), share));
        }
        return delays;
    }

    /** A delay that is B / c but for rounding is B / c. */
    private double levelOf(double delay, double outputRate) {
        double level = delay * outputRate;
        return level >= bufferSize * (1 - 4 * Estimate.ROUNDOFF) ? bufferSize : level;
    }

    /** What rounding c t can change. Just below a large, overloaded buffer it is more than the tail's own error. */
    private double[] roundingOfLevels(double[] levels, List<Tails> tails) {
        double[] changes = new double[levels.length];
        if (Double.isFinite(bufferSize)) {
            List<Tails> beside = tails(
                    Arrays.stream(levels)
                            .map(level -> level < bufferSize ? Math.nextUp(level) : level)
                            .toArray(),
                    List.of());
            Arrays.setAll(
                    changes,
                    at -> Math.abs(
                            tails.get(at).tail().value() - beside.get(at).tail().value()));
        }
        return changes;
    }

    private StationarySummary summary(Averages averages) {
        MeanRates rates = facts.meanRates();
        Estimate full = averages.fullProbability();
        return new StationarySummary(
                Double.isFinite(rates.load()) ? rates.load() : null,
                rates.input(),
                rates.output(),
                averages.throughput(),
                Math.min(1, averages.emptyProbability()),
                Math.max(0, averages.mean()),
                Math.max(0, averages.variance()),
                averages.throughput() > 0 ? Math.max(0, averages.mean()) / averages.throughput() : null,
                full == null ? null : full.value(),
                averages.lossRatio(),
                facts.decayRate());
    }
}
