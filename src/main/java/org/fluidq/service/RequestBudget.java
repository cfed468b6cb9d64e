package org.fluidq.service;

import java.time.Duration;
import org.fluidq.model.Refusal;
import org.fluidq.numerics.Budget;

/**
 * One request's deadline and its share of the machine.
 *
 * <p>Admission is lazy. A request starts at once and asks for a solver only when its arithmetic passes a few
 * milliseconds' worth, so cached and light answers never queue, and no route has to predict its own cost.
 */
final class RequestBudget implements Budget, AutoCloseable {

    static final double LIGHT_OPERATIONS = 2e7;

    /** A request still waiting for another's result after this long takes a place in the queue. */
    private static final long PATIENCE_NANOSECONDS = Duration.ofMillis(250).toNanos();

    private final Admission admission;
    private final Duration deadline;
    private final long deadlineNanoseconds;
    private final MemoryClaim memory;
    private final long started = System.nanoTime();

    private double spent;
    private boolean seated;
    private volatile boolean admitted;
    private volatile boolean closed;

    RequestBudget(Admission admission, MemoryClaim memory, Duration deadline) {
        this.admission = admission;
        this.deadline = deadline;
        this.deadlineNanoseconds = deadline.toNanos();
        this.memory = memory;
    }

    @Override
    public void spend(double operations) {
        long elapsed = System.nanoTime() - started;
        if (elapsed > deadlineNanoseconds || closed) {
            throw new Refusal(
                    Refusal.Reason.TIMEOUT,
                    "The computation was stopped at the deadline of " + Refusal.number(deadline.toMillis() / 1e3)
                            + " s. Ask for fewer rows, a looser tolerance or a smaller model.");
        }
        if (!admitted) {
            admitIfHeavy(operations, elapsed);
        }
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

    private synchronized void admitIfHeavy(double operations, long elapsed) {
        if (admitted || closed) {
            return;
        }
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
