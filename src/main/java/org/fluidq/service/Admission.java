package org.fluidq.service;

import java.time.Duration;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.fluidq.model.Refusal;
import org.springframework.stereotype.Component;

/** Shares cores and memory among requests. Whoever gets no share within a short wait is refused as busy. */
@Component
final class Admission {

    private static final int SHORTEST_WAIT_DIVISOR = 20;

    private final int solverCount;
    private final int memoryKibibytes;
    private final Duration maxWait;
    private final Semaphore solvers;
    private final Semaphore memory;

    /** One for each request that may block its thread, so that some threads are always free for light ones. */
    private final Semaphore seats;

    Admission(Capacity capacity) {
        solverCount = capacity.solverCount();
        memoryKibibytes = (int) Math.min(Integer.MAX_VALUE, capacity.memoryBytes() / 1024);
        maxWait = capacity.maxWait();
        solvers = new Semaphore(solverCount, true);
        memory = new Semaphore(memoryKibibytes);
        seats = new Semaphore(solverCount + capacity.queue());
    }

    void takeSeat() {
        if (!seats.tryAcquire()) {
            throw busy("Too many requests are waiting for a solver.");
        }
    }

    void returnSeat() {
        seats.release();
    }

    /**
     * Time already spent waiting for another request's result counts towards the wait. Otherwise, when that request is
     * turned away, each of those behind it would take its place and wait in full, one after another.
     */
    void takeSolver(long waitedNanoseconds) {
        long wait = Math.max(maxWait.toNanos() - waitedNanoseconds, maxWait.toNanos() / SHORTEST_WAIT_DIVISOR);
        if (!await(solvers, 1, wait)) {
            throw busy("No solver came free within " + TimeUnit.NANOSECONDS.toMillis(wait) + " ms.");
        }
    }

    void returnSolver() {
        solvers.release();
    }

    void takeMemory(int kibibytes) {
        if (!await(memory, kibibytes, maxWait.toNanos())) {
            throw busy("Other requests hold the memory that this one needs.");
        }
    }

    void returnMemory(int kibibytes) {
        memory.release(kibibytes);
    }

    long memoryBytes() {
        return 1024L * memoryKibibytes;
    }

    long claimedBytes() {
        return memoryBytes() - 1024L * memory.availablePermits();
    }

    int running() {
        return solverCount - solvers.availablePermits();
    }

    int waiting() {
        return solvers.getQueueLength() + memory.getQueueLength();
    }

    private boolean await(Semaphore shared, int permits, long nanoseconds) {
        try {
            return shared.tryAcquire(permits, nanoseconds, TimeUnit.NANOSECONDS);
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            return false;
        }
    }

    private static Refusal busy(String why) {
        return new Refusal(Refusal.Reason.BUSY, why + " Try again shortly.");
    }
}
