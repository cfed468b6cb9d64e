package org.fluidq.service;

import org.fluidq.model.Refusal;

/** One request's share of the memory that {@link Admission} hands out. A small share is free and never waits. */
public final class MemoryClaim implements AutoCloseable {

    private static final double MEBIBYTE = 1 << 20;
    private static final double FREE_BYTES = MEBIBYTE;

    private final Admission admission;
    private double bytes;
    private int heldKibibytes;
    private boolean closed;

    MemoryClaim(Admission admission) {
        this.admission = admission;
    }

    /** Claims more, waiting briefly for other requests to give theirs back. */
    public synchronized void grow(double moreBytes) {
        double total = bytes + moreBytes;
        if (!(total - FREE_BYTES <= admission.memoryBytes())) {
            throw new Refusal(
                    Refusal.Reason.TOO_LARGE,
                    "The request needs " + Refusal.number(Math.ceil(Math.min(total / MEBIBYTE, 1e300)))
                            + " MiB of memory or more, past the limit of "
                            + Refusal.number(Math.floor(admission.memoryBytes() / MEBIBYTE))
                            + " MiB. Ask for less, or give the service a larger heap.");
        }
        resize(total);
    }

    @Override
    public synchronized void close() {
        resize(0);
        closed = true;
    }

    private void resize(double newBytes) {
        int needed = closed ? 0 : (int) Math.max(0, (newBytes - FREE_BYTES) / 1024);
        if (needed > heldKibibytes) {
            admission.takeMemory(needed - heldKibibytes);
        } else if (needed < heldKibibytes) {
            admission.returnMemory(heldKibibytes - needed);
        }
        heldKibibytes = needed;
        bytes = newBytes;
    }
}
