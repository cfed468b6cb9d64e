/**
 * What the stationary methods share. A method takes a <i>problem</i>, which is a model with what will be asked of it, and
 * gives a <i>law</i> of the level, with its errors. A law is <i>pinned</i> if the level never moves. See
 * docs/methods/long-run.md.
 */
@NullMarked
package org.fluidq.solver.stationary.law;

import org.jspecify.annotations.NullMarked;
