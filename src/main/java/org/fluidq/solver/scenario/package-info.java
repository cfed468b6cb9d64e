/**
 * What the questions about time share. A <i>scenario</i> is a buffer with its source and its start, and a <i>drift</i> is
 * a net rate with the phases that have it.
 */
@NullMarked
package org.fluidq.solver.scenario;

import org.jspecify.annotations.NullMarked;
