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

    private record Counting(Budget outer, DoubleAdder spent, DoubleAdder reserved, boolean hidden) implements Budget {

        @Override
        public void spend(double operations) {
            (hidden ? outermost(outer) : outer).spend(operations);
            spent.add(operations);
        }

        @Override
        public void reserve(double bytes) {
            outer.reserve(bytes);
            reserved.add(bytes);
        }
    }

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
        return briefly(new DoubleAdder(), step);
    }

    /** The same, and adds the step's operations to a count. */
    public static <T> T briefly(DoubleAdder spent, Supplier<T> step) {
        Counting counting = new Counting(CURRENT.get(), spent, new DoubleAdder(), false);
        try {
            return within(counting, step);
        } finally {
            counting.outer().reserve(-counting.reserved().sum());
        }
    }

    /** Runs a step whose result is cached. No count includes it, so that none depends on what the cache holds. */
    public static <T> T uncounted(Supplier<T> step) {
        return within(new Counting(CURRENT.get(), new DoubleAdder(), new DoubleAdder(), true), step);
    }

    /** Called again and again while waiting for work under a budget. It keeps that work going if it is another's. */
    public static void waitFor(Budget computing) {
        spend(0);
        if (!outermost(computing).equals(outermost(CURRENT.get()))) {
            outermost(computing).awaited();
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

    private static Budget outermost(Budget budget) {
        return budget instanceof Counting counting ? outermost(counting.outer()) : budget;
    }
}
