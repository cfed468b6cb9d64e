/**
 * A credit buffer C that fills while a data buffer D is empty and drains otherwise (Kroese and Scheinhardt). See
 * docs/methods/two-buffers.md.
 *
 * <p>A <i>busy period</i> is a stretch in which D holds something, and an <i>idle</i> phase is one in which D can be empty.
 * With one idle phase the credit is exponential. With several it is a sum of exponentials, which a <i>contour</i> around
 * their rates adds up without finding them.
 */
@NullMarked
package org.fluidq.solver.twobuffer;

import org.jspecify.annotations.NullMarked;
