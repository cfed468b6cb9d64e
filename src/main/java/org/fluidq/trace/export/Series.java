package org.fluidq.trace.export;

import java.util.Map;
import java.util.function.Supplier;
import org.fluidq.numerics.PublicApi;
import org.fluidq.trace.Samples;

/**
 * One series of an export.
 *
 * @param labels in the export's order
 * @param reader called only for a series that is wanted, so that a fault in one harms no other
 * @param blank whether it seems to have no values, so that it cannot be what a user means without saying so
 */
@PublicApi
public record Series(Map<String, String> labels, Supplier<Samples> reader, boolean blank) {

    public Series(Map<String, String> labels, Supplier<Samples> reader) {
        this(labels, reader, false);
    }
}
