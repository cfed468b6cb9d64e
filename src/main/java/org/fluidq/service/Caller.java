package org.fluidq.service;

/** Whoever sent the current request. */
@FunctionalInterface
public interface Caller {

    /** Looks at the connection, without waiting. Any thread may ask while the request runs, but one at a time. */
    boolean hasHungUp();
}
