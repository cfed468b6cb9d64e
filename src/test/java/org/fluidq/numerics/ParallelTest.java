package org.fluidq.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ParallelTest {

    @Test
    void resultsComeInOrderAndEveryTaskHasTheCallersBudget() {
        Budget budget = new Budget() {
            @Override
            public void spend(double operations) {}

            @Override
            public void reserve(double bytes) {}
        };

        List<Integer> results = Work.within(
                budget,
                () -> Parallel.map(200, 4, index -> {
                    LockSupport.parkNanos(100_000);
                    return Work.budget().equals(budget) ? index : -1;
                }));

        assertThat(results).isEqualTo(IntStream.range(0, 200).boxed().toList());
    }

    @Test
    void aFailureStopsTheRestAndReachesTheCaller() {
        AtomicInteger started = new AtomicInteger();
        IllegalStateException failure = new IllegalStateException("stop");

        assertThatThrownBy(() -> Parallel.map(1000, 4, index -> {
                    started.incrementAndGet();
                    throw failure;
                }))
                .isSameAs(failure);
        assertThat(started).hasValueBetween(1, 4);
    }
}
