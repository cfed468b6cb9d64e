package org.fluidq.trace.formats;

import org.fluidq.trace.export.Export;

/** One kind of export. An instance reads one body, so it may keep what it has found so far. */
interface Format {

    /** The most of a tool's own warnings that are passed on. */
    int MOST_WARNINGS = 5;

    /**
     * Reads a field of a JSON object if it is one of this format's, and says whether it was. Every field that is not null is
     * offered before any format is asked to recognise the body, so that a long reply is parsed once.
     */
    default boolean readField(String name, Tokens tokens) {
        return false;
    }

    /** Whether the body is of this format, given that no earlier one in {@link Exports#FORMATS} has claimed it. */
    boolean recognises(Body body);

    Export read(Body body);
}
