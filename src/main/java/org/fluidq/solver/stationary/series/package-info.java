/** The methods that rest on the unlimited buffer: that buffer itself, and a finite one rescaled from it. */
@NullMarked
package org.fluidq.solver.stationary.series;

import org.jspecify.annotations.NullMarked;
