/**
 * Sources whose level has a formula, so that no chain is built. See docs/methods/long-run.md.
 */
@NullMarked
package org.fluidq.solver.stationary.closedform;

import org.jspecify.annotations.NullMarked;
