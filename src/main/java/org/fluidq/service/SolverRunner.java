package org.fluidq.service;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Meter.MeterProvider;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.stream.LongStream;
import org.fluidq.numerics.Work;
import org.fluidq.solver.Precision;
import org.fluidq.solver.SolverCache;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ObjectFactory;
import org.springframework.stereotype.Service;

/** The one way in which a route runs a solver: admitted, under the deadline, and measured. */
@Service
public final class SolverRunner {

    private static final Duration[] BUCKETS = LongStream.of(1, 5, 25, 100, 500, 2_500, 10_000, 30_000)
            .mapToObj(Duration::ofMillis)
            .toArray(Duration[]::new);

    private final Admission admission;
    private final ObjectFactory<MemoryClaim> memory;
    private final ObjectFactory<Caller> caller;
    private final Limits limits;
    private final SolverCache cache;
    private final MeterProvider<Timer> solveTime;
    private final MeterProvider<Counter> unmetTolerances;

    SolverRunner(
            Admission admission,
            ObjectFactory<MemoryClaim> memory,
            ObjectFactory<Caller> caller,
            Limits limits,
            SolverCache cache,
            MeterRegistry registry) {
        this.cache = cache;
        this.admission = admission;
        this.memory = memory;
        this.caller = caller;
        this.limits = limits;
        solveTime = Timer.builder("fluidq.solve")
                .description("Time to answer, the wait for a solver included")
                .serviceLevelObjectives(BUCKETS)
                .withRegistry(registry);
        unmetTolerances = Counter.builder("fluidq.tolerance.unmet")
                .description("Answers whose error is larger than the tolerance asked for")
                .withRegistry(registry);
    }

    /**
     * Runs a computation on the request's own thread. It should include the conversion of the request, as building a model takes
     * time and memory too.
     *
     * @param solver the route's name in the metrics
     */
    public <T> T run(String solver, Function<Job, T> computation) {
        long started = System.nanoTime();
        Job job = new Job(limits.rows());
        try (RequestBudget budget =
                new RequestBudget(admission, memory.getObject(), caller.getObject(), limits.deadline())) {
            T answer = Work.within(budget, () -> computation.apply(job));
            measure(solver, job.precision(), System.nanoTime() - started);
            return answer;
        } catch (OutOfMemoryError error) {
            // Large cached matrices can split the heap so that no larger one fits. Without them a retry succeeds.
            cache.clear();
            throw error;
        }
    }

    private void measure(String solver, @Nullable Precision precision, long nanoseconds) {
        String method = precision == null ? "none" : precision.method();
        solveTime.withTags("solver", solver, "method", method).record(nanoseconds, TimeUnit.NANOSECONDS);
        if (precision != null) {
            unmetTolerances.withTag("solver", solver).increment(precision.toleranceMet() ? 0 : 1);
        }
    }
}
