package org.fluidq.trace.formats;

import java.util.List;
import org.fluidq.trace.Samples;
import org.fluidq.trace.export.Export;

/** InfluxDB's JSON, which is refused in favour of its CSV. */
final class InfluxJson implements Format {

    @Override
    public boolean recognises(Body body) {
        return body.fields.equals(List.of("results"));
    }

    @Override
    public Export read(Body body) {
        throw Samples.refusal("The body looks like InfluxDB's JSON. Ask for CSV: Accept: application/csv.");
    }
}
