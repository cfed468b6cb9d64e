/**
 * The time until the level first reaches a <i>mark</i>: to overflow, or to clear a backlog. A phase <i>advances</i> if it
 * moves the level towards the mark, and the <i>wall</i> is the buffer's end on the other side of the start. See
 * docs/methods/time.md.
 */
@NullMarked
package org.fluidq.solver.firstpassage;

import org.jspecify.annotations.NullMarked;
