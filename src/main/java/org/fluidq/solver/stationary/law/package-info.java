/** The law of the level in a form that other programs can use. */
@NullMarked
package org.fluidq.solver.stationary.law;

import org.jspecify.annotations.NullMarked;
