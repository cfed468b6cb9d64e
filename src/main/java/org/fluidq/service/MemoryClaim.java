package org.fluidq.service;

import org.fluidq.model.Refusal;
import org.springframework.context.annotation.ScopedProxyMode;
import org.springframework.stereotype.Component;
import org.springframework.web.context.annotation.RequestScope;

/**
 * The current request's share of the memory: for its body, its computation and its answer. It is given back once the
 * answer has been written. A small share is free and never waits.
 */
@Component
@RequestScope(proxyMode = ScopedProxyMode.NO)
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
        int needed = closed ? 0 : (int) ((total - FREE_BYTES) / 1024);
        if (needed > heldKibibytes) {
            admission.takeMemory(needed - heldKibibytes);
            heldKibibytes = needed;
        }
        bytes = total;
    }

    @Override
    public synchronized void close() {
        admission.returnMemory(heldKibibytes);
        heldKibibytes = 0;
        closed = true;
    }
}
