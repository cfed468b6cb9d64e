/**
 * How the level moves between levels, for every solver that needs it. See docs/methods/long-run.md.
 *
 * <p>The <i>walk</i> is the net input, clocked by the distance that it travels. A phase is <i>filling</i>, <i>draining</i> or
 * <i>still</i> as its net rate is positive, negative or zero. A <i>slab</i> is a band of levels, with the chances that the walk
 * passes through it or comes back. A <i>junction</i> stacks two slabs, and <i>doubling</i> repeats that until nothing passes,
 * which leaves the <i>first return</i> to a level. <i>Crossings</i> count how often the walk passes a level before it gains
 * it for good, and so how much it magnifies rounding.
 */
@NullMarked
package org.fluidq.walk;

import org.jspecify.annotations.NullMarked;
