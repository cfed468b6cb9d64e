package org.fluidq.deploy;

import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.Executor;
import java.util.function.Function;

/** Connections that each send one request after another for a fixed time, and a count of the outcomes. */
final class Load {

    private static final Executor NEW_THREAD = task -> new Thread(task).start();

    private final Map<String, Long> outcomes = new ConcurrentSkipListMap<>();
    private final List<CompletableFuture<Void>> connections = new ArrayList<>();

    /** Starts at once. {@code exchange} sends one request and names its outcome. */
    Load(int connectionCount, Duration length, Function<Random, String> exchange) {
        long end = System.nanoTime() + length.toNanos();
        for (int seed = 0; seed < connectionCount; seed++) {
            Random random = new Random(seed);
            connections.add(CompletableFuture.runAsync(
                    () -> {
                        while (System.nanoTime() - end < 0) {
                            outcomes.merge(outcome(exchange, random), 1L, Long::sum);
                        }
                    },
                    NEW_THREAD));
        }
    }

    /** Waits for the end, and prints and returns the counts. */
    Map<String, Long> finish() {
        connections.forEach(CompletableFuture::join);
        outcomes.forEach((outcome, count) -> System.out.printf("%9d  %s%n", count, outcome));
        return outcomes;
    }

    private static String outcome(Function<Random, String> exchange, Random random) {
        try {
            return exchange.apply(random);
        } catch (UncheckedIOException failure) {
            return "no reply: " + failure.getCause();
        }
    }
}
