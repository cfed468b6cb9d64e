package org.fluidq.solver.stationary.law;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.fluidq.model.Refusal;
import org.fluidq.numerics.Work;
import org.fluidq.numerics.matrix.Matrices;
import org.fluidq.solver.Estimate;
import org.fluidq.solver.Precision.ErrorKind;
import org.fluidq.solver.engine.LevelGrid;
import org.fluidq.solver.engine.QuantileSearch;
import org.fluidq.solver.level.Averages;
import org.fluidq.solver.level.Tails;

/** The long-run law of the level, as one method finds it for one request. */
public interface LevelLaw {

    /** The level as the time for which a chain runs: what {@code initial} lacks of 1 is the empty buffer. */
    record PhaseTypeForm(List<Double> initial, List<List<Double>> generator) {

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

    /** The tails at levels that are below the buffer's size. */
    List<Tails> at(double[] levels, List<Integer> states);

    Averages averages();

    default Estimate tail(double level) {
        return at(new double[] {level}, List.of()).get(0).tail();
    }

    default ErrorKind errorKind() {
        return ErrorKind.ESTIMATE;
    }

    /** The share of admitted fluid that waits longer than each delay, unless that follows from the tails alone. */
    default Optional<List<Estimate>> delayTails(List<Double> delays) {
        return Optional.empty();
    }

    /** The raw moments of the level, from order 1 to the highest. */
    List<Estimate> moments(int highest);

    default Optional<PhaseTypeForm> phaseType() {
        return Optional.empty();
    }

    /** The smallest level whose tail is at most the given one. {@code bufferSize} may be infinite. */
    default double quantile(double tail, double bufferSize) {
        double atZero = bufferSize == 0 ? 0 : tail(0).value();
        double meanIfBusy = Math.max(averages().mean().value() / atZero, Double.MIN_NORMAL);
        // An error is mostly far too cautious, so the search goes on to where rounding could show.
        DoubleFunction<Estimate> curve = level -> {
            Estimate found = tail(level);
            return new Estimate(found.value(), Math.min(found.error(), 1e-11 * found.value()));
        };
        return QuantileSearch.level(curve, atZero, tail, meanIfBusy, bufferSize, 1e-14);
    }

    /** The levels for a query that names none. */
    default List<Double> grid(double bufferSize) {
        return LevelGrid.of(bufferSize, () -> quantile(LevelGrid.farTail(tail(0).value()), bufferSize));
    }
}
