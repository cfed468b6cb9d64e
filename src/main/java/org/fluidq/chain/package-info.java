/**
 * Turns a source into a Markov chain. Users see a source's <i>states</i>; each has one or more hidden <i>phases</i>.
 * Copies of a source are counted by their <i>occupancy</i>, the number in each phase, and independent sources form a
 * <i>product</i>. A queue is <i>stacked</i>: it moves only between neighbouring states. The <i>cut</i> drops phases of
 * negligible probability. See docs/methods/long-run.md.
 */
@NullMarked
package org.fluidq.chain;

import org.jspecify.annotations.NullMarked;
