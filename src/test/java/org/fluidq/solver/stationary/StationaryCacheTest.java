package org.fluidq.solver.stationary;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.fluidq.solver.stationary.Queries.assertSameTails;
import static org.fluidq.solver.stationary.Queries.at;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.IntStream;
import org.fluidq.chain.PhaseLimits;
import org.fluidq.model.FluidModel;
import org.fluidq.numerics.Budget;
import org.fluidq.numerics.Work;
import org.fluidq.solver.CacheUse;
import org.fluidq.solver.SolverCache;
import org.fluidq.solver.stationary.StationaryQuery.Method;
import org.fluidq.testing.Models;
import org.junit.jupiter.api.Test;

class StationaryCacheTest {

    private static final FluidModel TEN_SERVERS = FluidModel.of(Models.queue(0.8, 10, 1.2), 1);

    private final StationarySolver solver = Models.stationarySolver();

    @Test
    void nearerLevelsComputeNothingAndFartherOnesContinue() {
        CacheUse first = solver.solve(TEN_SERVERS, at(300)).report().cache();
        CacheUse nearer = solver.solve(TEN_SERVERS, at(100, 7)).report().cache();
        StationaryResult farther = solver.solve(TEN_SERVERS, at(600));

        assertThat(first.hit()).isFalse();
        assertThat(first.termsReused()).isZero();
        assertThat(nearer.hit()).isTrue();
        assertThat(nearer.termsComputed()).isZero();
        assertThat(farther.report().cache().termsReused()).isEqualTo(first.termsComputed());
        assertThat(farther.report().cache().termsComputed()).isPositive();
        assertThat(farther.points())
                .isEqualTo(Queries.solve(TEN_SERVERS, at(600)).points());
    }

    @Test
    void askingForStatesKeepsTheTermsThatWereThere() {
        solver.solve(TEN_SERVERS, at(600));
        solver.solve(TEN_SERVERS, Queries.by(Method.AUTO, List.of(2), 5));

        assertThat(solver.solve(TEN_SERVERS, at(500)).report().cache().termsComputed())
                .isZero();
    }

    @Test
    void theDenseMethodsReuseTheirSteps() {
        for (FluidModel model :
                List.of(Models.voice(200, 85.5), Models.voice(30, 12.5).withBufferSize(20.0))) {
            StationaryResult first = solver.solve(model, at(19));
            StationaryResult nearer = solver.solve(model, at(0.01, 3));

            assertThat(first.report().cache().termsComputed()).isPositive();
            assertThat(nearer.report().cache().termsComputed()).isZero();
            assertSameTails(nearer, Queries.solve(model, at(0.01, 3)));
        }
    }

    @Test
    void neitherTheMethodNorADigitDependsOnWhatWasAskedBefore() {
        List<StationaryQuery> queries = List.of(
                at(0.01), at(3000), at(0.5), at(40), Queries.quantilesAndDelays(List.of(1e-9), List.of()), at(0.01));
        Set<String> methods = new HashSet<>();
        for (FluidModel model : List.of(Models.voice(60, 22.5), Models.voice(9, 3.2), TEN_SERVERS)) {
            for (StationaryQuery query : queries) {
                StationaryResult warm = solver.solve(model, query);
                StationaryResult cold = Queries.solve(model, query);

                assertThat(warm.report().precision()).isEqualTo(cold.report().precision());
                assertThat(warm.points()).isEqualTo(cold.points());
                assertThat(warm.quantiles()).isEqualTo(cold.quantiles());
                methods.add(warm.report().precision().method());
            }
        }
        assertThat(methods).contains("series", "squaring");
    }

    @Test
    void concurrentRequestsShareOneComputation() {
        FluidModel model = FluidModel.of(Models.queue(0.8, 1, 1.2), 1);
        ExecutorService threads = Executors.newFixedThreadPool(8);
        List<CompletableFuture<CacheUse>> running = IntStream.range(0, 8)
                .mapToObj(any -> CompletableFuture.supplyAsync(
                        () -> solver.solve(model, at(600)).report().cache(), threads))
                .toList();
        List<CacheUse> uses = running.stream().map(CompletableFuture::join).toList();
        threads.shutdown();

        assertThat(uses).filteredOn(use -> !use.hit()).hasSize(1);
        assertThat(uses).filteredOn(use -> use.termsComputed() > 0).hasSize(1);
    }

    @Test
    void aComputationStoppedAnywhereLeavesNothingBroken() {
        for (FluidModel model : List.of(
                TEN_SERVERS, Models.voice(40, 16.5), Models.voice(9, 3.1).withBufferSize(700.0))) {
            StationaryResult expected = Queries.solve(model, at(1, 30));
            for (double allowed = 100; allowed < 1e5; allowed *= 3) {
                StationarySolver stopped = Models.stationarySolver();
                Budget budget = stoppingAfter(allowed);

                assertThatThrownBy(() -> Work.within(budget, () -> stopped.solve(model, at(1, 600))))
                        .isInstanceOf(CancellationException.class);
                assertSameTails(stopped.solve(model, at(1, 30)), expected);
            }
        }
    }

    @Test
    void aFullCacheStaysWithinItsBytesAndStillTakesANewModel() {
        SolverCache small = new SolverCache(400_000);
        StationarySolver bounded = new StationarySolver(small, PhaseLimits.DEFAULT);

        for (int model = 0; model < 20; model++) {
            FluidModel newcomer = FluidModel.of(Models.queue(0.8 - model / 1000.0, 10, 1.2), 1);
            bounded.solve(newcomer, at(600));

            assertThat(bounded.solve(newcomer, at(5)).report().cache().hit()).isTrue();
            assertThat(small.bytes()).isBetween(90_000L, 400_000L);
        }
    }

    private static Budget stoppingAfter(double allowed) {
        return new Budget() {
            private double spent;

            @Override
            public void spend(double operations) {
                spent += operations;
                if (spent > allowed) {
                    throw new CancellationException();
                }
            }

            @Override
            public void reserve(double bytes) {}
        };
    }
}
