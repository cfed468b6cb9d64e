/** What both exact methods are asked about one time, the <i>question</i>, and what they find, the <i>snapshot</i>. */
@NullMarked
package org.fluidq.solver.timedependent.snapshot;

import org.jspecify.annotations.NullMarked;
