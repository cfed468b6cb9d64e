package org.fluidq.solver.firstpassage;

import static org.fluidq.model.Refusal.number;

import org.fluidq.model.Checks;
import org.fluidq.model.FluidModel;
import org.fluidq.model.Initial;
import org.fluidq.model.Refusal;
import org.fluidq.numerics.PublicApi;

/**
 * The level at which a passage ends.
 *
 * @param upward whether the level must go over it, or fill a buffer of that size; else it must come down to it
 */
@PublicApi
public record Mark(double level, boolean upward) {

    public Mark {
        level = Checks.nonNegative(upward ? "above" : "below", level);
    }

    public static Mark above(double level) {
        return new Mark(level, true);
    }

    public static Mark below(double level) {
        return new Mark(level, false);
    }

    /** Refuses a mark that the buffer cannot hold, or that the start has reached already. */
    void requireAhead(FluidModel model, Initial initial) {
        String field = upward ? "above" : "below";
        double size = model.room();
        double start = initial.level();
        if (level > size) {
            throw Refusal.invalid(
                    field, "must be at most the bufferSize of " + number(size) + ", but is " + number(level));
        }
        if (upward ? level < start || start == size : level >= start) {
            throw Refusal.invalid(
                    field,
                    "must lie " + field + " the initial.level of " + number(start) + ", but is " + number(level)
                            + ", which the start has reached already");
        }
    }
}
