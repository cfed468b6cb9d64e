package org.fluidq.trace.csv;

import org.fluidq.trace.formats.DecimalSeparator;

/** A way to write numbers. The other mark, a space or an apostrophe may group the thousands. */
public enum DecimalMark {
    /** As in 1,234.5. */
    POINT,
    /** As in 1.234,5. */
    COMMA;

    /** The number in a text with no grouped thousands, or NaN if it holds none. */
    public double parsePlain(String text) {
        return separator().parsePlain(text);
    }

    DecimalSeparator separator() {
        return DecimalSeparator.valueOf(name());
    }
}
