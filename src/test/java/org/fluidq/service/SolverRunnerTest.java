package org.fluidq.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.awaitility.Awaitility.await;

import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.fluidq.chain.PhaseLimits;
import org.fluidq.model.FluidModel;
import org.fluidq.model.Initial;
import org.fluidq.model.Refusal;
import org.fluidq.model.Refusal.Reason;
import org.fluidq.model.Superposition;
import org.fluidq.numerics.Budget;
import org.fluidq.numerics.Parallel;
import org.fluidq.numerics.Work;
import org.fluidq.solver.CacheUse;
import org.fluidq.solver.Memo;
import org.fluidq.solver.Precision;
import org.fluidq.solver.Report;
import org.fluidq.solver.SolverCache;
import org.fluidq.solver.Tolerance;
import org.fluidq.solver.stationary.StationaryQuery;
import org.fluidq.solver.stationary.StationarySolver;
import org.fluidq.solver.timedependent.TransientQuery;
import org.fluidq.solver.timedependent.TransientSolver;
import org.fluidq.testing.Models;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.springframework.util.unit.DataSize;

/** A service with one solver, one place in the queue and 100 MiB. */
@Timeout(60)
class SolverRunnerTest {

    private static final Duration LONG = Duration.ofMinutes(1);
    private static final Duration SHORT = Duration.ofMillis(20);
    private static final double MEBIBYTE = 1 << 20;

    private final SimpleMeterRegistry registry = new SimpleMeterRegistry();
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final CompletableFuture<Void> release = new CompletableFuture<>();
    private final SolverCache cache = Models.emptyCache();
    private Admission admission;
    private Limits limits;

    @AfterEach
    void everythingIsGivenBack() {
        release.complete(null);
        threads.shutdown();
        await().until(threads::isTerminated);

        assertThat(admission.running()).isZero();
        assertThat(admission.claimedBytes()).isZero();
    }

    @Test
    void whileTheSolverIsTakenHeavyWorkIsRefusedAndLightWorkIsNot() {
        start(SHORT, LONG);
        hold(SolverRunnerTest::computeHeavily);

        assertRefused(Reason.BUSY, "No solver", SolverRunnerTest::computeHeavily);
        assertRefused(Reason.BUSY, "No solver", SolverRunnerTest::computeForEver);
        run(() -> Work.spend(RequestBudget.LIGHT_OPERATIONS));
    }

    @Test
    void cachedAnswersOfHeavyModelsNeedNoSolver() {
        start(SHORT, LONG);
        List<Double> levels =
                DoubleStream.iterate(0, level -> level + 0.2).limit(101).boxed().toList();
        Runnable stationary = () -> new StationarySolver(cache, PhaseLimits.DEFAULT)
                .solve(
                        FluidModel.of(
                                new Superposition(List.of(Models.onOff(200, 0.352, 0.65), Models.onOff(1, 1, 1))),
                                78.5),
                        StationaryQuery.at(levels));
        Runnable overTime = () -> new TransientSolver(cache, PhaseLimits.DEFAULT)
                .solve(
                        FluidModel.of(Models.onOff(50, 1, 74), 0.8),
                        TransientQuery.of(List.of(100.0), List.of(2.0), Initial.of(0, 0)));
        hold(SolverRunnerTest::computeHeavily);

        for (Runnable solve : List.of(stationary, overTime)) {
            assertRefused(Reason.BUSY, "No solver", solve);
            solve.run();
            run(solve);
        }
    }

    @Test
    void runningOutOfMemoryEmptiesTheCacheSoThatARetryHasRoom() {
        start(SHORT, LONG);
        new StationarySolver(cache, PhaseLimits.DEFAULT).solve(Models.voice(3, 2), StationaryQuery.at(List.of()));
        assertThat(cache.bytes()).isPositive();

        assertThatThrownBy(() -> run(() -> {
                    throw new OutOfMemoryError();
                }))
                .isInstanceOf(OutOfMemoryError.class);

        assertThat(cache.bytes()).isZero();
    }

    @Test
    void onceHeavyWorkIsTurnedAwaySoAreThoseWhoWaitForAnothersResult() {
        start(SHORT, LONG);
        hold(SolverRunnerTest::computeHeavily);

        assertRefused(Reason.BUSY, "has not finished", () -> {
            assertRefused(Reason.BUSY, "No solver", SolverRunnerTest::computeHeavily);
            waitForEver();
        });
    }

    @Test
    void otherwiseTheyWaitUntilTheDeadline() {
        start(SHORT, Duration.ofMillis(400));

        assertRefused(Reason.TIMEOUT, "deadline", SolverRunnerTest::waitForEver);
    }

    @Test
    void theQueueIsBoundedAndServedWhenTheSolverComesFree() {
        start(LONG, LONG);
        hold(SolverRunnerTest::computeHeavily);
        CompletableFuture<Void> queued =
                CompletableFuture.runAsync(() -> run(SolverRunnerTest::computeHeavily), threads);
        await().until(() -> admission.waiting() == 1);

        assertRefused(Reason.BUSY, "Too many", SolverRunnerTest::computeHeavily);
        assertRefused(Reason.BUSY, "Too many", SolverRunnerTest::waitForEver);
        release.complete(null);
        assertThat(queued).succeedsWithin(LONG);
    }

    @Test
    void memoryIsSharedAndLimited() {
        start(SHORT, LONG);
        hold(() -> Work.reserve(101 * MEBIBYTE));

        assertRefused(Reason.BUSY, "memory", () -> Work.reserve(10 * MEBIBYTE));
        assertRefused(Reason.TOO_LARGE, "limit of 100 MiB", () -> Work.reserve(200 * MEBIBYTE));
        run(() -> Work.reserve(MEBIBYTE / 2));
    }

