package org.fluidq.solver.firstpassage;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.numbers.complex.Complex;
import org.fluidq.chain.PhaseLimits;
import org.fluidq.model.Checks;
import org.fluidq.model.FluidModel;
import org.fluidq.model.Initial;
import org.fluidq.numerics.Graphs;
import org.fluidq.numerics.Vectors;
import org.fluidq.numerics.Work;
import org.fluidq.numerics.inversion.Ordinate;
import org.fluidq.numerics.inversion.Target;
import org.fluidq.numerics.inversion.Transform;
import org.fluidq.numerics.matrix.ComplexExponential;
import org.fluidq.numerics.matrix.ComplexMatrix;
import org.fluidq.numerics.matrix.Passage;
import org.fluidq.solver.Estimate;
import org.fluidq.solver.Memo;
import org.fluidq.solver.SolverCache;
import org.fluidq.solver.engine.TermCount;
import org.fluidq.solver.firstpassage.FirstPassageResult.Point;
import org.fluidq.solver.firstpassage.FirstPassageResult.Summary;
import org.fluidq.solver.scenario.Atoms;
import org.fluidq.solver.scenario.Drift;
import org.fluidq.solver.scenario.KernelCache;
import org.fluidq.solver.scenario.Scenario;
import org.fluidq.walk.discounted.DiscountedSlab;
import org.fluidq.walk.discounted.LevelRates;
import org.fluidq.walk.discounted.ReturnKernels;

/**
 * φ(s) = E e^{-sτ} for the time τ of one passage, on the chain for a horizon. The walk crosses the slab between the start
 * and the mark, and whatever falls back past the start returns from the slab between the start and the wall. The cdf of
 * τ has the transform φ/s, and its tail (1 - φ)/s. Both come without a subtraction.
 */
final class PassageTransform implements SolverCache.Entry {

    static final int CDF = 0;
    static final int TAIL = 1;

    /** The discount that stands for 0, as a share of the fastest rate. */
    private static final double NEARLY_ZERO = 1e-200;

    /** The roundings in a sample that does not depend much on the drift. */
    private static final double LEAST_CONDITIONING = 32;

    /** A mean that is less certain than this is taken to be infinite. */
    private static final double VAGUEST_MEAN = 0.01;

    private static final int BYTES_PER_POINT = 256;

    /** What the work depends on. The horizon is 0 for time 0. */
    record Key(FluidModel model, Initial initial, Mark mark, double horizon, double leastError) {}

    /** The summary, and the mean time of those passages that end. That is infinite if none is seen to. */
    record Outcome(Summary summary, double usualTime) {}

    private final Key key;
    private final Scenario scenario;

    /** The net rates, positive towards the mark. */
    private final double[] advances;

    private final double toMark;
    private final double toWall;
    private final List<Atoms.Atom> atoms;
    private final KernelCache<Passage> points;
    private final Map<Double, Double> crossings = new ConcurrentHashMap<>();
    private final Memo<Outcome> outcome = new Memo<>();

    PassageTransform(Key key, PhaseLimits limits) {
        double start = key.initial.level();
        this.key = key;
        this.scenario = Scenario.of(key.model, key.initial, key.horizon, key.leastError, limits);
        this.advances = Vectors.map(scenario.netRates(), this::advance);
        if (canAdvance(scenario, key.mark)) {
            scenario.requireDense(limits);
        }
        this.toMark = Math.abs(key.mark.level() - start);
        this.toWall = key.mark.upward() ? start : scenario.bufferSize() - start;
        this.atoms = Atoms.of(
                        scenario,
                        new double[] {key.mark.level()},
                        ComplexMatrix.of(scenario.membership(List.of())),
                        key.horizon)
                .get(0);
        this.points = new KernelCache<>(this::solve, scenario.size(), BYTES_PER_POINT);
    }

    /** Whether any phase moves the level towards a mark. */
    static boolean canAdvance(Scenario scenario, Mark mark) {
        return scenario.drifts().stream().anyMatch(drift -> mark.upward() ? drift.rate() > 0 : drift.rate() < 0);
    }

    Scenario scenario() {
        return scenario;
    }

    /** The point for a time at which the extreme drifts leave no doubt: before any path arrives, or after all have. */
    Optional<Point> certainAt(double time) {
        double cutError = scenario.chain().cutError();
        if (time == 0) {
            int[] advancing = Vectors.indicesWhere(advances, advance -> advance > 0 && toMark == 0);
            double reached = Vectors.sum(Vectors.select(scenario.chain().law(), advancing));
            return Optional.of(
                    Point.ofCdf(0, Estimate.probability(reached, cutError + 8 * Estimate.ROUNDOFF * reached)));
        }
        long arrived = scenario.drifts().stream()
                .filter(drift -> hasArrived(drift, time))
                .count();
        return arrived == 0 || arrived == scenario.drifts().size()
                ? Optional.of(Point.ofCdf(time, new Estimate(arrived == 0 ? 0 : 1, cutError)))
                : Optional.empty();
    }

    /** An inverted curve, with the error of the cut added. */
    Point point(Target target, Ordinate found) {
        Estimate chance = Estimate.probability(
                found.value(), found.error() + scenario.chain().cutError());
        return target.curve() == CDF ? Point.ofCdf(target.time(), chance) : Point.ofTail(target.time(), chance);
    }

