package org.fluidq.testing;

import java.util.Arrays;
import java.util.List;
import org.fluidq.chain.PhaseLimits;
import org.fluidq.model.FluidModel;
import org.fluidq.model.MarkovSource;
import org.fluidq.model.OnOffSource;
import org.fluidq.model.PhaseType;
import org.fluidq.model.QueueSource;
import org.fluidq.numerics.SparseMatrix;
import org.fluidq.solver.SolverCache;
import org.fluidq.solver.stationary.StationarySolver;

/** Short ways to write the models that many tests use. */
public final class Models {

    private Models() {}

    public static SolverCache emptyCache() {
        return new SolverCache(256 << 20);
    }

    /** A solver with an empty cache. */
    public static StationarySolver stationarySolver() {
        return new StationarySolver(emptyCache(), PhaseLimits.DEFAULT);
    }

    /** An M/M/K source with unlimited room and a service rate of 1. */
    public static QueueSource queue(double arrivalRate, int servers, double ratePerServer) {
        return new QueueSource(
                PhaseType.exponential(arrivalRate), PhaseType.exponential(1), servers, null, ratePerServer);
    }

    /** Exponential on-off sources with a peak rate of 1. */
    public static OnOffSource onOff(int count, double meanOn, double meanOff) {
        return new OnOffSource(count, 1, PhaseType.exponential(1 / meanOn), PhaseType.exponential(1 / meanOff));
    }

    /** Voice calls with a peak rate of 1. */
    public static FluidModel voice(int count, double outputRate) {
        return FluidModel.of(onOff(count, 0.352, 0.65), outputRate);
    }

    /** A chain with zeros on the diagonal of {@code rates}. */
    public static MarkovSource markov(double[][] rates, double... inputRates) {
        return new MarkovSource(SparseMatrix.of(rates), list(inputRates), null);
    }

    public static List<Double> list(double... values) {
        return Arrays.stream(values).boxed().toList();
    }
}