    @Test
    void theDeadlineStopsAComputationAndLeavesTheStoredResultWhole() {
        start(LONG, SHORT);
        Memo<String> memo = new Memo<>();
        memo.get(() -> "short");

        assertRefused(Reason.TIMEOUT, "0.02 s", () -> memo.get(stored -> false, stored -> computeForEver()));

        assertThat(memo.get(stored -> false, stored -> stored + ", longer")).isEqualTo("short, longer");
    }

    @Test
    void workGoesOnAfterAHangUpOnlyWhileAnotherRequestWaitsForIt() {
        start(LONG, LONG);
        Memo<String> memo = new Memo<>();
        CompletableFuture<Void> begun = new CompletableFuture<>();
        AtomicBoolean gone = new AtomicBoolean();
        Function<Job, String> sharedThenOwn = job -> {
            Work.briefly(() -> memo.get(() -> {
                begun.complete(null);
                for (long end = System.nanoTime() + 900_000_000; System.nanoTime() - end < 0; ) {
                    Work.spend(1_000);
                }
                return "the first request's";
            }));
            return computeForEver();
        };
        CompletableFuture<String> first =
                CompletableFuture.supplyAsync(() -> request(gone::get, sharedThenOwn), threads);
        begun.join();

        String shared = request(job -> {
            gone.set(true);
            return memo.get(() -> "started again");
        });

        assertThat(shared).isEqualTo("the first request's");
        assertThat(first).failsWithin(LONG).withThrowableThat().withCauseInstanceOf(Abandoned.class);
    }

    @Test
    void theThreadsOfOneRequestDoNotKeepEachOtherGoing() {
        start(LONG, LONG);

        assertThatThrownBy(() -> request(() -> true, job -> {
                    Budget own = Work.budget();
                    return Work.briefly(() -> {
                        while (true) {
                            Work.waitFor(own);
                        }
                    });
                }))
                .isInstanceOf(Abandoned.class);
    }

    @Test
    void theThreadsOfOneRequestShareOneSolverAndAllStopAtTheDeadline() {
        start(SHORT, Duration.ofMillis(300));

        assertRefused(Reason.TIMEOUT, "deadline", () -> Parallel.map(4, 4, task -> computeForEver()));
    }

    @Test
    void aRequestThatWasTurnedAwayDoesNotQueueAgain() {
        start(SHORT, LONG);
        hold(SolverRunnerTest::computeHeavily);

        run(() -> {
            Throwable first = catchThrowable(SolverRunnerTest::computeHeavily);
            assertThatThrownBy(SolverRunnerTest::computeHeavily).isSameAs(first);
        });
    }

    @Test
    void aRouteMayAnswerWithWhatItFinishedBeforeTheDeadline() {
        start(LONG, SHORT);

        String answer = request(job -> {
            assertThatThrownBy(SolverRunnerTest::computeForEver).hasMessageContaining("deadline");
            job.requireRows(10);
            return "finished rows";
        });

        assertThat(answer).isEqualTo("finished rows");
    }

    @Test
    void anUnmetToleranceIsCountedAndFollowsTheJobsOwnWarnings() {
        start(LONG, LONG);
        Precision unmet = new Precision("series", Tolerance.relative(1e-9), 1e-3, Precision.ErrorKind.BOUND, 1, 1);

        Report report = request(job -> {
            job.warn("first");
            return job.finish(new Report(unmet, new CacheUse(false, 0, 1), List.of()));
        });

        assertThat(report.warnings()).containsExactly("first", unmet.warnings().get(0));
        assertThat(registry.get("fluidq.tolerance.unmet")
                        .tag("solver", "test")
                        .counter()
                        .count())
                .isOne();
    }

    private void start(Duration maxWait, Duration deadline) {
        admission = new Admission(new Capacity(1, 1, maxWait, DataSize.ofMegabytes(100), DataSize.ofBytes(0)));
        limits = new Limits(DataSize.ofMegabytes(1), 32, 100, 100, 100, deadline);
    }

    private <T> T request(Function<Job, T> computation) {
        return request(() -> false, computation);
    }

    private <T> T request(Caller caller, Function<Job, T> computation) {
        try (MemoryClaim memory = new MemoryClaim(admission)) {
            return new SolverRunner(admission, () -> memory, () -> caller, limits, cache, registry)
                    .run("test", computation);
        }
    }

    /** Starts a request that keeps what it takes until the test releases it. */
    private void hold(Runnable taking) {
        CompletableFuture<Void> taken = new CompletableFuture<>();
        threads.execute(() -> run(() -> {
            taking.run();
            taken.complete(null);
            release.join();
        }));
        taken.join();
    }

    private void run(Runnable work) {
        request(job -> {
            work.run();
            return true;
        });
    }

    private void assertRefused(Reason reason, String cause, Runnable work) {
        assertThatExceptionOfType(Refusal.class)
                .isThrownBy(() -> run(work))
                .withMessageContaining(cause)
                .extracting(Refusal::reason)
                .isEqualTo(reason);
    }

    private static void computeHeavily() {
        Work.spend(2 * RequestBudget.LIGHT_OPERATIONS);
    }

    private static String computeForEver() {
        while (true) {
            Work.spend(1_000);
        }
    }

    private static void waitForEver() {
        while (true) {
            Work.spend(0);
        }
    }
}
