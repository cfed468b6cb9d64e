/** The method for a finite buffer at any load. */
@NullMarked
package org.fluidq.solver.stationary.finite;

import org.jspecify.annotations.NullMarked;
