package org.fluidq.solver.engine;

import org.fluidq.solver.Answer;

/** One way to answer a question. It holds no state, and is one line in its solver's list. */
public interface Method<T extends Task, A extends Answer> {

    /** Whether the request asks for it. */
    boolean isNamedBy(T task);

    boolean appliesTo(T task);

    /**
     * The operations that it would take with an empty cache, found without doing the work. Infinite if that is past the
     * limits.
     */
    double cost(T task);

    /** A refusal as too large lets the next method try. */
    A solve(T task);

    /** Whether it draws paths, which it stops doing when the effort is used up. */
    default boolean isSampled() {
        return false;
    }

    /** Whether an exact method stops refining when the effort is used up, so that a low estimate does no harm. */
    default boolean limitsItself() {
        return false;
    }
}
