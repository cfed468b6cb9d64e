package org.fluidq.solver.stationary.law;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.fluidq.model.Refusal;
import org.fluidq.numerics.PublicApi;
import org.fluidq.numerics.Work;
import org.fluidq.numerics.matrix.Matrices;

/** The long-run law of the level, written out whole. */
@PublicApi
public final class LevelLaw {

    /** The level as the time for which a chain runs: what {@code initial} lacks of 1 is the empty buffer. */
    public record PhaseTypeForm(List<Double> initial, List<List<Double>> generator) {

        private static final int MOST_PHASES = 1500;
        private static final int BYTES_PER_RATE = 64;

        /** Refuses a form too large to write out. The generator may have further columns, which are ignored. */
        public static PhaseTypeForm of(double[] initial, Supplier<DMatrixRMaj> generator) {
            int size = initial.length;
            if (size > MOST_PHASES) {
                throw new Refusal(
                        Refusal.Reason.TOO_LARGE,
                        "The phase-type form has " + size + " phases, past the limit of " + MOST_PHASES
                                + ". Leave out phaseType, or ask for moments.");
            }
            Work.reserve((double) BYTES_PER_RATE * size * size);
            DMatrixRMaj rates = generator.get();
            return new PhaseTypeForm(
                    Arrays.stream(initial).boxed().toList(),
                    IntStream.range(0, size)
                            .mapToObj(row -> Arrays.stream(Matrices.row(rates, row), 0, size)
                                    .boxed()
                                    .toList())
                            .toList());
        }
    }

    private LevelLaw() {}
}
