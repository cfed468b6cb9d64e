/**
 * Importance sampling for sums of many independent sources, which never builds their joint chain. See
 * docs/methods/sampling.md.
 *
 * <p>The public classes each answer one kind of question. All of them draw a <i>sample</i>: paths from a <i>mixture</i>
 * of twists, which a <i>scoring</i> reads for some <i>outputs</i>. Levels that are near enough to share a sample are a
 * <i>band</i>. A small <i>pilot</i> comes first, and sets each twist's share of the paths.
 */
@NullMarked
package org.fluidq.solver.sampling;

import org.jspecify.annotations.NullMarked;
