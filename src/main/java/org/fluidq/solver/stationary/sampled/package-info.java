/** The long-run law by importance sampling, for sums of sources whose joint chain is too large. */
@NullMarked
package org.fluidq.solver.stationary.sampled;

import org.jspecify.annotations.NullMarked;
