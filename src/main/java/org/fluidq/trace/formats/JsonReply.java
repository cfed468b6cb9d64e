package org.fluidq.trace.formats;

import org.fluidq.trace.export.Export;
import org.jspecify.annotations.Nullable;

/** A tool's reply that is one JSON object. Fields that are null or unknown are skipped, as servers add their own. */
abstract class JsonReply implements Format {

    static final int MOST_WARNINGS = 5;

    @Override
    public final Export read(Body body) {
        return body.json(tokens -> {
            tokens.eachField(name -> {
                if (!tokens.isNull()) {
                    readField(name, tokens);
                }
            });
            return export(body.column);
        });
    }

    abstract void readField(String name, Tokens tokens);

    /** Called after the last field. */
    abstract Export export(@Nullable String column);
}
