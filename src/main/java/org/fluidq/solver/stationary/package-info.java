/** The buffer level in the long run. */
@NullMarked
package org.fluidq.solver.stationary;

import org.jspecify.annotations.NullMarked;
