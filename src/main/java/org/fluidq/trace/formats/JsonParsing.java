package org.fluidq.trace.formats;

import java.util.function.Function;
import tools.jackson.core.JsonParser;

/** Opens a parser on a text, and turns its faults into refusals. */
public interface JsonParsing {

    /** Hands the parser, at its first token, to a reader that leaves it at the last. */
    <T> T read(String text, Function<JsonParser, T> reader);
}
