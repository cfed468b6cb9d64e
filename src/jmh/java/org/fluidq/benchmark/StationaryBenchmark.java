package org.fluidq.benchmark;

import java.util.stream.IntStream;
import org.fluidq.model.FluidModel;
import org.fluidq.solver.stationary.StationaryQuery;
import org.fluidq.solver.stationary.StationaryResult;
import org.fluidq.solver.stationary.StationarySolver;
import org.fluidq.testing.Models;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** The long run on 101 levels, at the default tolerance. */
public class StationaryBenchmark extends Measured {

    /** The models of docs/performance.md. */
    public enum Workload {
        ONE_SERVER(600),
        TEN_SERVERS(600),
        SOURCES_200(20),
        SOURCES_200_FINITE(20),
        SOURCES_1000(20),
        DENSE_400(2);

        private final double topLevel;

        Workload(double topLevel) {
            this.topLevel = topLevel;
        }

        FluidModel model() {
            return switch (this) {
                case ONE_SERVER -> FluidModel.of(Models.queue(0.8, 1, 1.2), 1);
                case TEN_SERVERS -> FluidModel.of(Models.queue(0.8, 10, 1.2), 1);
                case SOURCES_200 -> Models.voice(200, 85.5);
                case SOURCES_200_FINITE -> Models.voice(200, 85.5).withBufferSize(topLevel);
                case SOURCES_1000 -> Models.voice(1000, 380.5);
                case DENSE_400 -> dense(400);
            };
        }

        private static FluidModel dense(int states) {
            double[][] rates = new double[states][states];
            for (int i = 0; i < states; i++) {
                for (int j = 0; j < states; j++) {
                    rates[i][j] = i == j ? 0 : (1 + (7 * i + 13 * j) % 10) / (1.0 + Math.abs(i - j));
                }
            }
            double[] inputRates =
                    IntStream.range(0, states).mapToDouble(i -> i / 200.0).toArray();
            return FluidModel.of(Models.markov(rates, inputRates), 1.1037);
        }
    }

    @Param
    public Workload workload;

    private FluidModel model;
    private StationaryQuery query;
    private StationaryQuery otherLevels;
    private StationarySolver warm;

    @Setup
    public void prepare() {
        model = workload.model();
        query = StationaryQuery.at(evenlySpaced(101, workload.topLevel));
        otherLevels = StationaryQuery.at(evenlySpaced(101, 0.97 * workload.topLevel));
        warm = Models.stationarySolver();
        warm.solve(model, query);
    }

    @Benchmark
    public StationaryResult emptyCache() {
        return Models.stationarySolver().solve(model, query);
    }

    /** Answers are never cached, so these levels are as new on the last call as on the first. */
    @Benchmark
    public StationaryResult newLevelsOnACachedModel() {
        return warm.solve(model, otherLevels);
    }
}
