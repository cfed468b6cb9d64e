/** Reads a series from CSV as monitoring tools and spreadsheets export it, and refuses what it would have to guess. */
@NullMarked
package org.fluidq.trace.csv;

import org.jspecify.annotations.NullMarked;
