package org.fluidq.solver.stationary;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fluidq.chain.MeanRates;
import org.fluidq.model.FluidModel;
import org.fluidq.model.Refusal;
import org.fluidq.model.Threshold;
import org.fluidq.numerics.Vectors;
import org.fluidq.solver.Estimate;
import org.fluidq.solver.Joint;
import org.fluidq.solver.Precision.ErrorKind;
import org.fluidq.solver.Tolerance;
import org.fluidq.solver.delay.VaryingOutput;
import org.fluidq.solver.engine.QuantileSearch;
import org.fluidq.solver.engine.ReportBuilder;
import org.fluidq.solver.engine.TermCount;
import org.fluidq.solver.level.Averages;
import org.fluidq.solver.level.LevelDistribution;
import org.fluidq.solver.level.Tails;
import org.fluidq.solver.stationary.StationaryResult.Delay;
import org.fluidq.solver.stationary.StationaryResult.DelayQuantile;
import org.fluidq.solver.stationary.StationaryResult.Moment;
import org.fluidq.solver.stationary.StationaryResult.Point;
import org.fluidq.solver.stationary.StationaryResult.Quantile;

/** Reads the measures that a query asks for from a law of the level, whichever method found it, and judges them. */
final class Measures {

    /** A quantile is flagged if the tail at it is not known to this share. */
    private static final double QUANTILE_DOUBT = 0.01;

    private final StationaryQuery query;
    private final Problem problem;
    private final Tolerance tolerance;
    private final TermCount termCount;
    private final Solution solution;
    private final LevelDistribution law;
    private final double bufferSize;
    private final ReportBuilder report;
    private ErrorKind errorKind;

    Measures(Problem problem, Tolerance tolerance, Solution solution, TermCount termCount) {
        this.query = problem.query();
        this.tolerance = tolerance;
        this.termCount = termCount;
        this.problem = problem;
        this.solution = solution;
        this.law = solution.law();
        this.errorKind = law.errorKind();
        this.bufferSize = problem.bufferSize();
        this.report = new ReportBuilder(tolerance).warn(solution.warnings());
    }

    StationaryResult result() {

        List<Quantile> quantiles =
                query.tailProbabilities().stream().map(this::quantile).toList();
        List<Delay> delays = query.delays().isEmpty() ? List.of() : delays();
        List<DelayQuantile> delayQuantiles = query.delayProbabilities().isEmpty() ? List.of() : delayQuantiles();
        List<Point> points = points(Objects.requireNonNullElseGet(query.levels(), () -> law.grid(bufferSize)));

        Averages averages = law.averages();
        report.judge(averages.fullProbability()).judge(averages.lossRatio());
        StationarySummary summary = summary(averages);
        List<Moment> moments = query.moments() == 0 ? List.of() : moments(averages);

        if (query.method() == StationaryQuery.Method.SERIES
                && !List.of(query.method().label(), "direct").contains(termCount.method())) {
            report.warn("The series does not reach this answer, so it comes from " + termCount.method() + ".");
        }
        return new StationaryResult(
                points,
                quantiles,
                delays,
                summary,
                report.build(termCount, errorKind, solution.phases()),
                moments,
                query.phaseType() ? law.phaseType().orElseThrow(this::noPhaseType) : null,
                delayQuantiles);
    }

