package org.fluidq.planning;

import java.util.List;
import org.fluidq.model.Initial;
import org.fluidq.numerics.Effort;
import org.fluidq.planning.search.Candidate;
import org.fluidq.planning.search.FirstGuess;
import org.fluidq.planning.search.Grid;
import org.fluidq.solver.Tolerance;

/** A chance that a target bounds, as a function of the unknown. It is all that {@link SizingSearch} knows of a target. */
interface Measure {

    /** Its name in a message. */
    String name();

    /** The most that it may be. */
    double bound();

    /** The solver's own tolerance for it. */
    Tolerance tolerance();

    /** Solves for it at one value. */
    Candidate at(double value, Accuracy accuracy, Effort effort);

    /** Whether a search near a value is to be sampled, as its exact solves would not fit into the effort together. */
    boolean isSampled(double value);

    Traffic traffic();

    /** The backlog that the target is about, at an output rate. */
    double room(double outputRate);

    /** About how much larger than the backlog at the start a buffer must be. */
    default double bufferScale() {
        return traffic().bursts().volume();
    }

    /** What it approaches as the buffer grows. */
    default double floor() {
        return 0;
    }

    /** An output rate at which it is 0. */
    default double ampleRate() {
        return traffic().peakRate();
    }

    /** The start, which sets the least buffer and the least number of sources. */
    default Initial initial() {
        return Initial.DEFAULT;
    }

    /** The last candidate of a search, with whatever the others did without. */
    default Candidate completed(Candidate last) {
        return last;
    }

    /** What to know before relying on a candidate that meets the bound. */
    default List<String> warnings(Candidate candidate) {
        return List.of();
    }

    /**
     * Where to start the search.
     *
     * @param rough a value at which the target is surely missed, with about how far from it the answer lies
     * @param limit the last value in that direction
     */
    FirstGuess firstGuess(FirstGuess rough, double limit, Grid grid);
}
