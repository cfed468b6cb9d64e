package org.fluidq.solver.stationary.law;

import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.fluidq.model.Refusal;
import org.fluidq.numerics.Work;
import org.fluidq.numerics.matrix.Matrices;
import org.fluidq.solver.Estimate;
import org.fluidq.solver.Precision.ErrorKind;
import org.jspecify.annotations.Nullable;

/** The long-run law of the level, as one method finds it for one request. */
public interface LevelLaw {

    /** Pr{Q > x}, and the same jointly with each state asked for. */
    record Tails(Estimate tail, List<Double> joint) {
        /** Solves at the levels within reach, all at once. The others get a tail of 0 with the given error. */
        public static List<Tails> zeroBeyond(
                double[] levels,
                DoublePredicate withinReach,
                Function<double[], List<Tails>> solve,
                double error,
                int states) {
            Iterator<Tails> solved = solve.apply(
                            Arrays.stream(levels).filter(withinReach).toArray())
                    .iterator();
            Tails none = new Tails(new Estimate(0, error), Collections.nCopies(states, 0.0));
            return Arrays.stream(levels)
                    .mapToObj(level -> withinReach.test(level) ? solved.next() : none)
                    .toList();
        }
    }

    /** The last two are null where the buffer cannot be full, or nothing can be lost. */
    record Averages(
            double emptyProbability,
            Estimate mean,
            Estimate variance,
            Estimate throughput,
            @Nullable Estimate fullProbability,
            @Nullable Estimate lossRatio) {

        /** The variance from the first two raw moments. */
        public static Estimate variance(Estimate mean, Estimate second) {
            double square = mean.value() * mean.value();
            return new Estimate(
                    second.value() - square,
                    second.error()
                            + mean.error() * (2 * Math.abs(mean.value()) + mean.error())
                            + 2 * Estimate.ROUNDOFF * Math.abs(second.value()));
        }
    }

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
        return new Quantiles(this, bufferSize).level(tail);
    }

    /** The levels for a query that names none. */
    default List<Double> grid(double bufferSize) {
        return new Quantiles(this, bufferSize).grid();
    }
}
