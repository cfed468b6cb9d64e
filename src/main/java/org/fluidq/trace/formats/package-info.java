/**
 * Reads what monitoring tools and spreadsheets export, and refuses what it would have to guess. {@link Exports} is the
 * entry point, and lists the <i>formats</i>. Each is one class, which holds all that is known of its tool.
 *
 * <p>JSON is read as it streams past. Other text is cut into a <i>table</i> of cells, whose <i>layout</i> is where the
 * samples lie among titles, headings and totals. The columns then become times, values and labels.
 */
@NullMarked
package org.fluidq.trace.formats;

import org.jspecify.annotations.NullMarked;
