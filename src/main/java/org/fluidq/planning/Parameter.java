package org.fluidq.planning;

import static org.fluidq.model.Refusal.number;

import org.fluidq.model.Checks;
import org.fluidq.model.Refusal;
import org.fluidq.numerics.PublicApi;

/** The part of a model that sizing solves for and a sweep varies. */
@PublicApi
public enum Parameter {
    BUFFER_SIZE,
    OUTPUT_RATE,
    SOURCE_COUNT,
    /** The mean rate of flows, which follows from how often they start. */
    MEAN_RATE;

    /** Whether more of it makes a target harder to meet. */
    boolean addsTraffic() {
        return this == SOURCE_COUNT || this == MEAN_RATE;
    }

    /** Refuses a value that this parameter cannot take. */
    void requireValue(String field, double value) {
        switch (this) {
            case BUFFER_SIZE -> Checks.nonNegative(field, value);
            case OUTPUT_RATE, MEAN_RATE -> Checks.positive(field, value);
            case SOURCE_COUNT -> {
                if (!(value >= 1 && value == (int) value)) {
                    throw Refusal.invalid(
                            field,
                            "must be a whole number from 1 to " + Integer.MAX_VALUE + ", but is " + number(value));
                }
            }
        }
    }
}
