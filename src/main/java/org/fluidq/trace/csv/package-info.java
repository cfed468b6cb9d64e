/** Reads tables in text only. {@code org.fluidq.trace.formats} does the work, and reads JSON too. */
@NullMarked
package org.fluidq.trace.csv;

import org.jspecify.annotations.NullMarked;
