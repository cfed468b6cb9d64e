package org.fluidq.solver.timedependent;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;
import org.fluidq.numerics.Vectors;
import org.fluidq.numerics.matrix.ComplexMatrix;
import org.fluidq.solver.Estimate;
import org.fluidq.solver.timedependent.Inversion.Target;
import org.fluidq.solver.timedependent.LevelTransform.Kernels;
import org.fluidq.solver.timedependent.TransientQuery.Method;

/** Answers one request for the times of one horizon by inverting {@link LevelTransform}. */
final class TransformMethod {

    /** The curves are the tails at the levels, numbered from 0, and these two. */
    private static final int MEAN = -1;

    private static final int SOURCE = -2;

    /** Curves are inverted so many at a time, counting each part, which bounds the memory for their samples. */
    private static final int BATCH = 4096;

    private final Scenario scenario;
    private final Supplier<KernelTable<Kernels>> table;
    private final double horizon;
    private final double[] levels;
    private final ComplexMatrix membership;
    private final Atoms atoms;
    private final Map<Target, Reading> readings = new HashMap<>();

    /** The table is asked for only if something needs inverting. */
    TransformMethod(
            Scenario scenario,
            Supplier<KernelTable<Kernels>> table,
            double horizon,
            List<Double> levels,
            List<Integer> states) {
        this.scenario = scenario;
        this.table = table;
        this.horizon = horizon;
        this.levels = Vectors.of(levels);
        this.membership = ComplexMatrix.of(scenario.membership(states));
        this.atoms = new Atoms(scenario, this.levels, membership, 2 * horizon);
    }

    List<Snapshot> solve(List<Double> times, double tolerance, double worth, Tally tally) {
        int batch = Math.max(8, BATCH / membership.columns());

        for (int first = SOURCE; first < levels.length; first += batch) {
            List<Target> targets = targets(times, first, Math.min(first + batch, levels.length));
            if (!targets.isEmpty()) {
                readings.putAll(new Inversion<>(table.get(), this::transforms, membership.columns(), tolerance, tally)
                        .run(targets, worth));
            }
        }
        return times.stream().map(this::snapshot).toList();
    }

    private List<Target> targets(List<Double> times, int firstCurve, int endCurve) {
        return times.stream()
                .flatMap(time -> IntStream.range(firstCurve, endCurve)
                        .filter(curve -> isUnknown(curve, time))
                        .mapToObj(curve -> new Target(curve, time)))
                .toList();
    }

    private boolean isUnknown(int curve, double time) {
        return switch (curve) {
            case SOURCE -> membership.columns() > 1;
            case MEAN -> scenario.edges().size() > 1;
            default -> scenario.isOpen(time, levels[curve]);
        };
    }

    private ComplexMatrix transforms(Kernels kernels, Complex s, int[] curves) {
        LevelTransform transform = new LevelTransform(scenario, kernels, membership);
        double[] wanted = Arrays.stream(curves)
                .filter(curve -> curve >= 0)
                .mapToDouble(curve -> levels[curve])
                .toArray();
        ComplexMatrix below = transform.tailsBelowStart(
                Arrays.stream(wanted).filter(this::isBelowStart).toArray());
        ComplexMatrix above = transform.tailsFromStart(
                Arrays.stream(wanted).filter(level -> !isBelowStart(level)).toArray());

        int sets = membership.columns();
        List<ComplexMatrix> rows = new ArrayList<>();
        int nextBelow = 0;
        int nextAbove = 0;
        for (int curve : curves) {
            if (curve == SOURCE) {
                rows.add(transform.source());
            } else if (curve == MEAN) {
                Complex mean = transform.mean().divide(scenario.levelScale(horizon));
                rows.add(ComplexMatrix.of(1, sets, (row, set) -> set == 0 ? mean : Complex.ZERO));
            } else {
                ComplexMatrix tail = isBelowStart(levels[curve])
                        ? below.block(nextBelow++, 0, 1, sets)
                        : above.block(nextAbove++, 0, 1, sets);
                rows.add(atoms.without(curve, tail, s));
            }
        }
        return ComplexMatrix.of(curves.length, sets, (row, set) -> rows.get(row).get(0, set));
    }

    private boolean isBelowStart(double level) {
        return level < scenario.startLevel();
    }

    private Snapshot snapshot(double time) {
        Reading source = isUnknown(SOURCE, time) ? reading(SOURCE, time) : Reading.exactly(1);
        List<Reading> tails = IntStream.range(0, levels.length)
                .mapToObj(level ->
                        scenario.tail(time, levels[level], source, () -> atoms.with(level, reading(level, time), time)))
                .toList();
        return new Snapshot(scenario, Method.TRANSFORM, tails, source, mean(time));
    }

    private Estimate mean(double time) {
        if (!isUnknown(MEAN, time)) {
            double certain =
                    scenario.startLevel() + time * scenario.edges().get(0).rate();
            return new Estimate(scenario.withinBuffer(certain), 0);
        }
        Reading mean = reading(MEAN, time);
        return new Estimate(
                scenario.withinBuffer(mean.whole() * scenario.levelScale(horizon)), mean.error() / mean.size());
    }

    private Reading reading(int curve, double time) {
        return Objects.requireNonNull(readings.get(new Target(curve, time)));
    }
}
