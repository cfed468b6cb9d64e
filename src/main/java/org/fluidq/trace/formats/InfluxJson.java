package org.fluidq.trace.formats;

import org.fluidq.trace.Samples;
import org.fluidq.trace.export.Export;
import org.jspecify.annotations.Nullable;

/** InfluxDB's JSON, which is refused in favour of its CSV. */
final class InfluxJson extends JsonReply {

    @Override
    public boolean recognises(Body body) {
        return body.has("results")
                && body.outline.stream().allMatch(path -> path.get(0).equals("results"));
    }

    @Override
    void readField(String name, Tokens tokens) {}

    @Override
    Export export(@Nullable String column) {
        throw Samples.refusal("The body looks like InfluxDB's JSON. Ask for CSV: Accept: application/csv.");
    }
}
