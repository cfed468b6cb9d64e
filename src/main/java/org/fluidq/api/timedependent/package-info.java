/** The routes for the buffer at a given time, for its first passages, and for the lengths of its busy and idle periods. */
@NullMarked
package org.fluidq.api.timedependent;

import org.jspecify.annotations.NullMarked;
