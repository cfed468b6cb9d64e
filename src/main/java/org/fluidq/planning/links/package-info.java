/**
 * Plans links from their measured traffic.
 *
 * <p>A link's <i>required rate</i> is the least output that meets a target in the replay of its trace, in the
 * source fitted to it, and with any <i>bursts</i> that are known to lie within its samples. Its <i>headroom</i> is the factor by which today's traffic can grow before a given rate misses
 * the target. Its <i>trend</i> is a line through each day's busy hour, and it <i>runs out</i> when that line has used
 * up the headroom. See docs/traces.md.
 */
@NullMarked
package org.fluidq.planning.links;

import org.jspecify.annotations.NullMarked;
