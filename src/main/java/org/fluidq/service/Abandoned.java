package org.fluidq.service;

/** Stops a computation whose caller has hung up. It is no refusal, so no solver takes it for a reason to try another way. */
public final class Abandoned extends RuntimeException {

    private static final long serialVersionUID = 1;

    Abandoned() {
        super(
                "The computation was stopped because the connection was closed. Keep it open until the answer comes.",
                null,
                false,
                false);
    }
}
