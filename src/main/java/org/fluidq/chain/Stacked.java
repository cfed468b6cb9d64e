package org.fluidq.chain;

/** A source whose states are stacked, with moves only between neighbours, so that it can be cut at any height. */
sealed interface Stacked permits QueuePhases, QbdPhases {

    /** The state from which on the rates repeat. */
    int repeatsFrom();

    /** The most phases that {@link #upTo} can return, found without building them. */
    double phasesUpTo(int lastState);

    /** The phases of the states from 0 to the given one, which the chain then cannot rise above. */
    Phases upTo(int lastState, PhaseLimits limits);

    /** Refuses a source that has no last state and drifts upward for ever. */
    void requireStable();
}
