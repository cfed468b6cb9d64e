/**
 * The series of Sericola (1998) for the level at a given time, with a proved error. A <i>band</i> is the range of levels
 * between the paths of two neighbouring net rates.
 */
@NullMarked
package org.fluidq.solver.timedependent.uniformization;

import org.jspecify.annotations.NullMarked;
