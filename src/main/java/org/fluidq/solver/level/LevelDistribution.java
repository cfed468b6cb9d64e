package org.fluidq.solver.level;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import org.fluidq.solver.Estimate;
import org.fluidq.solver.Precision.ErrorKind;
import org.fluidq.solver.engine.LevelGrid;
import org.fluidq.solver.engine.QuantileSearch;
import org.fluidq.solver.stationary.law.LevelLaw.PhaseTypeForm;

/** The long-run law of the level, as one method finds it for one request. */
public interface LevelDistribution {

    /** The tails at levels that are below the buffer's size. */
    List<Tails> at(double[] levels, List<Integer> states);

    Averages averages();

    default Estimate tail(double level) {
        return at(new double[] {level}, List.of()).get(0).tail();
    }

    /** The mean rate at which fluid is admitted, which may be had for less than all the averages. */
    default double throughput() {
        return averages().throughput().value();
    }

    default ErrorKind errorKind() {
        return ErrorKind.ESTIMATE;
    }

    /** The share of admitted fluid that waits longer than each delay, unless that follows from the tails alone. */
    default Optional<List<Estimate>> delayTails(List<Double> delays) {
        return Optional.empty();
    }

    /** The delays that such shares of it exceed, unless the tails of the level or an exact search give them. */
    default Optional<List<Double>> delayQuantiles(List<Double> tails) {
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
