package org.fluidq.model;

import java.util.List;
import java.util.OptionalLong;
import org.fluidq.numerics.PublicApi;

/** Traffic whose rate follows a Markov chain. Users see its states; each state has one or more hidden phases. */
@PublicApi
public sealed interface Source permits QueueSource, OnOffSource, MarkovSource, QbdSource, Superposition {

    /** The number of states, which are numbered from 0. Empty if there is no last one, and 0 if none has a name. */
    OptionalLong states();

    /** Whether the source sets the output rate of each phase itself. */
    default boolean hasOutputRates() {
        return false;
    }

    /** Whether it has finitely many phases. */
    default boolean isFinite() {
        return states().isPresent();
    }

    /** About how much memory the description holds. */
    long bytes();

    /** Refuses the first entry of a query's {@code states} that this source does not have. */
    default void requireStates(List<Integer> states) {
        for (int at = 0; at < states.size(); at++) {
            requireState("states[" + at + "]", states.get(at));
        }
    }

    /** Refuses a state that this source does not have, naming the field that asked for it. */
    default void requireState(String field, int state) {
        long states = states().orElse(Long.MAX_VALUE);
        if (states == 0) {
            throw Refusal.invalid(field, "a superposition has no states of its own; leave this field out");
        }
        Checks.atLeast(field, state, 0);
        if (state >= states) {
            throw Refusal.invalid(field, "there is no state " + state + "; the source has states 0 to " + (states - 1));
        }
    }
}
