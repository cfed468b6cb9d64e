package org.fluidq.numerics;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.BooleanSupplier;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Spreads independent tasks over the cores that other such tasks leave free.
 *
 * <p>The caller always works itself, so it never waits for a thread. Workers join it only while fewer threads than
 * cores are at such work, and leave after their current task once there are more. They share the caller's budget.
 */
public final class Parallel<T> {

    public static final int CORES = Runtime.getRuntime().availableProcessors();

    private static final AtomicInteger BUSY = new AtomicInteger();
    private static final Executor WORKERS = Executors.newCachedThreadPool(work -> {
        Thread thread = new Thread(work, "fluidq-worker");
        thread.setDaemon(true);
        return thread;
    });

    private final IntFunction<T> task;
    private final Budget budget = Work.budget();
    private final AtomicReferenceArray<T> results;
    private final AtomicInteger next = new AtomicInteger();
    private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();

    private Parallel(int count, IntFunction<T> task) {
        this.task = task;
        this.results = new AtomicReferenceArray<>(count);
    }

    /** The results of the tasks numbered from 0, in order. The first failure stops the rest and is thrown here. */
    public static <T> List<T> map(int count, int mostThreads, IntFunction<T> task) {
        return new Parallel<>(count, task).run(Math.min(count, mostThreads) - 1);
    }

    private List<T> run(int mostWorkers) {
        List<CompletableFuture<Void>> workers = new ArrayList<>();
        BUSY.incrementAndGet();
        while (workers.size() < mostWorkers && BUSY.getAndUpdate(busy -> busy < CORES ? busy + 1 : busy) < CORES) {
            workers.add(CompletableFuture.runAsync(() -> workWhile(() -> BUSY.get() <= CORES), WORKERS));
        }
        workWhile(() -> true);
        workers.forEach(CompletableFuture::join);

        Throwable thrown = failure.get();
        if (thrown instanceof RuntimeException exception) {
            throw exception;
        }
        if (thrown instanceof Error error) {
            throw error;
        }
        return IntStream.range(0, results.length()).mapToObj(results::get).toList();
    }

    /** Takes tasks until none is left or the thread is not wanted, and then gives up its core. */
    private void workWhile(BooleanSupplier wanted) {
        try {
            while (failure.get() == null && wanted.getAsBoolean()) {
                int index = next.getAndIncrement();
                if (index >= results.length()) {
                    return;
                }
                results.set(index, Work.within(budget, () -> task.apply(index)));
            }
        } catch (RuntimeException | Error thrown) {
            failure.compareAndSet(null, thrown);
        } finally {
            BUSY.decrementAndGet();
        }
    }
}
