package org.fluidq.chain;

import java.util.Optional;
import org.fluidq.model.QbdSource;
import org.fluidq.model.QueueSource;
import org.fluidq.model.Source;
import org.fluidq.numerics.BusyPeriod;

/** A source whose states are stacked, with moves only between neighbours, so that it can be cut at any height. */
public sealed interface Stacked permits QueuePhases, QbdPhases {

    /** Empty for a source of another kind. */
    static Optional<Stacked> of(Source source) {
        if (source instanceof QueueSource queue) {
            return Optional.of(new QueuePhases(queue));
        }
        return source instanceof QbdSource qbd ? Optional.of(new QbdPhases(qbd)) : Optional.empty();
    }

    Source source();

    /** The state from which on the rates repeat. */
    int repeatsFrom();

    /** The most phases that {@link #upTo} can return, found without building them. */
    double phasesUpTo(int lastState);

    /** The phases of the states from 0 to the given one, which the chain then cannot rise above. */
    Phases upTo(int lastState, PhaseLimits limits);

    /** Refuses a source that has no last state and drifts upward for ever. */
    void requireStable();

    /** A stay above any state from {@link #repeatsFrom} on, if those have one phase each and it surely ends. */
    Optional<BusyPeriod> busyPeriod();

    /** A state above which the probabilities rise and fall at most once. */
    int leastHeight();

    /** The source's own last state, or one past any limit if it has none. */
    default int lastState() {
        return (int) (source().states().orElse(Integer.MAX_VALUE) - 1);
    }
}
