package org.fluidq.api.problem;

import org.springframework.http.HttpStatus;

/** A request that is turned away before any route sees it. */
public final class Rejection extends RuntimeException {

    private static final long serialVersionUID = 1;

    private final HttpStatus status;

    public Rejection(HttpStatus status, String detail) {
        super(detail, null, false, false);
        this.status = status;
    }

    HttpStatus status() {
        return status;
    }
}
