/**
 * What every question shares: the choice of a method, the exact search for a quantile, and the report. See
 * docs/architecture.md.
 */
@NullMarked
package org.fluidq.solver.engine;

import org.jspecify.annotations.NullMarked;
