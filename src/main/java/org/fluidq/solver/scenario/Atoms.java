package org.fluidq.solver.scenario;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.stream.Stream;
import org.fluidq.numerics.SparseMatrix;
import org.fluidq.numerics.Vectors;
import org.fluidq.numerics.Work;
import org.fluidq.numerics.inversion.Transform;
import org.fluidq.numerics.matrix.ComplexExponential;
import org.fluidq.numerics.matrix.ComplexMatrix;
import org.fluidq.numerics.matrix.Passage;

/**
 * The jumps in time of the tails at some levels. A tail jumps when the paths that have kept one net rate since the
 * start cross its level, all at once.
 */
public final class Atoms {

    /** Later jumps than so many horizons are too damped to slow an inversion. */
    private static final double HORIZONS = 16;

    private static final double NEGLIGIBLE = 1e-40;

    /** The paths of one drift as they reach a level, with their probability in each set of phases. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    public record Atom(Drift drift, double time, double[] mass) {

        /** The jump of a curve by a multiple of the mass. */
        public Transform.Step step(double multiple, DoublePredicate taken) {
            return new Transform.Step(time, Vectors.map(mass, part -> multiple * part), taken);
        }
    }

    private Atoms() {}

    /** Those that reach each level. The membership has a row for each phase and a column for each set. */
    public static List<List<Atom>> of(Scenario scenario, double[] levels, ComplexMatrix membership, double horizon) {
        List<List<Atom>> atoms =
                Stream.<List<Atom>>generate(ArrayList::new).limit(levels.length).toList();
        for (Drift drift : scenario.drifts()) {
            Work.spend(20.0 * levels.length);
            int[] phases = drift.phases().stream().mapToInt(Integer::intValue).toArray();
            double[] law = Vectors.select(scenario.chain().law(), phases);
            double[] arrivals = Vectors.map(levels, level -> (level - scenario.startLevel()) / drift.rate());
            int[] crossed = Vectors.indicesWhere(arrivals, time -> time > 0 && time <= HORIZONS * horizon);
            if (crossed.length > 0 && Vectors.sum(law) > NEGLIGIBLE) {
                ComplexMatrix masses = new ComplexExponential(staying(scenario, drift, phases))
                        .advance(ComplexMatrix.row(law), Vectors.select(arrivals, crossed))
                        .times(membership.selectRows(phases));
                for (int at = 0; at < crossed.length; at++) {
                    double[] mass = masses.block(at, 0, 1, masses.columns()).realPart().data;
                    if (mass[0] > NEGLIGIBLE) {
                        atoms.get(crossed[at]).add(new Atom(drift, arrivals[crossed[at]], mass));
                    }
                }
            }
        }
        return atoms;
    }

    /** The moves among the phases of one drift. A move to any other phase is a loss. */
    private static Passage staying(Scenario scenario, Drift drift, int[] phases) {
        int[] others = Vectors.indicesWhere(scenario.netRates(), rate -> rate != drift.rate());
        SparseMatrix rates = scenario.rates();
        double[] leaving = rates.select(phases, others).rowSums();
        return new Passage(ComplexMatrix.of(rates, phases, phases), ComplexMatrix.column(leaving));
    }
}
