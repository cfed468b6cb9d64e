package org.fluidq.api.planning;

import java.util.function.Consumer;
import org.fluidq.api.model.ModelRequest;
import org.fluidq.model.FluidModel;
import org.fluidq.model.Refusal;
import org.fluidq.planning.Parameter;
import org.fluidq.planning.Unknown;
import org.fluidq.text.Dimension;
import org.jspecify.annotations.Nullable;

/** A model as it was written, in which one parameter may have been left out. */
record OpenModel(ModelRequest written, Unknown open) {

    static final double STAND_IN = 1;

    OpenModel(ModelRequest written, Parameter parameter, @Nullable Integer part) {
        this(written, new Unknown(parameter, part, written.bufferTime()));
    }

    /** A missing rate needs a stand-in. The buffer and a count have defaults. */
    FluidModel toModel(Consumer<String> warnings) {
        ModelRequest model = switch (open.parameter()) {
            case OUTPUT_RATE -> written.withoutBufferTime();
            case MEAN_RATE -> completedWith(STAND_IN);
            default -> written;
        };
        try {
            return model.toModel(warnings);
        } catch (Refusal refusal) {
            if (open.parameter() != Parameter.OUTPUT_RATE || !"model.outputRate".equals(refusal.field())) {
                throw refusal;
            }
            return model.withOutputRate(STAND_IN).toModel(warnings);
        }
    }

    ModelRequest completedWith(double value) {
        return switch (open.parameter()) {
            case BUFFER_SIZE -> written.withBufferSize(value);
            case OUTPUT_RATE -> written.withOutputRate(value);
            case SOURCE_COUNT -> written.withSourceCount(open.part(), (int) value);
            case MEAN_RATE -> written.withMeanRate(open.part(), value);
        };
    }

    /** That of the parameter, or null for a count. */
    @Nullable
    Dimension dimension() {
        return switch (open.parameter()) {
            case BUFFER_SIZE -> Dimension.FLUID;
            case OUTPUT_RATE, MEAN_RATE -> Dimension.RATE;
            case SOURCE_COUNT -> null;
        };
    }
}
