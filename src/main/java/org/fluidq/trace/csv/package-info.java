/** Tables in text alone, and how they write numbers. {@code org.fluidq.trace.formats} does the reading. */
@NullMarked
package org.fluidq.trace.csv;

import org.jspecify.annotations.NullMarked;
