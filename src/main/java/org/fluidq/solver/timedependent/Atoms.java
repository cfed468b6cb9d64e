package org.fluidq.solver.timedependent;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.complex.Complex;
import org.fluidq.numerics.SparseMatrix;
import org.fluidq.numerics.Vectors;
import org.fluidq.numerics.Work;
import org.fluidq.numerics.matrix.ComplexExponential;
import org.fluidq.numerics.matrix.ComplexMatrix;
import org.fluidq.numerics.matrix.Passage;

/**
 * The jumps in time of the tails at some levels. A tail jumps when the paths that have kept one net rate since the
 * start cross its level, all at once. Such steps are taken out of a transform and added back exactly, which leaves a
 * continuous function to invert.
 */
final class Atoms {

    private static final double NEGLIGIBLE = 1e-17;

    /** The mass is a row, with a column for each set of phases. */
    private record Step(Drift drift, double time, ComplexMatrix mass) {}

    private final double start;
    private final double[] levels;
    private final int sets;
    private final List<List<Step>> steps;

    /** Finds the steps up to a time. Later ones are too far away to slow an inversion. */
    Atoms(Scenario scenario, double[] levels, ComplexMatrix membership, double until) {
        this.start = scenario.startLevel();
        this.levels = levels;
        this.sets = membership.columns();
        this.steps =
                Stream.<List<Step>>generate(ArrayList::new).limit(levels.length).toList();
        for (Drift drift : scenario.drifts()) {
            Work.spend(20.0 * levels.length);
            int[] phases = drift.phases().stream().mapToInt(Integer::intValue).toArray();
            double[] law = Vectors.select(scenario.chain().law(), phases);
            int[] crossed = IntStream.range(0, levels.length)
                    .filter(level -> crossingTime(drift, level) > 0 && crossingTime(drift, level) <= until)
                    .toArray();
            if (crossed.length > 0 && Vectors.sum(law) > NEGLIGIBLE) {
                double[] times = Arrays.stream(crossed)
                        .mapToDouble(level -> crossingTime(drift, level))
                        .toArray();
                ComplexMatrix masses = new ComplexExponential(staying(scenario, drift, phases))
                        .advance(ComplexMatrix.row(law), times)
                        .times(membership.selectRows(phases));
                for (int at = 0; at < crossed.length; at++) {
                    if (masses.get(at, 0).real() > NEGLIGIBLE) {
                        steps.get(crossed[at]).add(new Step(drift, times[at], masses.block(at, 0, 1, sets)));
                    }
                }
            }
        }
    }

    /** The transform of the tail at one of the levels, as a row, less that of its steps. */
    ComplexMatrix without(int level, ComplexMatrix transform, Complex s) {
        ComplexMatrix rest = transform;
        for (Step step : steps.get(level)) {
            Complex after = s.multiply(-step.time).exp();
            Complex whileAbove = step.drift.rate() > 0 ? after : after.subtractFrom(1);
            rest = rest.minus(step.mass.times(whileAbove.divide(s)));
        }
        return rest;
    }

    /** An inverted tail with its steps put back. */
    Reading with(int level, Reading rest, double time) {
        double[] values = rest.values().clone();
        for (Step step : steps.get(level)) {
            if (step.drift.isAbove(start, time, levels[level])) {
                Vectors.addTo(values, 1, step.mass.realPart().data);
            }
        }
        return new Reading(values, rest.error());
    }

    private double crossingTime(Drift drift, int level) {
        return (levels[level] - start) / drift.rate();
    }

    /** The moves among the phases of one drift. A move to any other phase is a loss. */
    private static Passage staying(Scenario scenario, Drift drift, int[] phases) {
        int[] others = Vectors.indicesWhere(scenario.netRates(), rate -> rate != drift.rate());
        SparseMatrix rates = scenario.rates();
        return new Passage(
                ComplexMatrix.of(rates.select(phases, phases)),
                ComplexMatrix.of(rates.select(phases, others)).rowSums());
    }
}
