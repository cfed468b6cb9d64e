/**
 * The buffer level at given times, and the lengths of busy and idle periods. Times between two neighbouring powers of 2
 * share a <i>horizon</i>: one chain, cut to what can happen by then, and one entry in the cache. Each method has a
 * sub-package. See docs/methods/time.md.
 */
@NullMarked
package org.fluidq.solver.timedependent;

import org.jspecify.annotations.NullMarked;
