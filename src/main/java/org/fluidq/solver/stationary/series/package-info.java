/**
 * The unlimited buffer, whose level is phase-type. Sericola and Tuffin's series gives it from the terms b(n), and
 * <i>squaring</i> from the binary digits of a level where that series would be long. See docs/methods/long-run.md.
 */
@NullMarked
package org.fluidq.solver.stationary.series;

import org.jspecify.annotations.NullMarked;
