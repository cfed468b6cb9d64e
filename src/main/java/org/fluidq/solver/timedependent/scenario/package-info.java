/**
 * What the methods in time share. A <i>scenario</i> is a buffer with its source and its start, a <i>drift</i> is a net
 * rate with the phases that have it, and a <i>snapshot</i> is what a method finds for the <i>question</i> of one time.
 */
@NullMarked
package org.fluidq.solver.timedependent.scenario;

import org.jspecify.annotations.NullMarked;