    private List<Point> points(List<Double> levels) {
        List<Integer> states = query.states();
        double[] shares = Vectors.of(states, solution.stateProbability()::applyAsDouble);
        Iterator<Tails> tails = tails(Vectors.of(levels), states).iterator();
        List<Point> points = new ArrayList<>(levels.size());
        for (double level : levels) {
            Tails found = tails.next();
            report.judge(found.tail());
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
        double error = law.errorKind() == ErrorKind.APPROXIMATION ? Double.POSITIVE_INFINITY : 0;
        return Tails.zeroBeyond(
                levels, level -> level < bufferSize, inside -> law.at(inside, states), error, states.size());
    }

    private Quantile quantile(double tail) {
        double level = law.quantile(tail, bufferSize);
        Estimate there = bufferSize == 0 ? Estimate.ZERO : law.tail(Math.min(level, Math.nextDown(bufferSize)));
        report.judge(there);
        if (Double.isFinite(there.error())
                && there.error() > Math.max(QUANTILE_DOUBT, tolerance.value()) * Math.max(tail, there.value())) {
            report.warn("The level for a tail of " + Refusal.number(tail) + " cannot be trusted: the tail there has an"
                    + " error of " + Refusal.number(there.error()) + ".");
        }
        return new Quantile(tail, level);
    }

    private List<Delay> delays() {
        List<Estimate> shares = law.delayTails(query.delays())
                .or(() -> varyingOutput().map(wait -> wait.tails(Vectors.of(query.delays()), tolerance)))
                .orElseGet(this::delayTailsFromLevels);
        report.judge(shares);
        return IntStream.range(0, shares.size())
                .mapToObj(at -> new Delay(query.delays().get(at), shares.get(at)))
                .toList();
    }

    private List<DelayQuantile> delayQuantiles() {
        List<Double> tails = query.delayProbabilities();
        List<Double> delays = law.delayQuantiles(tails)
                .orElseGet(() -> tails.stream().map(this::delayQuantile).toList());
        return IntStream.range(0, tails.size())
                .mapToObj(at -> new DelayQuantile(tails.get(at), delays.get(at)))
                .toList();
    }

    /** Behind a constant output it is a quantile of the level, by the rule of {@link #delayTailsFromLevels}. */
    private double delayQuantile(double tail) {
        double outputRate = solution.meanRates().output();
        double busy = law.throughput() / outputRate;
        if (tail == 1 || !(busy > 0)) {
            return 0;
        }
        return varyingOutput()
                .map(wait -> QuantileSearch.delay(
                        delay -> wait.tails(new double[] {delay}, tolerance).get(0),
                        tail,
                        law.averages().mean().value() / law.throughput(),
                        tolerance,
                        report))
                .orElseGet(() -> quantile(Math.min(1, Math.max(Double.MIN_NORMAL, tail * busy)))
                                .level()
                        / outputRate);
    }

    /** Present where the delay does not follow from the level, and can be had exactly. */
    private Optional<VaryingOutput> varyingOutput() {
        FluidModel model = problem.model();
        if (model.hasConstantOutput() || !model.thresholds().isEmpty() || law.errorKind() == ErrorKind.CONFIDENCE) {
            return Optional.empty();
        }
        errorKind = ErrorKind.ESTIMATE;
        return Optional.of(problem.work()
                .part(VaryingOutput.class, () -> new VaryingOutput(model, problem.limits()), VaryingOutput::bytes));
    }

    /** Fluid that leaves a level x behind it waited x / c, so Pr{delay > t} = c Pr{Q > ct} / throughput. */
    private List<Estimate> delayTailsFromLevels() {
        double outputRate = solution.meanRates().output();
        Estimate throughput = law.averages().throughput();
        double[] levels = Vectors.of(query.delays(), delay -> levelOf(delay, outputRate));
        List<Tails> tails = tails(levels, List.of());
        double[] slack = roundingOfLevels(levels, tails);
        return IntStream.range(0, levels.length)
                .mapToObj(at -> new Estimate(
                        tails.get(at).tail().value(), tails.get(at).tail().error() + slack[at]))
                .map(tail -> throughput.value() == 0
                        ? Estimate.ZERO
                        : tail.times(outputRate).over(throughput))
                .map(share -> Estimate.probability(share.value(), share.error()))
                .toList();
    }

    /** A delay that is B / c but for rounding is B / c, and so at a threshold: the law may have an atom there. */
    private double levelOf(double delay, double outputRate) {
        double level = delay * outputRate;
        return problem.model().thresholds().stream()
                .mapToDouble(Threshold::level)
                .filter(mark -> Math.abs(level - mark) <= 4 * Estimate.ROUNDOFF * mark)
                .findFirst()
                .orElse(level >= bufferSize * (1 - 4 * Estimate.ROUNDOFF) ? bufferSize : level);
    }

    /** What rounding c t can change. Just below a large, overloaded buffer it is more than the tail's own error. */
    private double[] roundingOfLevels(double[] levels, List<Tails> tails) {
        double[] changes = new double[levels.length];
        if (law.errorKind() != ErrorKind.CONFIDENCE
                && (Double.isFinite(bufferSize) || !problem.model().thresholds().isEmpty())) {
            List<Tails> beside =
                    tails(Vectors.map(levels, level -> level < bufferSize ? Math.nextUp(level) : level), List.of());
            Arrays.setAll(
                    changes,
                    at -> Math.abs(
                            tails.get(at).tail().value() - beside.get(at).tail().value()));
        }
        return changes;
    }

    /** By the same rule, E delay^n = E Q^n / (throughput c^(n-1)). */
    private List<Moment> moments(Averages averages) {
        List<Estimate> ofLevel = law.moments(query.moments());
        Optional<List<Estimate>> ofDelay = query.moments() > 1
                        && Double.isInfinite(bufferSize)
                        && averages.throughput().value() > 0
                ? varyingOutput().map(wait -> wait.moments(query.moments()))
                : Optional.empty();
        Double outputRate =
                problem.model().hasConstantOutput() ? problem.model().outputRate() : null;

        List<Moment> moments = new ArrayList<>();
        for (int order = 1; order <= ofLevel.size(); order++) {
            Estimate level = ofLevel.get(order - 1);
            Estimate delay = ofDelay.isPresent() ? ofDelay.get().get(order - 1) : null;
            if (delay == null && averages.throughput().value() > 0 && (outputRate != null || order == 1)) {
                delay = level.over(averages.throughput());
                for (int power = 1; outputRate != null && power < order; power++) {
                    delay = delay.times(1 / outputRate);
                }
            }
            if (!Stream.of(level, delay).allMatch(one -> one == null || Double.isFinite(one.value() + one.error()))) {
                report.warn(
                        "The moments from order " + order + " on are left out, as they pass 1e308. Use larger units.");
                break;
            }
            report.judge(level).judge(delay);
            moments.add(new Moment(order, level, delay));
        }
        return moments;
    }

    private Refusal noPhaseType() {
        return new Refusal(
                Refusal.Reason.UNSUPPORTED,
                "The method for this model, " + termCount.method() + ", does not give phaseType. Leave it out;"
                        + " the summary still has the mean and the variance.");
    }

    private StationarySummary summary(Averages averages) {
        MeanRates rates = solution.meanRates();
        Estimate full = averages.fullProbability();
        Estimate mean = new Estimate(
                Math.max(0, averages.mean().value()), averages.mean().error());
        Estimate delay = averages.throughput().value() > 0 ? mean.over(averages.throughput()) : null;
        if (query.judgesMeans()) {
            report.judge(mean).judge(averages.variance()).judge(delay);
        }
        return new StationarySummary(
                Double.isFinite(rates.load()) ? rates.load() : null,
                rates.input(),
                rates.output(),
                averages.throughput().value(),
                Math.min(1, averages.emptyProbability()),
                mean.value(),
                Math.max(0, averages.variance().value()),
                delay == null ? null : delay.value(),
                full == null ? null : full.value(),
                averages.lossRatio(),
                solution.decayRate(),
                mean.error(),
                averages.variance().error(),
                delay == null ? null : delay.error());
    }
}
