/**
 * Reads series from tables in text, as monitoring tools and spreadsheets export them, and refuses what it would have to
 * guess.
 *
 * <p>A small reader for each shape of text makes a <i>table</i> of cells. Its <i>layout</i> is where the samples lie
 * among titles, headings and totals. The columns then become times, values and labels; a <i>dialect</i> adds what is
 * known of the tool that wrote them.
 */
@NullMarked
package org.fluidq.trace.csv;

import org.jspecify.annotations.NullMarked;
