package org.fluidq.service;

import jakarta.validation.constraints.Positive;
import jakarta.validation.constraints.PositiveOrZero;
import java.time.Duration;
import org.hibernate.validator.constraints.time.DurationMin;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.util.unit.DataSize;
import org.springframework.validation.annotation.Validated;

/**
 * What all requests share.
 *
 * @param solvers how many heavy solves run at once; by default one for each core
 * @param queue how many more may wait
 * @param maxWait how long one waits for a solver or for memory before it is turned away
 * @param memory what running requests may hold together; by default most of the heap that the cache leaves
 * @param cache the size of the solvers' cache, which never takes more than a quarter of the heap
 */
@Validated
@ConfigurationProperties("fluidq.capacity")
record Capacity(
        @Positive @Nullable Integer solvers,
        @DefaultValue("64") @PositiveOrZero int queue,
        @DefaultValue("2s") @DurationMin Duration maxWait,
        @Nullable DataSize memory,
        @DefaultValue("256MB") DataSize cache) {

    /** What the framework and light requests need. */
    private static final long BASE_BYTES = DataSize.ofMegabytes(64).toBytes();

    /** The rest of the free heap is the garbage collector's room to work. */
    private static final double USABLE_SHARE = 0.8;

    int solverCount() {
        return solvers != null ? solvers : Runtime.getRuntime().availableProcessors();
    }

    long cacheBytes() {
        return Math.min(cache.toBytes(), Runtime.getRuntime().maxMemory() / 4);
    }

    long memoryBytes() {
        long free = Runtime.getRuntime().maxMemory() - cacheBytes() - BASE_BYTES;
        return memory != null ? memory.toBytes() : Math.max(0, (long) (USABLE_SHARE * free));
    }
}
