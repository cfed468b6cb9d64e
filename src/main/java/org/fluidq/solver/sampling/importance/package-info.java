/**
 * Changes of measure that make a rare rise of the net input common, and the paths that are drawn under them.
 *
 * <p>The <i>walk</i> W is the net input, summed from time 0, and a <i>path</i> of it holds only counts of sources. A
 * <i>twist</i> weighs paths by e^{θW(T)}, where T is its <i>horizon</i>. An <i>aim</i> is a horizon with its best θ and
 * its Chernoff bound. Rare phases are graded into <i>tiers</i>, a source is <i>marked</i> with the highest tier that it
 * has visited, and a <i>stratum</i> says how many sources end with each mark.
 */
@NullMarked
package org.fluidq.solver.sampling.importance;

import org.jspecify.annotations.NullMarked;
