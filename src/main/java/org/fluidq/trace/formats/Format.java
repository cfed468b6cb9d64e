package org.fluidq.trace.formats;

import org.fluidq.trace.export.Export;

/** One kind of export. An instance reads one body, so it may keep what it has found so far. */
interface Format {

    /** Whether the body is of this format, given that no earlier one in {@link Exports#FORMATS} has claimed it. */
    boolean recognises(Body body);

    Export read(Body body);
}
