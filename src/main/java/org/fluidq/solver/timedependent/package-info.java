/** The buffer level at a given time, and the lengths of busy and idle periods. */
@NullMarked
package org.fluidq.solver.timedependent;

import org.jspecify.annotations.NullMarked;
