package org.fluidq.solver.timedependent.transform;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.complex.Complex;
import org.fluidq.numerics.Vectors;
import org.fluidq.numerics.inversion.Inversion;
import org.fluidq.numerics.inversion.Ordinate;
import org.fluidq.numerics.inversion.Target;
import org.fluidq.numerics.inversion.Transform;
import org.fluidq.numerics.matrix.ComplexMatrix;
import org.fluidq.solver.Estimate;
import org.fluidq.solver.Tolerance;
import org.fluidq.solver.engine.TermCount;
import org.fluidq.solver.scenario.Atoms;
import org.fluidq.solver.scenario.Scenario;
import org.fluidq.solver.scenario.Tolerances;
import org.fluidq.solver.timedependent.snapshot.Question;
import org.fluidq.solver.timedependent.snapshot.Snapshot;

/** Answers the questions of one request by inverting {@link LevelTransform}. */
public final class LevelCurves implements Transform {

    /** The curves are the tails at the levels, numbered from 0, and these. */
    private static final int MEAN = -1;

    private static final int LOST = -2;
    private static final int SOURCE = -3;

    /** Curves are inverted so many at a time, counting each part, which bounds the memory for their samples. */
    private static final int BATCH = 4096;

    private final LevelKernels kernels;
    private final Scenario scenario;
    private final double horizon;
    private final List<Question> questions;
    private final Tolerance tolerance;
    private final TermCount terms;
    private final double[] levels;
    private final int parts;

    /** A column for each part, and one more of the rates at which a full buffer overflows. */
    private final ComplexMatrix weights;

    private final List<List<Step>> steps;

    /** The questions are those of a horizon, and any earlier ones. */
    public LevelCurves(
            LevelKernels kernels,
            double horizon,
            List<Question> questions,
            List<Integer> states,
            Tolerance tolerance,
            TermCount terms) {
        this.kernels = kernels;
        this.scenario = kernels.scenario();
        this.horizon = horizon;
        this.questions = questions;
        this.tolerance = tolerance;
        this.terms = terms;
        this.levels = questions.stream()
                .flatMap(question -> question.levels().stream())
                .distinct()
                .mapToDouble(level -> level)
                .sorted()
                .toArray();
        this.parts = 1 + states.size();
        ComplexMatrix membership = ComplexMatrix.of(scenario.membership(states));
        this.weights = ComplexMatrix.of(
                scenario.size(),
                parts + 1,
                (phase, part) -> part < parts
                        ? membership.get(phase, part)
                        : Complex.ofCartesian(Math.max(0, scenario.netRates()[phase]), 0));
        List<List<Atoms.Atom>> atoms = Atoms.of(scenario, levels, membership, horizon);
        this.steps = IntStream.range(0, levels.length)
                .mapToObj(curve -> atoms.get(curve).stream()
                        .map(atom -> step(atom, levels[curve]))
                        .toList())
                .toList();
    }

    /**
     * A snapshot for each question of the horizon, and for the earlier ones that its samples answer.
     *
     * @param worth the nanoseconds past which another method would be cheaper
     */
    public List<Snapshot> solve(Inversion inversion, double worth) {
        int batch = Math.max(8, BATCH / parts);
        Map<Integer, List<Target>> batches = questions.stream()
                .flatMap(this::targets)
                .collect(Collectors.groupingBy(
                        target -> (target.curve() - SOURCE) / batch, TreeMap::new, Collectors.toList()));
        Map<Target, Ordinate> found = new HashMap<>();
        batches.values().forEach(targets -> found.putAll(inversion.invert(this, horizon, targets, worth)));
        return questions.stream()
                .filter(question -> targets(question).allMatch(found::containsKey))
                .map(question -> snapshot(question, target -> Objects.requireNonNull(found.get(target))))
                .toList();
    }

    @Override
    public ComplexMatrix at(Complex s, int[] curves) {
        LevelTransform transform = new LevelTransform(scenario, kernels.at(s, terms), weights);
        int[] tailCurves = Arrays.stream(curves).filter(curve -> curve >= 0).toArray();
        ComplexMatrix tails = transform.tails(Vectors.select(levels, tailCurves));
        int first = curves.length - tailCurves.length;
        return ComplexMatrix.of(curves.length, parts, (row, part) -> switch (curves[row]) {
            case SOURCE -> transform.source().get(0, part);
            case LOST ->
                part > 0 ? Complex.ZERO : transform.full().get(0, parts).divide(s);
            case MEAN -> part > 0 ? Complex.ZERO : transform.mean();
            default -> tails.get(row - first, part);
        });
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
    public double conditioning(double anyHorizon) {
        return kernels.conditioning();
    }

    @Override
    public int parts() {
        return parts;
    }

    @Override
    public List<Step> steps(int curve) {
        return curve < 0 ? List.of() : steps.get(curve);
    }

    @Override
    public int order() {
        return kernels.order();
    }

    private Step step(Atoms.Atom atom, double level) {
        boolean rising = atom.drift().rate() > 0;
        return atom.step(rising ? 1 : -1, time -> rising == atom.drift().isAbove(scenario.startLevel(), time, level));
    }

    /** What is not known without an inversion. */
    private Stream<Target> targets(Question question) {
        Stream<Target> timeline = IntStream.of(SOURCE, LOST, MEAN)
                .filter(curve -> isUnknown(curve, question))
                .mapToObj(curve -> timelineTarget(curve, question.time()));
        return Stream.concat(
                timeline,
                IntStream.range(0, question.levels().size())
                        .filter(at -> scenario.isOpen(
                                question.time(), question.levels().get(at)))
                        .mapToObj(at -> tailTarget(question, at)));
    }

    private boolean isUnknown(int curve, Question question) {
        return question.hasTimeline()
                && switch (curve) {
                    case SOURCE -> parts > 1;
                    case LOST -> scenario.canOverflow(question.time());
                    default -> scenario.edges().size() > 1;
                };
    }

    private Target timelineTarget(int curve, double time) {
        return curve == LOST
                ? Tolerances.target(tolerance, curve, time, scenario.levelScale(time))
                : Target.absolute(curve, time, curve == MEAN ? scenario.levelScale(time) : 1);
    }

    private Target tailTarget(Question question, int at) {
        int curve = Arrays.binarySearch(levels, question.levels().get(at));
        Target target = Tolerances.target(tolerance, curve, question.time(), 1);
        if (!question.hasTimeline()) {
            return target.seeking(question.sought().get(at));
        }
        return at < question.levels().size() - 1 ? target : Target.absolute(curve, question.time(), 1);
    }

    private Snapshot snapshot(Question question, Function<Target, Ordinate> found) {
        double time = question.time();
        double certainLevel =
                scenario.startLevel() + time * scenario.edges().get(0).rate();
        BiFunction<Integer, Double, Ordinate> orElse = (curve, known) -> isUnknown(curve, question)
                ? found.apply(timelineTarget(curve, time))
                : new Ordinate(new double[] {known}, 0);
        Ordinate source = orElse.apply(SOURCE, 1.0);
        Ordinate mean = orElse.apply(MEAN, certainLevel);
        Ordinate lost = orElse.apply(LOST, 0.0);
        return new Snapshot(
                scenario,
                question,
                kernels.cutError(),
                IntStream.range(0, question.levels().size())
                        .mapToObj(at -> scenario.tail(
                                time, question.levels().get(at), source, () -> found.apply(tailTarget(question, at))))
                        .toList(),
                source,
                new Estimate(scenario.withinBuffer(mean.value()), mean.error()),
                new Estimate(Math.max(0, lost.value()), lost.error()));
    }
}