    Transform curves(TermCount terms) {
        List<List<Transform.Step>> steps = List.of(steps(1), steps(-1));
        return new Transform() {
            @Override
            public ComplexMatrix at(Complex s, int[] curves) {
                Passage passage = points.at(s, terms);
                return ComplexMatrix.column(
                        curves.length,
                        row -> (curves[row] == CDF ? passage.moves() : passage.loss())
                                .get(0, 0)
                                .divide(s));
            }

            @Override
            public int phases() {
                return scenario.size();
            }

            @Override
            public double fastestRate() {
                return scenario.fastestMove();
            }

            @Override
            public double conditioning(double horizon) {
                return slabConditioning(horizon) + crossings(1 / horizon);
            }

            @Override
            public List<Step> steps(int curve) {
                return steps.get(curve);
            }
        };
    }

    Outcome outcome() {
        return outcome.get(() -> Vectors.max(advances) > 0
                ? Work.briefly(this::solveOutcome)
                : new Outcome(new Summary(Estimate.ZERO, null), Double.POSITIVE_INFINITY));
    }

    @Override
    public long bytes() {
        return key.model.bytes() + key.initial.bytes() + scenario.bytes() + points.bytes();
    }

    /** φ and 1 - φ, each 1 by 1. */
    private Passage solve(Complex s) {
        if (Double.isInfinite(toWall)) {
            ReturnKernels kernels = new ReturnKernels(scenario.rates(), advances, s);
            return fromStart(
                    kernels.rates(),
                    kernels.returnFromBelow(),
                    new ComplexExponential(kernels.ascent()).across(toMark));
        }
        LevelRates rates = new LevelRates(scenario.rates(), advances, phase -> s);
        Passage comeback = toWall == 0
                ? rates.offFloor()
                : DiscountedSlab.of(rates, toWall).returnOver(rates.offFloor());
        return fromStart(rates, comeback, DiscountedSlab.of(rates, toMark).ascentOver(comeback));
    }

    /** The first move, the way back to the starting level if it retreats, and the ascent from there to the mark. */
    private Passage fromStart(LevelRates rates, Passage comeback, Passage ascent) {
        Passage first = rates.firstMove(scenario.chain().law());
        int advancing = comeback.moves().columns();
        Passage passage = new Passage(first.moves().block(0, 0, 1, advancing), first.loss())
                .withDetour(
                        first.moves().block(0, advancing, 1, comeback.moves().rows()), comeback)
                .then(ascent);
        return new Passage(passage.moves().rowSums(), passage.loss());
    }

    /**
     * From one sample at s = ε(1 + i). The imaginary parts give the slopes at 0. Where the mark is certain and the mean
     * finite, 1 - φ is s times that mean, so its two parts are equal.
     */
    private Outcome solveOutcome() {
        Work.reserve(Transform.workingBytes(scenario.size()));
        double tiny = NEARLY_ZERO * Math.max(scenario.fastestMove(), 1 / Checks.LARGEST);
        Passage passage = solve(Complex.ofCartesian(tiny, tiny));
        Complex reached = passage.moves().get(0, 0);
        Complex missed = passage.loss().get(0, 0);
        double rounding = 8 * Estimate.ROUNDOFF * slabConditioning(Double.POSITIVE_INFINITY);
        double cutError = scenario.chain().cutError();
        double doubt = Math.abs(missed.imag() / missed.real() - 1) + rounding + 8 * Estimate.ROUNDOFF * crossings(tiny);
        double mean = missed.imag() / tiny;
        if (missed.abs() == 0 || doubt < VAGUEST_MEAN) {
            Estimate meanTime = new Estimate(mean, mean > 0 ? (doubt + cutError) * mean : 0);
            return new Outcome(new Summary(new Estimate(1, cutError), meanTime), mean);
        }
        if (isCertain()) {
            return new Outcome(new Summary(new Estimate(1, cutError), null), Double.POSITIVE_INFINITY);
        }
        return new Outcome(
                new Summary(Estimate.probability(reached.real(), rounding * reached.real() + cutError), null),
                reached.real() > 0 ? -reached.imag() / tiny / reached.real() : toMark / Vectors.max(advances));
    }

    /** Between two ends, a source that never stops advancing now and then reaches the mark at last. */
    private boolean isCertain() {
        return Double.isFinite(toWall)
                && Graphs.closedClasses(scenario.rates()).stream()
                        .allMatch(members -> Vectors.max(Vectors.select(advances, members)) > 0);
    }

    /** A rounding of the drift adds up over the moves that cross the slabs, or as the root of those by a horizon. */
    private double slabConditioning(double horizon) {
        double span = toMark + (Double.isFinite(toWall) ? toWall : 0);
        double moves = scenario.fastestMove() * span / Vectors.max(advances);
        return LEAST_CONDITIONING + (moves > 0 ? Math.min(moves, Math.sqrt(scenario.fastestMove() * horizon)) : 0);
    }

    /** With no wall, the rounding also grows with the norm of (I - ΨH)^-1. */
    private double crossings(double discount) {
        if (Double.isFinite(toWall)) {
            return 0;
        }
        return crossings.computeIfAbsent(
                discount,
                s -> new ReturnKernels(scenario.rates(), advances, Complex.ofCartesian(s, 0))
                        .crossings()
                        .norm());
    }

    private List<Transform.Step> steps(double sign) {
        return atoms.stream()
                .map(atom -> atom.step(sign, time -> hasArrived(atom.drift(), time)))
                .toList();
    }

    private boolean hasArrived(Drift drift, double time) {
        return advance(drift.rate()) > 0 && drift.hasReached(key.initial.level(), time, key.mark.level());
    }

    private double advance(double netRate) {
        return key.mark.upward() ? netRate : -netRate;
    }
}
