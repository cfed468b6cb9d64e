package org.fluidq.solver;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.fluidq.model.Refusal;
import org.fluidq.numerics.Budget;
import org.fluidq.numerics.Work;
import org.jspecify.annotations.Nullable;

/**
 * Holds an immutable result that threads share and may replace with a longer one.
 *
 * <p>One thread computes at a time, and those that need its result wait within their own budgets. A thread that the
 * stored result already serves never waits. A computation that fails or is stopped leaves the stored result as it was.
 */
public final class Memo<T> {

    private static final long POLL_MILLISECONDS = 20;

    private final ReentrantLock computing = new ReentrantLock();
    private volatile @Nullable T stored;

    /** The budget of the thread that computes, whose work goes on while another waits for it. */
    private volatile Budget computer = Budget.UNLIMITED;

    /** The stored result, computed first if there is none. */
    public T get(Supplier<T> compute) {
        return get(any -> true, none -> compute.get());
    }

    /** The stored result if it is enough, else what {@code extend} makes of it. */
    public T get(Predicate<T> enough, Function<@Nullable T, T> extend) {
        while (true) {
            T seen = stored;
            if (seen != null && enough.test(seen)) {
                return seen;
            }
            if (tryLock()) {
                try {
                    computer = Work.budget();
                    T latest = stored;
                    T result =
                            latest != null && enough.test(latest) ? latest : Work.uncounted(() -> extend.apply(latest));
                    stored = result;
                    return result;
                } finally {
                    computer = Budget.UNLIMITED;
                    computing.unlock();
                }
            }
            Work.waitFor(computer);
        }
    }

    /** The stored result, if there is one. */
    public @Nullable T peek() {
        return stored;
    }

    private boolean tryLock() {
        try {
            return computing.tryLock(POLL_MILLISECONDS, TimeUnit.MILLISECONDS);
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            throw new Refusal(Refusal.Reason.BUSY, "The computation was interrupted. Try again.");
        }
    }
}
