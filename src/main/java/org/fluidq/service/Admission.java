package org.fluidq.service;

import java.time.Duration;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.fluidq.model.Refusal;
import org.springframework.stereotype.Component;

/** Shares cores and memory among requests. Whoever gets no share within a short wait is refused as busy. */
@Component
final class Admission {

    private final int solverCount;
    private final int memoryKibibytes;
    private final Duration maxWait;
    private final Semaphore solvers;
    private final Semaphore memory;

    /** One for each request that may block its thread, so that some threads are always free for light ones. */
    private final Semaphore seats;

    private volatile long lastTurnedAway = System.nanoTime();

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

    void takeSolver() {
        if (!await(solvers, 1)) {
            lastTurnedAway = System.nanoTime();
            throw busy("No solver came free within " + maxWait.toMillis() + " ms.");
        }
    }

    /**
     * A request may wait for another's result until its deadline, but only for the usual time once heavy work is being
     * turned away. The other may then be queuing itself, and be followed by one more after another.
     */
    void limitWaitForResult(long waitingSince) {
        if (lastTurnedAway - waitingSince > 0 && System.nanoTime() - waitingSince > maxWait.toNanos()) {
            throw busy("Every solver is taken, and the work on this model has not finished.");
        }
    }

    void returnSolver() {
        solvers.release();
    }

    void takeMemory(int kibibytes) {
        if (!await(memory, kibibytes)) {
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

    private boolean await(Semaphore shared, int permits) {
        try {
            return shared.tryAcquire(permits, maxWait.toNanos(), TimeUnit.NANOSECONDS);
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            return false;
        }
    }

    private static Refusal busy(String why) {
        return new Refusal(Refusal.Reason.BUSY, why + " Try again shortly.");
    }
}
