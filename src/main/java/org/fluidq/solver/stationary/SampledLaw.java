package org.fluidq.solver.stationary;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import org.fluidq.chain.MeanRates;
import org.fluidq.model.FluidModel;
import org.fluidq.model.Refusal;
import org.fluidq.numerics.Vectors;
import org.fluidq.solver.Estimate;
import org.fluidq.solver.Precision.ErrorKind;
import org.fluidq.solver.Tolerance;
import org.fluidq.solver.engine.LevelGrid;
import org.fluidq.solver.engine.TermCount;
import org.fluidq.solver.level.Averages;
import org.fluidq.solver.level.LevelDistribution;
import org.fluidq.solver.level.Tails;
import org.fluidq.solver.sampling.SampledDelay;
import org.fluidq.solver.sampling.SampledLevel;
import org.fluidq.solver.sampling.SampledLevel.Ends;
import org.fluidq.solver.sampling.SampledLevel.Spread;
import org.jspecify.annotations.Nullable;

/** Answers one request's questions from paths, and shares the work that is allowed among them. */
final class SampledLaw implements LevelDistribution {

    private static final List<Double> GRID_TAILS = List.of(LevelGrid.TAIL, 1e-6, 1e-4, 1e-3, 1e-2, 1e-1);

    private final Problem problem;
    private final TermCount terms;
    private final SampledLevel level;
    private final MeanRates rates;
    private final IntToDoubleFunction stateProbability;

    /** The questions that are still to come, with a curve counted as several. */
    private double questions;

    private @Nullable Ends ends;
    private @Nullable Spread spread;
    private @Nullable Double emptyProbability;

    SampledLaw(
            Problem problem,
            TermCount terms,
            SampledLevel level,
            MeanRates rates,
            IntToDoubleFunction stateProbability) {
        this.problem = problem;
        this.terms = terms;
        this.level = level;
        this.rates = rates;
        this.stateProbability = stateProbability;
        double[] levels = levels(problem, level);
        level.requireWithinReach(levels);
        questions = weight(
                        problem.query().levels() == null
                                ? LevelGrid.STEPS
                                : problem.query().levels().size())
                + weight(problem.query().delays().size())
                + 2 * problem.query().soughtTails().size()
                + (Double.isFinite(problem.bufferSize()) ? 2 : 0)
                + (problem.query().judgesMeans() || problem.query().moments() > 0 ? 3 : 0.5);
    }

    static double cost(Problem problem, SampledLevel level) {
        return level.cost(levels(problem, level))
                        * (1 + problem.query().soughtTails().size())
                + 2 * level.cost(new double[1]);
    }

    @Override
    public List<Tails> at(double[] levels, List<Integer> states) {
        List<Tails> tails = level.tails(levels, states, stateProbability, share(weight(levels.length))).stream()
                .map(tail -> new Tails(tail.chance(), tail.joint()))
                .toList();
        for (int at = 0; at < levels.length; at++) {
            if (levels[at] == 0) {
                emptyProbability = 1 - tails.get(at).tail().value();
            }
        }
        return counted(tails);
    }

    @Override
    public Averages averages() {
        Ends found = ends();
        Spread means = spread();
        if (found == null && emptyProbability == null) {
            emptyProbability = level.emptyProbability(0.5);
        }
        Estimate loss = found == null || rates.input() == 0
                ? null
                : Estimate.probability(
                        found.lossRate().value() / rates.input(),
                        found.lossRate().error() / rates.input());
        return counted(new Averages(
                found == null ? Objects.requireNonNull(emptyProbability) : found.empty(),
                means.moments().get(0),
                means.variance(),
                admitted(),
                found == null ? null : found.full(),
                found != null && loss == null ? Estimate.ZERO : loss));
    }

    @Override
    public double throughput() {
        return admitted().value();
    }

    @Override
    public ErrorKind errorKind() {
        return ErrorKind.CONFIDENCE;
    }

    /** Pr{delay > t} = c Pr{Q > ct} / throughput. The tails are drawn once, and leave room for the other error. */
    @Override
    public Optional<List<Estimate>> delayTails(List<Double> delays) {
        FluidModel model = problem.model();
        if (!model.hasConstantOutput()) {
            return Optional.of(waits().tails(delays));
        }
        Estimate throughput = admitted();
        double full = problem.bufferSize() * (1 - 4 * Estimate.ROUNDOFF);
        double[] levels = Vectors.of(delays, delay -> delay * rates.output());
        return Optional.of(Tails.zeroBeyond(levels, one -> one < full, inside -> at(inside, List.of()), 0, 0).stream()
                .map(tails -> throughput.value() == 0
                        ? Estimate.ZERO
                        : tails.tail().times(rates.output()).over(throughput))
                .map(share -> Estimate.probability(share.value(), share.error()))
                .toList());
    }

