package org.fluidq.planning;

import static org.fluidq.model.Refusal.number;

import org.fluidq.model.Checks;
import org.fluidq.model.FluidModel;
import org.fluidq.model.OnOffSource;
import org.fluidq.model.Refusal;

/** The part of a model that sizing solves for and a sweep varies. */
public enum Parameter {
    BUFFER_SIZE,
    OUTPUT_RATE,
    SOURCE_COUNT;

    /** Refuses a model that does not have this parameter. */
    void requireIn(FluidModel model) {
        if (this == OUTPUT_RATE && model.outputRate() == null) {
            throw new Refusal(
                    Refusal.Reason.UNSUPPORTED,
                    "outputRate is a constant rate, but this model's output varies. Leave out output and outputRates,"
                            + " or take bufferSize or sourceCount.");
        }
        if (this == SOURCE_COUNT && !(model.source() instanceof OnOffSource)) {
            throw new Refusal(
                    Refusal.Reason.UNSUPPORTED,
                    "sourceCount is the count of an onOff source. Use a source of that type, or take bufferSize or"
                            + " outputRate.");
        }
    }

    /** Refuses a value that this parameter cannot take. */
    void requireValue(String field, double value) {
        switch (this) {
            case BUFFER_SIZE -> Checks.nonNegative(field, value);
            case OUTPUT_RATE -> Checks.positive(field, value);
            case SOURCE_COUNT -> {
                if (!(value >= 1 && value == (int) value)) {
                    throw Refusal.invalid(
                            field,
                            "must be a whole number from 1 to " + Integer.MAX_VALUE + ", but is " + number(value));
                }
            }
        }
    }

    /** The model with this parameter at a value. */
    FluidModel set(FluidModel model, double value) {
        return switch (this) {
            case BUFFER_SIZE -> model.withBufferSize(value);
            case OUTPUT_RATE -> new FluidModel(model.source(), value, null, model.bufferSize());
            case SOURCE_COUNT ->
                new FluidModel(
                        ((OnOffSource) model.source()).withCount((int) value),
                        model.outputRate(),
                        model.output(),
                        model.bufferSize());
        };
    }
}
