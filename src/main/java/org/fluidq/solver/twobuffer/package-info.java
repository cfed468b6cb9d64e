/** A credit buffer that fills while a data buffer is empty and drains otherwise (Kroese and Scheinhardt). */
@NullMarked
package org.fluidq.solver.twobuffer;

import org.jspecify.annotations.NullMarked;