    @Override
    public Optional<List<Double>> delayQuantiles(List<Double> tails) {
        return problem.model().hasConstantOutput() ? Optional.empty() : Optional.of(waits().quantiles(tails));
    }

    @Override
    public List<Estimate> moments(int highest) {
        return spread().moments().subList(0, highest);
    }

    @Override
    public double quantile(double tail, double bufferSize) {
        return counted(level.quantile(tail, share(1)));
    }

    @Override
    public List<Double> grid(double bufferSize) {
        return grid(level, bufferSize);
    }

    /** For a default curve that has to end early. */
    List<String> warnings() {
        double tail = problem.query().levels() == null && Double.isInfinite(problem.bufferSize())
                ? gridTail(level)
                : LevelGrid.TAIL;
        return tail == LevelGrid.TAIL
                ? List.of()
                : List.of("The curve ends near a tail of " + Refusal.number(tail)
                        + ", as the paths to higher levels would take too long.");
    }

    /** Near a load of 1 the paths to a far level are long. The curve then ends where there is work for enough of them. */
    private static double gridTail(SampledLevel level) {
        return GRID_TAILS.stream()
                .filter(tail -> level.isWithinReach(level.farLevel(tail)))
                .findFirst()
                .orElse(LevelGrid.TAIL);
    }

    private static List<Double> grid(SampledLevel level, double bufferSize) {
        return LevelGrid.of(bufferSize, () -> level.farLevel(gridTail(level)));
    }

    /** The levels that the request needs: those that it names, those of its delays, and else an end of the buffer. */
    private static double[] levels(Problem problem, SampledLevel level) {
        double outputRate = Objects.requireNonNullElse(problem.model().outputRate(), 0.0);
        double[] levels = DoubleStream.concat(
                        DoubleStream.of(Vectors.of(Objects.requireNonNullElseGet(
                                problem.query().levels(), () -> grid(level, problem.bufferSize())))),
                        problem.query().delays().stream().mapToDouble(delay -> delay * outputRate))
                .toArray();
        return levels.length > 0
                ? levels
                : new double[] {Double.isFinite(problem.bufferSize()) ? problem.bufferSize() : 0};
    }

    /** Behind an output that varies. */
    private SampledDelay waits() {
        FluidModel model = problem.model();
        return new SampledDelay(
                null,
                model.source(),
                model.output(),
                0,
                problem.limits(),
                problem.query().samplingTolerance());
    }

    private @Nullable Ends ends() {
        if (ends == null && Double.isFinite(problem.bufferSize())) {
            ends = level.ends(rates.input(), share(2));
        }
        return ends;
    }

    private Estimate admitted() {
        Ends found = ends();
        return found == null
                ? new Estimate(rates.input(), 0)
                : new Estimate(
                        Math.max(
                                0,
                                Math.min(
                                        rates.output(),
                                        rates.input() - found.lossRate().value())),
                        found.lossRate().error());
    }

    /** Means that are not judged are drawn to the usual error, however tight the tolerance for the tails. */
    private Spread spread() {
        if (spread == null) {
            int judged = Math.max(problem.query().moments(), problem.query().judgesMeans() ? 2 : 0);
            double tolerance = problem.query().samplingTolerance().value();
            spread = judged == 0
                    ? level.spread(2, 0, Math.max(tolerance, Tolerance.SAMPLED.value()), share(0.5))
                    : level.spread(Math.max(2, judged), judged, tolerance, share(3));
        }
        return spread;
    }

    private static double weight(int levels) {
        return Math.min(4, levels);
    }

    /** The share of the work that is left for the next question. A little is kept for any that was not foreseen. */
    private double share(double weight) {
        double share = weight / Math.max(questions, 1.1 * weight + Double.MIN_NORMAL);
        questions -= weight;
        return share;
    }

    private <T> T counted(T answer) {
        long before = terms.terms();
        terms.read(SampledMethod.NAME, level.paths());
        terms.computed(level.paths() - before);
        return answer;
    }
}
