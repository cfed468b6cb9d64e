package org.fluidq.api.planning;

import java.util.function.Consumer;
import org.fluidq.api.model.ModelRequest;
import org.fluidq.model.FluidModel;
import org.fluidq.model.Refusal;
import org.fluidq.planning.Parameter;
import org.fluidq.planning.Unknown;

/** A model as it was written, in which one parameter may have been left out. */
record OpenModel(ModelRequest written, Unknown open) {

    static final double STAND_IN = 1;

    /** Only a missing output rate needs a stand-in: the other two have defaults. */
    FluidModel toModel(Consumer<String> warnings) {
        try {
            return written.toModel(warnings);
        } catch (Refusal refusal) {
            if (open.parameter() != Parameter.OUTPUT_RATE || !"model.outputRate".equals(refusal.field())) {
                throw refusal;
            }
            return completedWith(STAND_IN).toModel(warnings);
        }
    }

    ModelRequest completedWith(double value) {
        return switch (open.parameter()) {
            case BUFFER_SIZE -> written.withBufferSize(value);
            case OUTPUT_RATE -> written.withOutputRate(value);
            case SOURCE_COUNT -> written.withSourceCount(open.part(), (int) value);
        };
    }
}
