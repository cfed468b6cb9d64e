/**
 * The long-run level of one buffer, for every solver that needs it. An unlimited buffer's level is phase-type: Sericola
 * and Tuffin's series gives it from the terms b(n), and <i>squaring</i> from the binary digits of a level where that series
 * would be long. A finite buffer is one slab built by doubling, and a level inside it is found by <i>bisection</i> over the
 * junctions on the way. The <i>work</i> on a model is its entry in the cache. See docs/methods/long-run.md.
 */
@NullMarked
package org.fluidq.solver.level;

import org.jspecify.annotations.NullMarked;
