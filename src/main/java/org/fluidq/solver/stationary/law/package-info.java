/**
 * What the stationary methods share: the question, the law of the level that each gives, and its error.
 * See docs/methods/long-run.md.
 */
@NullMarked
package org.fluidq.solver.stationary.law;

import org.jspecify.annotations.NullMarked;
