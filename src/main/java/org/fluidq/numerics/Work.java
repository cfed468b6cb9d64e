package org.fluidq.numerics;

import java.util.concurrent.atomic.DoubleAdder;
import java.util.function.Supplier;

/**
 * Reports the current thread's arithmetic and memory to its {@link Budget}.
 *
 * <p>The budget is bound to the thread so that a formula need not pass it to every product. Code that hands work to
 * another thread passes {@link #budget()} along.
 */
public final class Work {

    private static final ThreadLocal<Budget> CURRENT = ThreadLocal.withInitial(() -> Budget.UNLIMITED);

    private Work() {}

    /** Runs a computation under a budget. */
    public static <T> T within(Budget budget, Supplier<T> computation) {
        Budget outer = CURRENT.get();
        CURRENT.set(budget);
        try {
            return computation.get();
        } finally {
            CURRENT.set(outer);
        }
    }

    /** Runs a step whose working memory is garbage once it returns, and gives that memory back to the budget. */
    public static <T> T briefly(Supplier<T> step) {
        Budget outer = CURRENT.get();
        DoubleAdder reserved = new DoubleAdder();
        Budget counting = new Budget() {
            @Override
            public void spend(double operations) {
                outer.spend(operations);
            }

            @Override
            public void reserve(double bytes) {
                outer.reserve(bytes);
                reserved.add(bytes);
            }
        };
        try {
            return within(counting, step);
        } finally {
            outer.reserve(-reserved.sum());
        }
    }

    public static Budget budget() {
        return CURRENT.get();
    }

    /** See {@link Budget#spend}. */
    public static void spend(double operations) {
        CURRENT.get().spend(operations);
    }

    /** See {@link Budget#reserve}. */
    public static void reserve(double bytes) {
        CURRENT.get().reserve(bytes);
    }
}
