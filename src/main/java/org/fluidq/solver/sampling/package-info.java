/**
 * Importance sampling for sums of many independent sources, which never builds their joint chain. See
 * docs/methods/sampling.md.
 *
 * <p>The <i>walk</i> W is the net input, summed from time 0, and a <i>path</i> of it holds only the count of sources in
 * each phase. A <i>twist</i> weighs paths by e^{θW(T)}, so that a rare rise becomes common by the <i>horizon</i> T. An
 * <i>aim</i> is a horizon with its best θ and its Chernoff bound, and a <i>sample</i> draws from a mixture of aims. Rare
 * phases are graded into <i>tiers</i>, a source is <i>marked</i> with the highest tier that it has visited, and a
 * <i>stratum</i> says how many sources end with each mark.
 */
@NullMarked
package org.fluidq.solver.sampling;

import org.jspecify.annotations.NullMarked;
