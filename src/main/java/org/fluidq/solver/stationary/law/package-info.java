/**
 * What the stationary methods share. A method takes a <i>problem</i>, which is a model with what will be asked of it, and
 * gives a <i>law</i> of the level, with its errors. A law is <i>pinned</i> if the level never moves. The <i>work</i> on a
 * model is its entry in the cache. See docs/methods/long-run.md.
 */
@NullMarked
package org.fluidq.solver.stationary.law;

import org.jspecify.annotations.NullMarked;
