package org.fluidq.service;

import java.time.Duration;
import org.fluidq.model.Refusal;
import org.fluidq.numerics.Budget;
import org.jspecify.annotations.Nullable;

/**
 * One request's deadline and its share of the machine. All threads that work for the request share it.
 *
 * <p>Admission is lazy. A request starts at once and asks for a solver only when its arithmetic passes a few
 * milliseconds' worth, so cached and light answers never queue, and no route has to predict its own cost.
 */
final class RequestBudget implements Budget, AutoCloseable {

    static final double LIGHT_OPERATIONS = 2e7;

    /** A request still waiting for another's result after this long takes a place in the queue. */
    private static final long PATIENCE_NANOSECONDS = Duration.ofMillis(250).toNanos();

    /** How often the connection is looked at, and how long work goes on after another request last waited for it. */
    private static final long WATCH_NANOSECONDS = Duration.ofMillis(200).toNanos();

    private final Admission admission;
    private final Caller caller;
    private final Duration deadline;
    private final long deadlineNanoseconds;
    private final MemoryClaim memory;
    private final long started = System.nanoTime();

    private double spent;
    private boolean seated;
    private volatile boolean admitted;
    private volatile boolean closed;
    private volatile long lastWanted = started;

    /** Once one thread has been turned away, the others must not each wait their turn to hear the same. */
    private volatile @Nullable RuntimeException stop;

    RequestBudget(Admission admission, MemoryClaim memory, Caller caller, Duration deadline) {
        this.caller = caller;
        this.admission = admission;
        this.deadline = deadline;
        this.deadlineNanoseconds = deadline.toNanos();
        this.memory = memory;
    }

    @Override
    public void spend(double operations) {
        long now = System.nanoTime();
        long elapsed = now - started;
        if (elapsed > deadlineNanoseconds || closed) {
            throw new Refusal(
                    Refusal.Reason.TIMEOUT,
                    "The computation was stopped at the deadline of " + Refusal.number(deadline.toMillis() / 1e3)
                            + " s. Ask for fewer rows, a looser tolerance or a smaller model.");
        }
        if (!admitted || stop != null || isDueForALook(now)) {
            check(operations, elapsed);
        }
    }

    @Override
    public void awaited() {
        lastWanted = System.nanoTime();
    }

    @Override
    public void reserve(double bytes) {
        memory.grow(bytes);
    }

    /** Gives the solver back, and stops any thread that still works for this request. */
    @Override
    public synchronized void close() {
        closed = true;
        if (admitted) {
            admission.returnSolver();
        }
        if (seated) {
            admission.returnSeat();
        }
    }

    private synchronized void check(double operations, long elapsed) {
        if (stop == null && !closed) {
            try {
                if (!admitted) {
                    admitIfHeavy(operations, elapsed);
                }
                watchCaller();
            } catch (Refusal | Abandoned reason) {
                stop = reason;
            }
        }
        RuntimeException reason = stop;
        if (reason != null) {
            throw reason;
        }
    }

    private boolean isDueForALook(long now) {
        return now - lastWanted > WATCH_NANOSECONDS;
    }

    private void watchCaller() {
        long now = System.nanoTime();
        if (isDueForALook(now)) {
            if (caller.hasHungUp()) {
                throw new Abandoned();
            }
            lastWanted = now;
        }
    }

    private void admitIfHeavy(double operations, long elapsed) {
        spent += operations;
        boolean heavy = !(spent <= LIGHT_OPERATIONS);
        boolean waiting = operations == 0 && elapsed > PATIENCE_NANOSECONDS;
        if (waiting) {
            admission.limitWaitForResult(started);
        }
        if (!seated && (heavy || waiting)) {
            admission.takeSeat();
            seated = true;
        }
        if (heavy) {
            admission.takeSolver();
            admitted = true;
        }
    }
}
